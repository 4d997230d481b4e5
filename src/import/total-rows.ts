import { InputError, type Warn } from "../core/errors.js";
import { listed, quoted } from "../core/words.js";
import { type RegionFiles, regionFileOf } from "../region/files.js";
import { readRegion } from "../region/read-region.js";
import { SETTINGS_FILE } from "../region/settings.js";
import { mayHoldTotals } from "../region/totals.js";
import type { PlaceRecord } from "./place-records.js";

/**
 * The ids in places.csv that the region's reader leaves out as totals of the others. Their rows are still written,
 * since flows that come later may show them to be places.
 */
export async function totalRowsAmong(
  records: PlaceRecord[],
  files: RegionFiles,
  warn: Warn,
): Promise<Set<string>> {
  if (!mayHoldTotals(records.map(({ numbers }) => numbers.population))) return new Set();
  const needed = Object.entries(files).filter(([name]) =>
    ["places.csv", "flows.csv", SETTINGS_FILE].includes(regionFileOf(name) ?? ""),
  );
  const region = await readRegion(Object.fromEntries(needed), { outsideFlows: "drop" }).catch((error) =>
    error instanceof InputError ? undefined : Promise.reject(error),
  );
  const kept = new Set(region?.places.map(({ id }) => id));
  const totals = region ? records.filter(({ id }) => !kept.has(id)) : [];
  if (totals.length > 0)
    warn(
      `${listed(totals.map(({ id, name }) => quoted(name || id)))} is taken as a total of other places, and is not counted.`,
    );
  return new Set(totals.map(({ id }) => id));
}
