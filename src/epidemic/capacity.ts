import { InputError, type Warn } from "../core/errors.js";
import { anyText, listOf, numberAbove } from "../core/option-kinds.js";
import { option, optional } from "../core/options.js";
import { counted, listed, quoted } from "../core/words.js";
import { sum } from "../numerics/vectors.js";
import type { Area } from "../region/area.js";
import { areaFinder, finestRows, placeAreas, wholeRegion } from "../region/health/areas.js";
import type { Beds } from "../region/health/health-tables.js";
import { populations, type Region } from "../region/region.js";

/** Both are assumed. */
export const USUAL_BED_SHARE = 0.3;
export const USUAL_BEDS_A_PERSON = 0.003;

export const capacityOptions = {
  bedShare: optional(
    numberAbove(0, 100),
    `${USUAL_BED_SHARE}, which is assumed; an assumed epidemic keeps to the beds only if this or --bed-pool is given`,
    "Share of the hospital beds that the epidemic's patients may fill",
  ),
  bedPool: option(
    listOf(anyText("ID")),
    ["region"],
    "Areas within which patients share beds: region, groups, places, or the ids of some groups or places",
  ),
};

/** Places whose patients share their beds. */
export interface Pool extends Area {
  beds: number;
  /** Null if unknown. */
  icuBeds: number | null;
}

/** The beds that the epidemic's patients may fill. */
export interface Capacity {
  beds: number;
  icuBeds: number | null;
  bedShare: number;
  /** beds.csv gives no beds, so there are taken to be three for every thousand people. */
  assumed: boolean;
  pools: Pool[];
}

export function hospitalCapacity(
  region: Region,
  { bedShare: given, bedPool }: { bedShare: number | null; bedPool: readonly string[] },
  warn: Warn,
): Capacity {
  const bedShare = given ?? USUAL_BED_SHARE;
  const [known, icu] = (["beds", "icuBeds"] as const).map((kind) => bedsByPlace(region, kind, warn));
  const beds = known ?? populations(region).map((people) => USUAL_BEDS_A_PERSON * people);
  const within = (area: Area) => {
    const available = (byPlace: Float64Array) => bedShare * sum(area.places.map((i) => byPlace[i]));
    return { beds: available(beds), icuBeds: (icu && available(icu)) || null };
  };
  const pools = poolAreas(region, bedPool)
    .filter(({ places }) => places.some((i) => region.places[i].population > 0))
    .map((area) => ({ ...area, ...within(area) }));
  const bare = pools.filter((pool) => pool.beds === 0).map(({ name }) => name);
  if (bare.length > 0)
    throw new InputError(
      `beds.csv gives no bed to ${listed(bare)}, so no plan could keep within capacity. Correct the file, or choose larger areas with --bed-pool.`,
    );
  return { ...within(wholeRegion(beds.length)), bedShare, assumed: !known, pools };
}

/** An area's beds, less those of the smaller areas in it, are shared out by population. Undefined if none is known. */
function bedsByPlace(
  region: Region,
  kind: Exclude<keyof Beds, "area">,
  warn: Warn,
): Float64Array | undefined {
  const population = populations(region);
  const rows = (region.health?.beds ?? []).filter((row) => row[kind] !== undefined);
  const finest = finestRows(rows, population.length);
  const beds = new Float64Array(population.length);
  for (const row of rows.toSorted((a, b) => a.area.places.length - b.area.places.length)) {
    const own = row.area.places.filter((i) => finest[i] === row);
    const left = Math.max((row[kind] ?? 0) - sum(row.area.places.map((i) => beds[i])), 0);
    const people = sum(own.map((i) => population[i]));
    for (const i of own) beds[i] = left * (people > 0 ? population[i] / people : 1 / own.length);
  }
  const covered = sum(population.filter((_, i) => finest[i]));
  if (covered === 0 || sum(beds) === 0) return undefined;
  const lacking = population.filter((people, i) => people > 0 && !finest[i]).length;
  if (lacking > 0)
    warn(
      `beds.csv gives no ${kind === "beds" ? "beds" : "icu_beds"} for ${counted(lacking, "place")}, so the mean for a person elsewhere is used. Write 0 where there are none.`,
    );
  const usual = sum(beds) / covered;
  return beds.map((count, i) => (finest[i] ? count : usual * population[i]));
}

/** The areas asked for, and one more for the places that they leave out. */
function poolAreas({ places, health }: Region, asked: readonly string[]): Area[] {
  const groups = health?.groups ?? [];
  const finder = areaFinder(places, groups);
  const byWord = new Map([
    ["region", [wholeRegion(places.length)]],
    ["groups", groups],
    ["places", placeAreas(places)],
  ]);
  const areas = asked.flatMap((name) => {
    if (name === "groups" && groups.length === 0)
      throw new InputError("--bed-pool groups needs groups.csv. Add it, or use region or places.");
    const named = byWord.get(name);
    if (named) return named;
    const found = finder.candidates(name);
    if (found.length !== 1)
      throw new InputError(
        `--bed-pool ${quoted(name)} is not one place or group. Use an id of places.csv or groups.csv, or region, groups or places.`,
      );
    const { id, name: label, places: members } = finder.places[found[0]];
    return { id, name: label, places: members };
  });
  const pooled = new Set(areas.flatMap((area) => area.places));
  const rest = [...places.keys()].filter((i) => !pooled.has(i));
  return rest.length > 0 ? [...areas, { id: "", name: "the rest of the region", places: rest }] : areas;
}
