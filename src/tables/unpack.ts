import { InputError } from "../core/errors.js";
import { listed } from "../core/words.js";
import { damaged, gather, startsWith } from "./bytes.js";
import { gunzip, isGzip } from "./gzip.js";
import { checkBytes } from "./limits.js";
import type { Sheet } from "./sheet.js";
import { dataAmong, isWorkbook, isZip, unzip } from "./zip.js";
/** A file as `readTable` takes it: text, its bytes, or sheets. */
export type Content = Uint8Array | string | Sheet[];

/** An archive can be made to hold itself. */
const MOST_LAYERS = 3;

/** Opens gzip, zip, workbooks and Parquet, going by the bytes and not by the name. */
export async function unpack(file: string, content: Uint8Array | string, layers = 0): Promise<Content> {
  checkBytes(file, content.length);
  if (typeof content === "string" || layers > MOST_LAYERS) return content;
  if (isGzip(content)) return unpack(file, await gather(file, gunzip(file, [content])), layers + 1);
  try {
    if (startsWith(content, 0x50, 0x41, 0x52, 0x31))
      return [await (await import("./parquet.js")).readParquet(file, content)];
    if (isZip(content)) {
      const files = unzip(file, content, (paths) => (isWorkbook(paths) ? paths : loneFile(file, paths)));
      if (!isWorkbook(Object.keys(files))) return await unpack(file, Object.values(files)[0], layers + 1);
      if ("word/document.xml" in files)
        throw new InputError(
          `${file} is a Word document. Copy its table into a spreadsheet, and save that as CSV.`,
        );
    } else if (!startsWith(content, 0xd0, 0xcf, 0x11, 0xe0)) return content;
    return (await import("./workbook.js")).readWorkbook(content);
  } catch (error) {
    throw damaged(file, error);
  }
}

function loneFile(file: string, paths: string[]): string[] {
  const data = dataAmong(paths);
  if (data.length === 1) return data;
  throw new InputError(
    data.length === 0
      ? `${file} holds no file. Download it again.`
      : `${file} holds several files (${listed(data)}). Unzip it, and name the one to read.`,
  );
}
