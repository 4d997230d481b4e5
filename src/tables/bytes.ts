import { InputError } from "../core/errors.js";
import { checkBytes } from "./limits.js";
export const startsWith = (bytes: Uint8Array, ...magic: number[]) =>
  magic.every((byte, i) => bytes[i] === byte);

export const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array) =>
  new DataView(buffer, byteOffset, byteLength);

export const bytesOf = (content: Uint8Array | string) =>
  typeof content === "string" ? new TextEncoder().encode(content) : content;

/** All the chunks as one array, refused as soon as they pass the limit. */
export async function gather(file: string, chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    checkBytes(file, length);
    all.push(chunk);
  }
  return joined(all);
}

export function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

export function damaged(file: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(`${file} is damaged or cut short (${(error as Error).message}). Download it again.`);
}
