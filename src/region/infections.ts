import { dateOf } from "../core/days.js";
import { InputError } from "../core/errors.js";
import type { UnusedRule } from "../core/unused-options.js";
import { rounded, whole } from "../core/words.js";
import { addScaled, descendingOrder, sum } from "../numerics/vectors.js";
import { lastDayOf, placeLabels, type Region } from "./region.js";

/** Each place's reported cases up to and including a day. */
export function casesThrough({ places, cases }: Region, day: number): Float64Array {
  const totals = new Float64Array(places.length);
  for (const row of cases?.rows.slice(0, Math.max(day - cases.firstDay + 1, 0)) ?? [])
    addScaled(totals, 1, row);
  return totals;
}

/**
 * The share of each place's infections that is reported: its own figure, else `regionWide`.
 * Refuses shares that would infect more than a place's population by `day`.
 */
export function ascertainments(region: Region, regionWide: number, day: number): Float64Array {
  const { places, cases } = region;
  const shares = Float64Array.from(places, (place) => place.ascertainment ?? regionWide);
  const totals = casesThrough(region, day);
  const least = totals.map((total, i) => (total > 0 ? total / places[i].population : 0));
  const [worst] = descendingOrder(least.map((share, i) => share / shares[i]));
  if (!cases || least[worst] <= shares[worst]) return shares;

  const date = dateOf(Math.min(day, lastDayOf(cases)));
  const { population, ascertainment } = places[worst];
  const fault = `cases.csv: ${placeLabels(region)[worst]} has ${whole(totals[worst])} cases by ${date} among ${whole(population)} people`;
  if (least[worst] > 1) {
    throw new InputError(
      `${fault}. Check the population, and name the column cumulative_cases if it holds totals.`,
    );
  }
  const unit = 10 ** (Math.floor(Math.log10(least[worst])) - 2);
  const setting = ascertainment === undefined ? "--ascertainment" : "its ascertainment in places.csv";
  throw new InputError(
    `${fault}, so an ascertainment of ${shares[worst]} infects more than everyone. ` +
      `Set ${setting} to at least ${rounded(Math.ceil(least[worst] / unit) * unit)}.`,
  );
}

export function totalCases(region: Region): number {
  return sum(casesThrough(region, Infinity));
}

export function ascertainmentRule({ places }: Region): UnusedRule<"ascertainment"> {
  return {
    when: places.every((place) => place.ascertainment !== undefined),
    names: ["ascertainment"],
    because: "places.csv gives every place its own",
  };
}
