// The Oxford COVID-19 Government Response Tracker: a row for each territory and day, or a file for each indicator.
import { InputError, type Warn } from "../../core/errors.js";
import { parseDate } from "../../tables/dates.js";
import type { Table } from "../../tables/table.js";
import type { Format } from "../formats.js";

/** Each indicator's measure, and its highest step. */
const INDICATORS: Record<string, [measure: string, highest: number]> = {
  c1: ["schools", 3],
  c2: ["workplaces", 3],
  c3: ["public-events", 2],
  c4: ["gatherings", 4],
  c5: ["public-transport", 2],
  c6: ["stay-at-home", 3],
  c7: ["internal-travel", 2],
  h6: ["masks", 4],
  h8: ["care-homes", 3],
};

/** In a header or a file's name, such as C1M_Flag or c6_stay_at_home_requirements. */
function indicatorIn(text: string): { code: string; isFlag: boolean } | undefined {
  const [, code = "", rest = ""] = /(?:^|[^a-z\d])([ch]\d)m?_([a-z].*)/.exec(text.toLowerCase()) ?? [];
  return code in INDICATORS && !rest.startsWith("notes")
    ? { code, isFlag: rest.startsWith("flag") }
    : undefined;
}

const dayIn = (header: string) => parseDate(header, "day-first");
const TERRITORY = { country: ["country_name"], region: ["region_name"], city: ["city_name"] };

/** A row for a region is found by its name. Without one it is for its country. */
function tidy(table: Table): Table {
  const [countries, regions, cities] = ["country", "region", "city"].map((column) => table.text(column));
  const names = countries.map((country, row) => cities[row] || regions[row] || country);
  return table.with("place", names).with("label", names);
}

const COMMON = { table: "measures", isTracker: true, tidy } as const;

export const OXFORD: Format[] = [
  {
    ...COMMON,
    title: "Oxford's tracker",
    layout: { columns: { ...TERRITORY, date: [] }, required: ["country", "date"] },
    applies: (_, headers) => headers.some(indicatorIn),
  },
  {
    ...COMMON,
    title: "a time series of Oxford's tracker",
    layout: { columns: TERRITORY, required: ["country"] },
    applies: (file, headers) => !!indicatorIn(file) && headers.some((header) => dayIn(header) > 0),
  },
];

/** Gathers steps and flags, which may come in different files. */
export class Tracker<Key> {
  private readonly series = new Map<Key, Record<string, Record<"steps" | "flags", Map<number, number>>>>();

  /** `keyOf` gives undefined for a row or day that is not wanted. */
  add(table: Table, keyOf: (row: number, day: number) => Key | undefined): void {
    const days = table.has("date") ? table.days("date") : undefined;
    for (const column of table.columns) {
      const indicator = indicatorIn(days ? column : table.file);
      if (!indicator || !(days || dayIn(column) > 0)) continue;
      const most = indicator.isFlag ? 1 : INDICATORS[indicator.code][1];
      for (const [row, value] of table.numbers(column, { least: 0, most, optional: true }).entries()) {
        const day = days?.[row] ?? dayIn(column);
        const key = keyOf(row, day);
        if (key === undefined || Number.isNaN(value)) continue;
        const own = this.series.get(key) ?? {};
        this.series.set(key, own);
        own[indicator.code] ??= { steps: new Map(), flags: new Map() };
        const values = own[indicator.code][indicator.isFlag ? "flags" : "steps"];
        // Of a territory's several jurisdictions, the strictest holds.
        values.set(day, Math.max(value, values.get(day) ?? 0));
      }
    }
  }

  /** The publisher's own sub-index: the step, less a half if it held only in part of the territory, over the highest. A blank day takes the one before. */
  *spans(warn: Warn): Generator<[Key, { measure: string; from: number; to: number; level: number }]> {
    for (const [key, byCode] of this.series)
      for (const [code, { steps, flags }] of Object.entries(byCode)) {
        const [measure, highest] = INDICATORS[code];
        if (steps.size === 0)
          throw new InputError(
            `The tracker's flags for ${measure} came without their steps. Import the file of ${code} with them.`,
          );
        const days = [...steps.keys()].sort((a, b) => a - b);
        if (flags.size === 0 && days.some((day) => steps.get(day)))
          warn(
            `The tracker's flags for ${measure} were not given, so each step was taken to hold in the whole territory.`,
          );
        for (const [k, from] of days.entries()) {
          const step = steps.get(from) ?? 0;
          const level = (step - (flags.get(from) === 0 ? 0.5 : 0)) / highest;
          if (step > 0) yield [key, { measure, from, to: (days[k + 1] ?? from + 1) - 1, level }];
        }
      }
  }
}
