// The browser keeps the files apart from the rest, so that an edit does not write them again.
import { createStore, delMany, getMany, set } from "idb-keyval";

const KEYS = ["files", "waiting", "typed", "work", "earlier"] as const;
export type KeptKey = (typeof KEYS)[number];

const store = createStore("cordon", "workbench");

export const keep = (key: KeptKey, value: unknown) => set(key, value, store);
export const erase = () => delMany([...KEYS], store);

export async function kept(): Promise<Record<KeptKey, unknown>> {
  const values = await getMany([...KEYS], store);
  return Object.fromEntries(KEYS.map((key, k) => [key, values[k]])) as Record<KeptKey, unknown>;
}
