import { randomNormal } from "d3-random";
import { abortCheckpoint, type Task } from "../../core/context.js";
import { dateOf } from "../../core/days.js";
import type { Draw } from "../../epidemic/parameters.js";
import { seededRandom } from "../../numerics/random.js";
import { type SparseMatrix, workspaceLike } from "../../numerics/sparse.js";
import { clamp, sum } from "../../numerics/vectors.js";
import type { Area } from "../../region/area.js";
import { AreaForecasts } from "./area-forecasts.js";
import type { FitData } from "./data/fit-data.js";
import { effectsOf } from "./drivers/effects.js";
import { outlooksOf } from "./drivers/outlook.js";
import { fromSample, namedParameters, WeeklyIntervals } from "./intervals.js";
import { type Projected, project } from "./projection.js";
import type { Fitted } from "./result.js";
import { seriesFits } from "./series-fit.js";
import { drawsOf } from "./solver/draws.js";
import { findMode } from "./solver/find-mode.js";
import { Posterior } from "./solver/posterior.js";
import { SCALES, walkStep } from "./solver/prior.js";
import { deviationBeyondDraws, surveyFits } from "./survey-fit.js";

export interface FitInput {
  data: FitData;
  places: Area[];
  /** χ in each week ahead; null for normal commuting. */
  futureLevels: (Float64Array | null)[];
  isMobilityObserved?: boolean;
  seed: number;
  draws: number;
  /** How many epidemics to give back: the best fit's, and then draws. */
  kept: number;
  /** Only its forecast is scored, so it needs no polish. */
  isBacktest?: boolean;
}

/** How far the level of infections may be from a held one, in logs. */
const LEVEL_DEVIATION = { heldRate: SCALES.severity, heldAscertainment: 0.5 };
const USUAL_STEPS = 30;
/** A fit of up to this many places × days is polished, which takes a fraction of a second. */
const MOST_POLISHED = 4000;

/** One whole fit: the mode, the draws round it, the projection and the forecast. */
export const fitTask: Task<FitInput, Fitted & { epidemics: Draw[] }> = {
  name: "fit.fit",
  async run({ data, places, futureLevels, isMobilityObserved, seed, draws, kept, isBacktest }, context) {
    const checkpoint = abortCheckpoint(context);
    const posterior = new Posterior(data);
    const onStep = (step: number) => {
      context.onProgress?.({
        stage: "fit: seeking the best fit",
        done: step,
        total: Math.max(USUAL_STEPS, step + 2),
      });
      return checkpoint();
    };
    const { approximation, ...ending } = await findMode(
      posterior,
      onStep,
      !isBacktest && places.length * data.days <= MOST_POLISHED,
    );
    const { parameters, trajectory, x } = posterior;
    const levelFrom = data.surveys.length > 0 ? "surveys" : (parameters.anchor ?? "assumed");
    const surveys = surveyFits(posterior);
    const levelDeviation =
      levelFrom === "surveys"
        ? deviationBeyondDraws(surveys)
        : LEVEL_DEVIATION[levelFrom === "assumed" ? "heldAscertainment" : "heldRate"];

    const travels = travelsOf(data.shares, futureLevels);
    const drawAt = drawsOf(posterior);
    const best = drawAt();
    const outlookOf = outlooksOf(parameters.drivers, data, isMobilityObserved ? futureLevels : null);
    const atMode = project(best, travels, outlookOf(best, parameters.effectsIn(x)));
    const intervals = new WeeklyIntervals(posterior);
    const forecasts = new AreaForecasts(posterior, atMode, places);
    const normal = randomNormal.source(seededRandom(seed))();
    const departure = approximation.emptyDeparture();
    const shared: Float64Array[] = [];
    const totals: Totals[] = [];
    const epidemics = kept > 0 ? [best] : [];
    for (let draw = draws; draw > 0; draw--) {
      await checkpoint();
      approximation.draw(normal, departure);
      intervals.add(departure);
      const at = departure.parameters.slice(0, parameters.shared).map((change, k) => x[k] + change);
      shared.push(at);
      const drawn = drawAt({ departure, level: Math.exp(levelDeviation * normal()) });
      if (epidemics.length < kept) epidemics.push(drawn);
      const projected = project(drawn, travels, outlookOf(drawn, parameters.effectsIn(at)), {
        normal,
        step: walkStep(data),
      });
      forecasts.add(projected);
      totals.push(totalsOf(projected));
    }
    const weekly = intervals.finish(levelDeviation ** 2);
    return {
      ...ending,
      levelFrom,
      parameters: namedParameters(posterior, shared),
      ...effectsOf(
        posterior,
        shared,
        weekly.weeks.map(({ reproductionNumber }) => reproductionNumber.estimate),
        normal,
      ),
      ...weekly,
      placeDays: places.map((_, i) => ({
        infections: Array.from(trajectory.infections.subarray(i * data.days, (i + 1) * data.days)),
        fatality: best.parameters.outcomes.deaths.rates[i],
      })),
      series: seriesFits(posterior),
      surveys,
      projection: projectionOf(totalsOf(atMode), totals, data, parameters.observed.includes("cases")),
      forecast: forecasts.finish(),
      epidemics,
    };
  },
};

export function affordableDraws({ population, days, shares }: FitData, weeks: number): number {
  const work = 60 * population.length * days + 14 * weeks * shares.values.length;
  return clamp(50 * Math.floor(2e6 / work), 100, 400);
}

function travelsOf(shares: SparseMatrix, levelsByWeek: FitInput["futureLevels"]): SparseMatrix[] {
  const made = new Map<Float64Array | null, SparseMatrix>();
  return levelsByWeek.map((levels) => {
    const travel = made.get(levels) ?? workspaceLike(shares);
    travel.values.set(levels ? shares.values.map((share, pair) => share * levels[pair]) : shares.values);
    made.set(levels, travel);
    return travel;
  });
}

/** The region's counts in each week ahead. */
type Totals = Record<keyof Projected, number[]>;

function totalsOf({ infections, cases, deaths, admissions }: Projected): Totals {
  const ahead = (weeks: Float64Array[]) => weeks.slice(1).map(sum);
  return {
    infections: ahead(infections),
    cases: ahead(cases),
    deaths: ahead(deaths),
    admissions: ahead(admissions),
  };
}

function projectionOf(
  atMode: Totals,
  draws: Totals[],
  { firstDay, days }: FitData,
  hasCases: boolean,
): Fitted["projection"] {
  const of = (read: (totals: Totals) => number) => fromSample(read(atMode), draws.map(read));
  const inAll = (name: keyof Totals) => of((totals) => sum(totals[name]));
  return {
    infections: inAll("infections"),
    cases: hasCases ? inAll("cases") : null,
    deaths: inAll("deaths"),
    admissions: inAll("admissions"),
    weeks: atMode.deaths.map((_, week) => ({
      date: dateOf(firstDay + days + 7 * week + 6),
      infections: of(({ infections }) => infections[week]),
      deaths: of(({ deaths }) => deaths[week]),
    })),
  };
}
