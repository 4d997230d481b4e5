// Bands of age, as publishers head them or list them.
import { InputError } from "../../core/errors.js";
import { quoted } from "../../core/words.js";
import { namesTotal } from "../../tables/repeats/words.js";
import type { Table } from "../../tables/table.js";
import type { Ages } from "./health-tables.js";

export type Band = Ages["bands"][number];

const LEAST_OLDEST_AGE = 84;
const FILLER = /\b(aged?|ages|years?|yrs?|old|of|jahre?|ans|años|anni|jaar)\b|^[ya](?=[\s\d])/gi;

/** The band that a label such as age_0_9, 10-19, "Under 18", "65 and over" or Y_GE85 names. */
export function bandOf(label: string): Band | undefined {
  const text = label
    .replaceAll("_", " ")
    .replace(/^age(?=\d)/i, "")
    .replace(FILLER, "")
    .replace(/(?<=\d)y\b|(?<=-)a(?=\d)/gi, "")
    .trim();
  const [, under] = /^(?:under|less than|below|lt|unter|moins de|<)\s*(\d{1,2})$/i.exec(text) ?? [];
  if (under) return { from: 0, to: Number(under) - 1 };
  const [, least, open] =
    /^(?:ge|>=|≥)\s*(\d{1,3})$|^(\d{1,3})[\s-]*(?:\+|plus|(?:and|or|&)\s+(?:over|older|above|more|up)|et plus|und älter)$/i.exec(
      text,
    ) ?? [];
  if (least ?? open) return { from: Number(least ?? open), to: null };
  const [, from, to] = /^(\d{1,3})(?:(?:[\s–-]+|\s*(?:to|à|bis)\s*)(\d{1,3}))?$/i.exec(text) ?? [];
  return from ? { from: Number(from), to: Number(to ?? from) } : undefined;
}

export const bandHeader = ({ from, to }: Band) => `age_${from}_${to ?? "plus"}`;

/** Whether a table has a row for each place and band, and not a column for each band. */
export const listsBands = (columns: readonly string[]) =>
  columns.includes("age") && columns.includes("people") && columns.filter(bandOf).length < 2;

/** The labels that are bands, from the youngest. Refuses them unless each age has just one. */
export function bandsAmong(table: Table, labels: readonly string[]): { label: string; band: Band }[] {
  const bands = labels
    .flatMap((label) => {
      const band = namesTotal(label) ? undefined : bandOf(label);
      return band ? [{ label, band }] : [];
    })
    .sort((a, b) => a.band.from - b.band.from);
  if (bands.length < 2)
    throw new InputError(
      `${table.file} needs at least two bands of age. Head them as in age_0_9 and age_80_plus, or list them under age, beside people.`,
    );
  bands.forEach(({ label, band }, k) => {
    const expected = k === 0 ? 0 : (bands[k - 1].band.to ?? Infinity) + 1;
    if (band.from === expected && (band.to ?? Infinity) >= band.from) return;
    const where = k === 0 ? "at age 0" : `right after ${quoted(bands[k - 1].label)}`;
    throw new InputError(
      `${table.file}: the band ${quoted(label)} does not begin ${where}. Give each age one band, with no gap.`,
    );
  });
  const { label: oldest, band } = bands[bands.length - 1];
  if ((band.to ?? Infinity) < LEAST_OLDEST_AGE)
    throw new InputError(
      `${table.file}: the oldest band is ${quoted(oldest)}, and most deaths are at higher ages. Add a band such as age_${(band.to ?? 0) + 1}_plus.`,
    );
  return bands;
}
