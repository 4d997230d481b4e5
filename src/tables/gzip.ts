import CRC32 from "crc-32";
import { Gunzip } from "fflate";
import { damaged, joined, startsWith, viewOf } from "./bytes.js";

/** Deflate expands at most 1,032 times, so a slice of this size unpacks to 17 MB at most. */
const SLICE_BYTES = 16_384;
/** Enough slices to reach back over the longest header of a further member. */
const SLICES_KEPT = 8;
const TRAILER_BYTES = 8;

export const isGzip = (bytes: Uint8Array) => startsWith(bytes, 0x1f, 0x8b);

/** fflate checks nothing, so each member is checked here against the CRC and the length in its trailer. */
export async function* gunzip(
  file: string,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let recent: Uint8Array[] = [];
  let [read, crc, length] = [0, 0, 0];
  const inflater = new Gunzip((bytes) => {
    [crc, length] = [CRC32.buf(bytes, crc), length + bytes.length];
    ready.push(bytes);
  });
  const endMember = (end: number) => {
    const tail = joined(recent);
    const trailer = viewOf(tail.subarray(0, tail.length - (read - end)).subarray(-TRAILER_BYTES));
    if (trailer.getInt32(0, true) !== crc || trailer.getUint32(4, true) !== length % 2 ** 32)
      throw new Error("its checksum does not match");
    [crc, length] = [0, 0];
  };
  inflater.onmember = endMember;
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
        const slice = chunk.subarray(at, at + SLICE_BYTES);
        recent = [...recent.slice(1 - SLICES_KEPT), slice];
        read += slice.length;
        inflater.push(slice);
        yield* ready.splice(0);
      }
    }
    inflater.push(new Uint8Array(0), true);
    endMember(read);
    yield* ready;
  } catch (error) {
    throw damaged(file, error);
  }
}
