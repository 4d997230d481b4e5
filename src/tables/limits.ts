import { InputError } from "../core/errors.js";
import { whole } from "../core/words.js";

/** The most that Cordon reads. Every US county with three years of cases is 3.4 million rows and 70 MB. */
export const LIMITS = {
  /** Of one file, both packed and unpacked. */
  megabytes: 256,
  rows: 12_000_000,
  places: 50_000,
  days: 7305,
  /** Places × days, or pairs of places × dates. */
  cells: 50_000_000,
};

export function checkBytes(file: string, bytes: number): void {
  if (bytes <= LIMITS.megabytes * 2 ** 20) return;
  throw new InputError(
    `${file} holds more than the limit of ${LIMITS.megabytes} MB. Keep fewer places or dates.`,
  );
}

export function checkRows(file: string, rows: number, most = LIMITS.rows): void {
  if (rows <= most) return;
  throw new InputError(
    `${file} has ${whole(rows)} rows, over the limit of ${whole(most)}. Keep fewer places or dates.`,
  );
}
