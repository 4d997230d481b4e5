import { type Context, runTask } from "../../core/context.js";
import { InputError, type Warn } from "../../core/errors.js";
import { type Given, withDefaults } from "../../core/options.js";
import { unusedOptions } from "../../core/unused-options.js";
import { counted } from "../../core/words.js";
import { optionsFrom, sourcesFor, unusedDiseaseWarnings } from "../../epidemic/given-disease.js";
import type { WithDisease } from "../../epidemic/options.js";
import type { PolicyRule } from "../../epidemic/policy-file.js";
import { sum } from "../../numerics/vectors.js";
import { withFurtherRecords } from "../../region/further-tables.js";
import type { Region } from "../../region/region.js";
import { runRecord, withHealthRecords } from "../../region/run-record.js";
import { basisOf, fitInputs, fittedEpidemic } from "../fitted-epidemic.js";
import { compare } from "./compare.js";
import { vaccinesInputs, vaccinesOptions } from "./options.js";
import { RULES, type VaccinesResult } from "./result.js";
import { buildProblem } from "./solver/build-problem.js";
import type { Problem } from "./solver/problem.js";
import { inProportion } from "./solver/rules.js";
import { deathsTally, type Searched, searchTask } from "./solver/search.js";
import { DOSES_FILE } from "./supply.js";

export interface VaccinesOptions extends WithDisease<Given<typeof vaccinesOptions>> {
  /** The restriction, such as `readPolicy` returns. `restriction` is then only its name. */
  rules?: readonly PolicyRule[];
}

/** Where to send each week's doses so that the fewest die, on the region's fitted epidemic, beside three rules of thumb. */
export async function allocateVaccines(
  region: Region,
  { rules, ...options }: VaccinesOptions = {},
  context: Context = {},
): Promise<VaccinesResult> {
  const sources = sourcesFor(region, vaccinesInputs, options);
  const given = optionsFrom(vaccinesInputs, sources);
  const { values: asked, defaults } = withDefaults(vaccinesOptions, given, {
    restriction: rules && "the given rules",
  });
  if (asked.restriction && !rules)
    throw new InputError(
      `The library opens no files. Pass ${asked.restriction} through readPolicy, as rules.`,
    );
  if (asked.deathEfficacy < asked.infectionEfficacy)
    throw new InputError(
      "--death-efficacy is below --infection-efficacy, though a dose that prevents an infection prevents its death too. Raise it.",
    );
  const { transmission, draws } = asked;
  const request = {
    model: vaccinesInputs,
    tables: sources.slice(1, -1),
    overrides: sources.slice(-1),
    start: asked.start,
    transmission,
    draws,
  };
  const fitted = await fittedEpidemic(region, request, context);
  const { fit, epidemic } = fitted;
  const warnings = [...unusedDiseaseWarnings([vaccinesInputs, fitInputs], sources), ...fit.warnings];
  const warn: Warn = (message) => warnings.push(message);
  const settings = { ...asked, start: epidemic.start };
  const { problem, weights } = buildProblem(region, fitted, settings, rules, warn);

  context.onProgress?.({ stage: "vaccines: searching", done: 0, total: 2 });
  const byRule = RULES.map((rule) => inProportion(weights[rule], problem.limits));
  const search = (within: Problem, start: Float64Array) =>
    runTask(searchTask, { problem: within, start }, context);
  const descents = await Promise.all(byRule.map((start) => search(problem, start)));
  const least = byRule[0].map((doses) => settings.floor * doses);
  const free = lowest(descents);
  const floor = await search(
    { ...problem, limits: { ...problem.limits, least } },
    least.map((sure, at) => sure + (1 - settings.floor) * free.doses[at]),
  );
  // An allocation with a floor is also one without.
  const best = lowest([free, floor]);

  context.onProgress?.({ stage: "vaccines: comparing over the draws", done: 1, total: 2 });
  const unsearched = (doses: Float64Array) => ({ doses, status: "converged" as const });
  const [population, oldest, cases] = byRule.map(unsearched);
  const all = { none: unsearched(problem.limits.least), population, oldest, cases, best, floor };
  const { allocations, deathsByPlace } = await compare(problem, epidemic.draws, all, context);
  if (best.status !== "converged")
    warn("The search for the best allocation did not converge. Try fewer --weeks.");
  else if (floor.status !== "converged")
    warn("The search for the allocation with a floor did not converge, so it is left out.");
  const spare = sum(problem.limits.supply) - allocations.population.doses;
  if (spare >= 1)
    warn(
      `${counted(spare, "dose")} cannot be given, because the places reach their --pace or run out of people who accept one.`,
    );

  const hasAges = !!region.health?.ages;
  const read = withFurtherRecords(
    withHealthRecords(region),
    settings.dosesPerWeek === null ? [DOSES_FILE] : [],
  );
  const unused = unusedOptions("The vaccines model", vaccinesOptions, given, [
    { when: !hasAges, names: ["youngest"], because: "the region has no ages.csv" },
  ]);
  const weekly = (doses: Float64Array, i: number) =>
    Array.from(problem.limits.supply, (_, week) => doses[week * region.places.length + i]);
  return {
    ...runRecord("vaccines", read, { values: settings, defaults }, warnings, unused),
    fitted: basisOf(fitted),
    allocations,
    deathsAlreadyDue: sum(deathsTally(problem.best).due),
    supply: [...problem.limits.supply],
    hasAges,
    places: region.places.map(({ id, name, population: people }, i) => ({
      id,
      name,
      population: people,
      doses: weekly(best.doses, i),
      dosesByPopulation: sum(weekly(population.doses, i)),
      deathsPrevented: deathsByPlace.population[i] - deathsByPlace.best[i],
    })),
    descents: descents.map(({ status, iterations, deaths }, k) => ({
      start: RULES[k],
      status,
      iterations,
      deaths,
    })),
  };
}

/** Of those that converged, if any did. */
function lowest(found: Searched[]): Searched {
  const failed = ({ status }: Searched) => Number(status !== "converged");
  return found.toSorted((a, b) => failed(a) - failed(b) || a.deaths - b.deaths)[0];
}
