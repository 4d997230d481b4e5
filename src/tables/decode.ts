import { InputError, type Warn } from "../core/errors.js";
import { guessEncoding, tryDecoding } from "./encodings.js";
import type { TableFormat } from "./format.js";
import type { Content } from "./unpack.js";
import { refuseUnreadFormat } from "./unread-formats.js";

export type Encoded = TableFormat | null;

/** Text from a file's bytes: by its byte-order mark, else as UTF-8, else by `encoding` or a guess with a warning. */
function decodeText(file: string, bytes: Uint8Array, format: Encoded, warn: Warn): string {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  refuseBinary(file, bytes);
  const text = tryDecoding(bytes, "utf-8");
  if (text !== undefined) return text;
  const encoding = format?.encoding;
  if (encoding) {
    format.onUse?.("encoding");
    const decoded = tryDecoding(bytes, encoding);
    if (decoded !== undefined) return decoded;
    throw new InputError(
      `${file} cannot be read as ${encoding}. Correct --encoding, or save the file as UTF-8.`,
    );
  }
  const lenient = new TextDecoder().decode(bytes);
  const damaged = lenient.match(/\uFFFD/g)?.length ?? 0;
  if ((lenient.match(/[^\p{ASCII}\uFFFD]/gu)?.length ?? 0) > 3 * damaged) {
    const row = lenient.slice(0, lenient.indexOf("\uFFFD")).split("\n").length;
    warn(`${file}, row ${row}: a character is not UTF-8 as the rest are, and was replaced by \uFFFD.`);
    return lenient;
  }
  const guess = guessEncoding(bytes, format?.otherFiles?.() ?? []);
  warn(`${file} is not UTF-8, and was read as ${guess}. If names look wrong, set --encoding.`);
  return tryDecoding(bytes, guess) ?? "";
}

function utf16Order(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return undefined;
}

function refuseBinary(file: string, bytes: Uint8Array): void {
  if (bytes.subarray(0, 1024).includes(0)) {
    throw new InputError(
      `${file} is not text: it may be packed in a way that Cordon does not read. Save it as CSV in UTF-8.`,
    );
  }
}

export function asText(file: string, content: Content, format: Encoded, warn: Warn): string {
  if (Array.isArray(content))
    throw new InputError(`${file} is a workbook or Parquet, and must be text. Export it again.`);
  refuseUnreadFormat(file, content);
  return typeof content === "string" ? content : decodeText(file, content, format, warn);
}
