import { joined } from "../tables/bytes.js";
import { gunzip, isGzip } from "../tables/gzip.js";
import { checkBytes } from "../tables/limits.js";

const BLOCK_BYTES = 2 ** 20;
const NEWLINE = 10;

/** A file to import. A function opens it as a stream, afresh each time it is called. */
export interface ImportFile {
  name: string;
  content: Uint8Array | string | (() => AsyncIterable<Uint8Array>);
}

/** The file's bytes, unpacked if they are gzipped. */
export async function* chunksOf({ name, content }: ImportFile): AsyncGenerator<Uint8Array> {
  const opened =
    typeof content === "function"
      ? content()
      : [typeof content === "string" ? new TextEncoder().encode(content) : content];
  const chunks = (async function* () {
    yield* opened;
  })();
  try {
    const first = await chunks.next();
    if (first.done) return;
    const all = (async function* () {
      yield first.value;
      yield* chunks;
    })();
    yield* isGzip(first.value) ? gunzip(name, all) : all;
  } finally {
    await chunks.return();
  }
}

/** The file in blocks of whole lines, about a megabyte each. */
export async function* blocksOf(file: ImportFile): AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunksOf(file)) {
    for (let at = 0; at < chunk.length; at += BLOCK_BYTES) {
      const piece = chunk.subarray(at, at + BLOCK_BYTES);
      length += piece.length;
      checkBytes(file.name, length);
      const end = length < BLOCK_BYTES ? 0 : piece.lastIndexOf(NEWLINE) + 1;
      if (end > 0) {
        yield joined([...held, piece.subarray(0, end)]);
        held = [];
        length = piece.length - end;
      }
      held.push(piece.subarray(end));
    }
  }
  if (length > 0) yield joined(held);
}
