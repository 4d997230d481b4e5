import { counted, fixed, listed, percent } from "../../../core/words.js";
import { commutingAt } from "../../../epidemic/response.js";
import { descendingOrder, sum } from "../../../numerics/vectors.js";
import { placeLabels } from "../../../region/region.js";
import { calendarFrom } from "../../../render/figures/calendar.js";
import { people } from "../../../render/units.js";
import { onFittedBasis } from "../../fitted-words.js";
import type { ClosurePlace } from "../explain.js";
import type { ClosuresResult } from "../result.js";
import type { Infeasibility } from "../solver/infeasibility.js";
import { howLongItHolds, onReproduction } from "./how-long.js";

/** Targeting gains little if it avoids less than this share of the jobs that a uniform closure shuts. */
const WORTHWHILE_SAVING = 0.1;
/** A place within this of its bound counts, in words, as open or closed. */
const NEAR = 0.005;

export function goalInWords({ options, uncovered = [] }: ClosuresResult): string {
  if (options.goal === "contain") return "keep R at or below 1";
  const where = uncovered.length > 0 ? "in every place that has cases" : "in every place";
  return `make infections fall ${options.goal === "decline" ? where : "in total"} from ${calendarFrom(options.date).name(0)}`;
}

export function labelsById({ levels }: ClosuresResult): Map<string, string> {
  return new Map(placeLabels({ places: levels }).map((label, k) => [levels[k].id, label]));
}

export function controlledJobs({ levels }: ClosuresResult): number {
  return sum(levels.map((place) => (place.outside ? 0 : place.jobs)));
}

/** The restricted places, from the most jobs closed to the fewest. */
export function restrictedPlaces({ levels }: ClosuresResult): ClosurePlace[] {
  const restricted = levels.filter(({ outside, level }) => !outside && level < 1 - NEAR);
  return descendingOrder(restricted.map(({ jobs, level }) => jobs * (1 - level))).map((k) => restricted[k]);
}

export function extentInWords(result: ClosuresResult): string {
  const restricted = restrictedPlaces(result);
  const closed = restricted.filter(({ level }) => level < NEAR).length;
  const open = result.levels.filter(({ outside }) => !outside).length - restricted.length;
  const parts = [
    closed > 0 && `closes ${counted(closed, "place")}`,
    restricted.length > closed && `restricts ${counted(restricted.length - closed, "place")} in part`,
    open > 0 && `leaves ${counted(open, "place")} open`,
  ];
  return listed(parts.filter((part) => part !== false));
}

export function closuresAnswer(result: ClosuresResult): string[] {
  const first = result.infeasibility
    ? whyNoPlan(result, result.infeasibility)
    : [whatToClose(result), onReproduction(result), howLongItHolds(result)].join(" ").trim();
  return [
    first,
    onTelework(result),
    onTiers(result),
    onOwnPlan(result),
    hingesOnOnePlace(result),
    howSure(result),
    inTermsOfCommuting(result),
    result.fitted ? onFittedBasis(result.fitted) : "",
  ].filter((text) => text !== "");
}

function onTelework({ teleworkShare }: ClosuresResult): string {
  return teleworkShare == null
    ? ""
    : `These figures count only the jobs that cannot be done from home. The other ${percent(teleworkShare)} go on whatever is closed.`;
}

function whatToClose(result: ClosuresResult): string {
  const { efficiency, tiers } = result;
  if (efficiency > 1 - 1e-9) {
    return `No closure is needed to ${goalInWords(result)}: that holds with every place in the plan open.`;
  }
  const uniform = tiers?.uniformEfficiency ?? result.uniformEfficiency ?? 0;
  const gained = efficiency - uniform;
  const verdict =
    gained < WORTHWHILE_SAVING * (1 - uniform)
      ? `Targeting gains little here: ${fixed(100 * gained, 1)} jobs in a hundred.`
      : `Targeting keeps ${people(gained * controlledJobs(result))} more jobs open.`;
  const labels = labelsById(result);
  const most = listed(
    restrictedPlaces(result)
      .slice(0, 3)
      .map(({ id }) => labels.get(id) ?? id),
  );
  return (
    `To ${goalInWords(result)}, targeted closures keep ${percent(efficiency, 1)} of jobs open, against ${percent(uniform, 1)} if every place ${tiers ? "has the same tier" : "is treated alike"}. ` +
    `${verdict} The plan ${extentInWords(result)}${most && `; the most jobs close in ${most}`}.`
  );
}

function whyNoPlan(
  result: ClosuresResult,
  { places, highestOutsideLevel, highestFloor, highestCommonLevel }: Infeasibility,
): string {
  const labels = labelsById(result);
  const atMost = (level: number) => fixed(Math.floor(1000 * level + 1e-6) / 1000, 3);
  const floor = result.options.tiers ? "the lowest tier" : "the floor";
  const fixes = [
    highestOutsideLevel !== null &&
      `the places outside the plan were at ${atMost(highestOutsideLevel)} or less`,
    highestFloor !== null && `${floor} were ${atMost(highestFloor)} or less`,
  ].filter((fix) => fix !== false);
  const remedy =
    fixes.join(", or if ") ||
    `both ${floor} and the places outside the plan were at ${atMost(highestCommonLevel)} or less`;
  const culprits = listed(
    places.map((id) => labels.get(id) ?? id),
    5,
  );
  return `No plan can ${goalInWords(result)}: the activity that must stay open in ${culprits} is already too much, at an R0 of ${fixed(result.r0, 2)}. A plan would exist if ${remedy}.`;
}

function onTiers({
  tiers,
  options,
  efficiency,
  upperBound,
  uniformEfficiency,
  status,
}: ClosuresResult): string {
  if (!tiers || upperBound === null) return "";
  const levels = listed(
    (options.tiers ?? []).map((tier) => percent(tier)),
    9,
  );
  const proof =
    status === "optimal"
      ? "No plan on these tiers does better."
      : "A better plan on these tiers may exist, within that margin.";
  return `Allowing only the tiers ${levels} closes ${fixed(100 * (upperBound - efficiency), 1)} more jobs in a hundred than the best plan on any levels, which keeps ${percent(upperBound, 1)} open. ${proof}${efficiency < (uniformEfficiency ?? 0) ? ` One level for every place, off the tiers, would do better: ${percent(uniformEfficiency ?? 0, 1)}.` : ""}`;
}

function hingesOnOnePlace(result: ClosuresResult): string {
  const [dearest] = result.binding;
  if (result.binding.length < 2 || dearest.price < sum(result.binding.map(({ price }) => price)) / 2)
    return "";
  return `Most of the cost is to protect one place, ${labelsById(result).get(dearest.id)}, where about ${people(dearest.infectious)} people are infectious. The goal decline-total does not hinge on any one place's count.`;
}

/** Beside the lockdown model, whose levels enter contact squared, the same plan is also given in its terms. */
function inTermsOfCommuting({ shared, levels, status, efficiency }: ClosuresResult): string {
  if (!shared || status === "infeasible" || efficiency > 1 - 1e-9) return "";
  const running =
    sum(levels.map(({ jobs, level }) => jobs * commutingAt(level, shared.homeShare))) /
    sum(levels.map(({ jobs }) => jobs));
  return `In this model, contact falls in proportion to the jobs closed. In the lockdown model, the same contact needs commuting at ${percent(running)} overall.`;
}

function onOwnPlan({ evaluated }: ClosuresResult): string {
  if (!evaluated) return "";
  const verdict = evaluated.meetsGoal
    ? "meets the goal"
    : `misses the goal: infections would have to be ${percent(1 - 1 / evaluated.load, 1)} fewer`;
  return `Your plan keeps ${percent(evaluated.efficiency, 1)} of jobs open, and ${verdict}.`;
}

function howSure({ status, tiers, efficiency, uncertainty }: ClosuresResult): string {
  if (status === "infeasible" || (efficiency > 1 - 1e-9 && !uncertainty)) return "";
  const proof = tiers ? "" : "Within the model, no plan keeps more open: the answer carries its own proof. ";
  if (!uncertainty)
    return tiers
      ? ""
      : `${proof}It only just meets its goal, so it has no margin for error in the disease's parameters.`;
  const [low, high] = uncertainty.band.map((end) =>
    end.efficiency === null ? "no plan at all" : percent(end.efficiency, 1),
  );
  return `${proof}Over draws of the disease's parameters the best share open runs from ${low} to ${high}, and this plan meets its goal in ${percent(uncertainty.chanceOfMeetingGoal)} of them.`;
}

export function closuresInBrief(closures: ClosuresResult): string {
  if (closures.status === "infeasible")
    return `No closures under the planner's control can ${goalInWords(closures)}.`;
  const lasting = [onReproduction(closures), howLongItHolds(closures)].join(" ").trim();
  if (closures.efficiency > 1 - 1e-9) return `No closure is needed to ${goalInWords(closures)}. ${lasting}`;
  const uniform = closures.tiers?.uniformEfficiency ?? closures.uniformEfficiency ?? 0;
  return `If the aim is instead to ${goalInWords(closures)}, targeted closures keep ${percent(closures.efficiency)} of jobs open, and uniform ones ${percent(uniform)}. ${lasting}`;
}
