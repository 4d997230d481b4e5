import { counted, listed, percent, whole } from "../../../core/words.js";
import { descendingOrder, sum } from "../../../numerics/vectors.js";
import { placeLabels } from "../../../region/region.js";
import { calendarFrom } from "../../../render/figures/calendar.js";
import { people } from "../../../render/units.js";
import { onFittedState } from "../../fitted-words.js";
import { type AllocationName, RULES, savingOf, type VaccinesResult } from "../result.js";

export const NAMES: Record<AllocationName, string> = {
  none: "No vaccine",
  population: "By population",
  oldest: "By people aged 60 or more",
  cases: "By recent cases",
  best: "Best found",
  floor: "Best found with a floor",
};

/** The gain is called firm if it holds in this share of the draws. */
const FIRM = 0.95;

const moreDie = (count: number) =>
  `${people(count)} more ${Math.round(count) === 1 ? "person dies" : "people die"}`;

export const allocationsShown = ({ allocations }: VaccinesResult) =>
  (Object.keys(NAMES) as AllocationName[]).filter((name) => allocations[name].status === "converged");

/** Places from the most doses a head to the fewest. */
export const byCoverage = ({ places }: VaccinesResult) =>
  descendingOrder(places.map(({ doses, population }) => sum(doses) / (population || Infinity)));

export function vaccinesAnswer(result: VaccinesResult): string[] {
  const { allocations, options, fitted, deathsAlreadyDue } = result;
  const { best, population, none, floor } = allocations;
  const span = calendarFrom(options.start).span(0, 7 * options.weeks);
  const doubt =
    fitted.verdict.grade === "poor"
      ? `Treat these figures as rough, because the model's fit to the counts is poor. ${fitted.verdict.reasons[0]}`
      : "";
  const outcome = `With ${people(best.doses)} doses from ${span}, the best allocation found leads to ${people(best.deaths)} deaths, against ${people(population.deaths)} with doses by population and ${people(none.deaths)} with no vaccine. Each figure includes ${people(deathsAlreadyDue)} people who are already infected.`;
  const cost =
    floor.status === "converged" && options.floor > 0
      ? `If every place is sure of ${percent(options.floor)} of its doses by population, ${floor.excess.estimate < 0.5 ? "the result is as good as the best, to within one death" : `${moreDie(floor.excess.estimate)} than under the best`}.`
      : "";
  const restriction = options.restriction
    ? `Commuting follows ${options.restriction}.`
    : "Commuting and other precautions are taken to stay as they are today.";
  return [
    doubt,
    outcome,
    whereToSend(result),
    howSure(result),
    cost,
    `${onFittedState(fitted)} ${restriction}`,
  ].filter(Boolean);
}

function whereToSend(result: VaccinesResult): string {
  const { places, allocations } = result;
  if (allocations.population.excess.estimate < 0.5)
    return "Sending doses by population does as well, to within one death.";
  const labels = placeLabels(result);
  const favoured = byCoverage(result).filter((i) => sum(places[i].doses) > places[i].dosesByPopulation + 0.5);
  const without = places.filter(({ doses, population }) => population > 0 && sum(doses) < 1).length;
  const saving = `That is ${percent(savingOf(result), 1)} fewer deaths than by population.`;
  if (favoured.length === 0) return `${saving} The gain comes from when each place gets its doses.`;
  return `${saving} ${counted(favoured.length, "place gets", "places get")} more than by population, and ${listed(favoured.slice(0, 3).map((i) => labels[i]))} the most a head.${without > 0 ? ` ${counted(without, "place gets", "places get")} none.` : ""}`;
}

/** Against the rule that does best. */
function howSure({ allocations, options }: VaccinesResult): string {
  const [rule] = RULES.toSorted((a, b) => allocations[a].deaths - allocations[b].deaths);
  const { estimate, interval, shareOfDraws } = allocations[rule].excess;
  if (estimate < 0.5) return "";
  const gain = `The best of the three rules is doses ${NAMES[rule].toLowerCase()}, under which ${moreDie(estimate)}.`;
  if (!interval || shareOfDraws === null) return gain;
  return `${gain} That gain ${shareOfDraws >= FIRM ? "survives" : "is not sure, given"} the fit's uncertainty: the allocation does better in ${whole(shareOfDraws * options.draws)} of ${options.draws} likely versions of the epidemic, and the gain runs from ${interval.map(people).join(" to ")}.`;
}
