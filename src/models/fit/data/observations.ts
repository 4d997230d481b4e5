// The weekly counts that a fit compares with its epidemic, and how complete each is.
import { OUTCOMES, type OutcomeName } from "../../../epidemic/delays.js";
import { sum } from "../../../numerics/vectors.js";
import type { Finding } from "../../../region/counts/counts.js";
import { publishedOf } from "../../../region/counts/of-region.js";
import { lastDayIn, type PublishedCounts, withinDays } from "../../../region/counts/published.js";
import { repairCounts } from "../../../region/counts/repair.js";
import { tableOf } from "../../../region/counts/tables.js";
import { placeAreas } from "../../../region/health/areas.js";
import { type IncompleteCounts, incompleteCounts } from "../../../region/nowcast/final-counts.js";
import {
  type Completeness,
  completenessOver,
  type IncompleteEnd,
  OLDEST_AGE,
} from "../../../region/nowcast/incomplete-end.js";
import { nowcast } from "../../../region/nowcast/nowcast.js";
import { populations, type Region } from "../../../region/region.js";
import type { FitSettings } from "../options.js";
import { type Count, weeklyCounts } from "./weekly-counts.js";

export interface Observation extends Count {
  outcome: OutcomeName;
  /** Only where reports are still arriving. Its share is already a factor of `exposure`. */
  completeness?: Completeness;
}

export interface Observations {
  observations: Observation[];
  findings: (Finding & { outcome: OutcomeName })[];
  incomplete: IncompleteCounts[];
  /** The series that do not end as the stated reporting delay would leave them. */
  contradicting: OutcomeName[];
}

type Choice = Pick<FitSettings, "use" | "reportingDelay">;

/** With less of it in than this, a count says more about the delay than about the epidemic. */
const LEAST_COMPLETENESS = 0.1;

/** The region's series among the chosen tables, cases first. */
export function chosenSeries(
  region: Region,
  use: FitSettings["use"],
): { outcome: OutcomeName; published: PublishedCounts }[] {
  return OUTCOMES.flatMap((outcome) => {
    const published = (!use || use.includes(tableOf(outcome))) && publishedOf(region, outcome);
    return published && published.series.length > 0 ? { outcome, published } : [];
  });
}

/** The weeks that end on `to` or before, from rows up to `seenTo`, for areas where anybody lives. */
export function observationsBy(
  region: Region,
  { use, reportingDelay }: Choice,
  to: number,
  seenTo = to,
): Observations {
  const places = placeAreas(region.places);
  const parts = chosenSeries(region, use).map(({ outcome, published }, k) => {
    const stated = reportingDelay === null ? undefined : { days: reportingDelay, isFirm: k === 0 };
    return {
      outcome,
      counts: repairCounts(withinDays(published, -Infinity, seenTo), places),
      ...(seenTo > lastDayIn(published) - OLDEST_AGE ? nowcast(published, stated) : {}),
    };
  });
  const isPeopled = ({ area }: Count) => area.places.some((place) => region.places[place].population > 0);
  return {
    observations: parts.flatMap(({ outcome, counts, end }) =>
      weeklyCounts(counts, to)
        .filter(isPeopled)
        .flatMap((count) => withCompleteness({ ...count, outcome }, end)),
    ),
    findings: parts.flatMap(({ outcome, counts }) => counts.findings.map((one) => ({ ...one, outcome }))),
    incomplete: parts.flatMap(
      ({ outcome, counts, end }) => (end && incompleteCounts(outcome, counts, end)) ?? [],
    ),
    contradicting: parts.flatMap(({ outcome, contradictsStated }) => (contradictsStated ? outcome : [])),
  };
}

function withCompleteness(one: Observation, end?: IncompleteEnd): Observation | [] {
  const completeness = end && completenessOver(end, one.end - one.days + 1, one.end);
  if (!completeness || completeness.share === 1) return one;
  if (completeness.share < LEAST_COMPLETENESS) return [];
  return { ...one, completeness, exposure: one.exposure * completeness.share };
}

/**
 * The region's count in the week that ends on a day, from rows up to then, with the reports that are still to come.
 * Null unless it covers 98% of the people.
 */
export function countedInWeek(
  region: Region,
  outcome: OutcomeName,
  end: number,
  { reportingDelay }: Choice,
): { count: number; isComplete: boolean } | null {
  const counts = observationsBy(region, { use: null, reportingDelay }, end).observations.filter(
    (one) => one.outcome === outcome && one.end === end && one.days === 7,
  );
  const covered = new Set(counts.flatMap(({ area }) => area.places));
  const people = populations(region);
  if (sum(people.filter((_, i) => covered.has(i))) < 0.98 * sum(people)) return null;
  return {
    count: sum(counts.map(({ value, exposure }) => value / exposure)),
    isComplete: counts.every(({ completeness }) => !completeness),
  };
}
