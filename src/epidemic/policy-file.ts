import { InputError, type Warn } from "../core/errors.js";
import { quoted, whole } from "../core/words.js";
import { forEachEntry, indexOfEntry, type SparseMatrix } from "../numerics/sparse.js";
import { PlaceFinder, UNKNOWN_PLACE } from "../region/place-finder.js";
import type { Place, Region } from "../region/region.js";
import type { Layout } from "../tables/header.js";
import { readTable } from "../tables/read-table.js";
import type { Content } from "../tables/unpack.js";
import { toCsv } from "../tables/write-csv.js";
import { type Family, LEAST_LEVEL, levelsInPeriod, type Policy } from "./policy.js";

/** A row of a policy file. Later rules override earlier ones, and whatever no rule covers is 1. */
export interface PolicyRule {
  /** Day 0 is the start date. */
  fromDay: number;
  /** Excluded. */
  toDay: number;
  /** A place's id; absent means all. */
  origin?: string;
  destination?: string;
  /** The share of the flow that may run, from 0.01 to 1. */
  level: number;
}

const HEADER = ["from_day", "to_day", "origin", "destination", "level"];
const LAYOUT: Layout = { columns: Object.fromEntries(HEADER.map((name) => [name, []])), required: HEADER };
const MOST_LEVELS = 50_000_000;

export function writePolicy(rules: readonly PolicyRule[]): string {
  return toCsv(
    HEADER,
    rules.map((rule) => [rule.fromDay, rule.toDay, rule.origin, rule.destination, rule.level]),
  );
}

/** The rules of a policy file, with each place resolved to its id in the region. */
export function readPolicy(
  region: Region,
  content: Content,
  file = "the policy file",
  warn: Warn = () => {},
): PolicyRule[] {
  const table = readTable(file, content, LAYOUT, {}, warn);
  const finder = new PlaceFinder(region.places);
  const [origins, destinations] = ["origin", "destination"].map((column) => {
    const places = finder.column(table, column);
    return table.text(column).map((cell, i) => {
      if (places[i] !== UNKNOWN_PLACE) return region.places[places[i]].id;
      if (cell === "" || cell === "NA") return undefined;
      throw table.error(
        i,
        `${column} ${quoted(cell)} is not in places.csv. Use a place's id, or leave it empty for all.`,
      );
    });
  });
  const [fromDays, toDays] = ["from_day", "to_day"].map((column) => table.numbers(column, { counts: true }));
  return Array.from(table.numbers("level"), (level, i) => {
    const rule = {
      fromDay: fromDays[i],
      toDay: toDays[i],
      origin: origins[i],
      destination: destinations[i],
      level,
    };
    const fault = faultOf(rule);
    if (fault) throw table.error(i, fault);
    return rule;
  });
}

function faultOf({ fromDay, toDay, level }: PolicyRule): string | undefined {
  if (!(Number.isInteger(fromDay) && Number.isInteger(toDay) && fromDay >= 0 && toDay > fromDay)) {
    return `days ${fromDay} to ${toDay} are no period. Use whole days from 0, with to_day after from_day.`;
  }
  if (level >= LEAST_LEVEL && level <= 1) return undefined;
  return `level is ${level}. It must be from ${LEAST_LEVEL}, a full closure, to 1, no restriction.`;
}

/** The rules as a policy of the narrowest family that can hold them. */
export function policyFromRules(
  rules: readonly PolicyRule[],
  places: readonly Place[],
  pairs: SparseMatrix,
  horizon: number,
): Policy {
  const indexOfId = new Map(places.map(({ id }, i) => [id, i]));
  const byOrigin = rules.some((rule) => rule.origin);
  const byDestination = rules.some((rule) => rule.destination);
  const family: Family = byOrigin
    ? byDestination
      ? "bilateral"
      : "origin"
    : byDestination
      ? "destination"
      : "uniform";
  const days = rules.flatMap(({ fromDay, toDay }) => [fromDay, toDay]).filter((day) => day < horizon);
  const breaks = [...new Set([0, horizon, ...days])].sort((a, b) => a - b);
  const periodFrom = new Map(breaks.map((day, p) => [day, p]));
  const width = levelsInPeriod(family, pairs);
  if (width * breaks.length > MOST_LEVELS) {
    throw new InputError(
      `The policy changes on ${whole(breaks.length)} days, too many for a region this large. Use longer periods.`,
    );
  }

  const levels = new Float64Array(width * (breaks.length - 1)).fill(1);
  rules.forEach((rule, k) => {
    const [origin, destination] = [rule.origin, rule.destination].map((id) =>
      id ? (indexOfId.get(id) ?? UNKNOWN_PLACE) : undefined,
    );
    const unknown =
      origin === UNKNOWN_PLACE ? rule.origin : destination === UNKNOWN_PLACE ? rule.destination : undefined;
    const fault = unknown ? `${quoted(unknown)} is not the id of a place.` : faultOf(rule);
    if (fault) throw new InputError(`Policy rule ${k + 1}: ${fault}`);
    const slots = slotsCovered(family, pairs, origin, destination);
    for (
      let p = periodFrom.get(rule.fromDay) ?? Infinity;
      p < breaks.length - 1 && breaks[p] < rule.toDay;
      p++
    ) {
      for (const slot of slots) levels[p * width + slot] = rule.level;
    }
  });
  return { family, breaks, levels };
}

function slotsCovered(family: Family, pairs: SparseMatrix, origin?: number, destination?: number): number[] {
  const range = (from: number, to: number) => Array.from({ length: to - from }, (_, k) => from + k);
  if (origin === undefined && destination === undefined) return range(0, levelsInPeriod(family, pairs));
  if (family !== "bilateral") return [origin ?? destination ?? 0];
  if (destination === undefined) return range(pairs.rowStart[origin ?? 0], pairs.rowStart[(origin ?? 0) + 1]);
  const origins = origin === undefined ? range(0, pairs.size) : [origin];
  return origins.map((row) => indexOfEntry(pairs, row, destination)).filter((pair) => pair >= 0);
}

/** A rule for each level below 1. */
export function rulesFromPolicy(
  { family, breaks, levels }: Policy,
  places: readonly Place[],
  pairs: SparseMatrix,
): PolicyRule[] {
  let scopes: Pick<PolicyRule, "origin" | "destination">[] = [{}];
  if (family === "origin" || family === "destination") scopes = places.map(({ id }) => ({ [family]: id }));
  if (family === "bilateral") {
    forEachEntry(pairs, (i, j, _, pair) => {
      scopes[pair] = { origin: places[i].id, destination: places[j].id };
    });
  }
  const rules: PolicyRule[] = [];
  levels.forEach((level, k) => {
    const p = Math.floor(k / scopes.length);
    if (level < 1)
      rules.push({ fromDay: breaks[p], toDay: breaks[p + 1], ...scopes[k % scopes.length], level });
  });
  return rules;
}
