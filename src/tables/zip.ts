import CRC32 from "crc-32";
import { unzipSync } from "fflate";
import { InputError } from "../core/errors.js";
import { sum } from "../numerics/vectors.js";
import { damaged, startsWith, viewOf } from "./bytes.js";
import { checkBytes } from "./limits.js";

export const isZip = (bytes: Uint8Array) => startsWith(bytes, 0x50, 0x4b, 3, 4);

/** Folders, and what operating systems leave in them. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;
const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, end64: 0x06064b50 };
const UNKNOWN_32 = 0xffffffff;

/** The files in an archive by path, each checked against its CRC. `wanted` is given every path, and chooses. */
export function unzip(
  file: string,
  archive: Uint8Array,
  wanted: (paths: string[]) => string[] = (paths) => paths,
): Record<string, Uint8Array> {
  try {
    const listed: { name: string; originalSize: number }[] = [];
    unzipSync(archive, { filter: (entry) => !listed.push(entry) });
    const checksums = checksumsIn(file, archive);
    if (checksums.length !== listed.length) throw new Error("its list of files is not whole");
    const chosen = new Set(wanted(listed.map(({ name }) => name).filter((name) => !CLUTTER.test(name))));
    checkBytes(file, sum(listed.map(({ name, originalSize }) => (chosen.has(name) ? originalSize : 0))));
    const files = unzipSync(archive, { filter: ({ name }) => chosen.has(name) });
    for (const [k, { name }] of listed.entries())
      if (chosen.has(name) && CRC32.buf(files[name]) !== checksums[k])
        throw new Error(`the checksum of ${name} does not match`);
    return files;
  } catch (error) {
    throw damaged(file, error);
  }
}

/** Each entry's CRC, from the central directory, which fflate does not pass on. */
function checksumsIn(file: string, archive: Uint8Array): number[] {
  const view = viewOf(archive);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  let end = archive.length - 22;
  while (long(end) !== SIGNATURES.end) end--;
  // Zip64 keeps the directory's offset in a record of its own.
  let at = long(end + 16) === UNKNOWN_32 ? long(long(end - 12) + 48) : long(end + 16);
  const checksums: number[] = [];
  for (; long(at) === SIGNATURES.entry; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    if (short(at + 8) & 1)
      throw new InputError(`${file} has a password. Unzip it, and name the files in it.`);
    if (![0, 8].includes(short(at + 10)))
      throw new InputError(
        `${file} is packed by a method that Cordon does not read. Unzip it, and name the files in it.`,
      );
    // No checksum covers a name, but each is written twice.
    const [name, local] = [archive.subarray(at + 46, at + 46 + short(at + 28)), long(at + 42)];
    if (
      local !== UNKNOWN_32 &&
      (short(local + 26) !== name.length || name.some((byte, k) => byte !== archive[local + 30 + k]))
    )
      throw new Error("a file has two names");
    checksums.push(view.getInt32(at + 16, true));
  }
  if (long(at) !== SIGNATURES.end && long(at) !== SIGNATURES.end64)
    throw new Error("its list of files is not whole");
  return checksums;
}

export const isWorkbook = (paths: string[]) =>
  paths.includes("[Content_Types].xml") || paths.includes("content.xml");

/** Without the notes that publishers pack beside their data. */
export function dataAmong(paths: string[]): string[] {
  const data = paths.filter(
    (path) => !/read.?me|lisez.?moi|licen[cs]e|metadata|\.(pdf|docx?|html?|md|xml)$/i.test(baseName(path)),
  );
  return data.length > 0 ? data : paths;
}

export const baseName = (path: string) =>
  path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
