import { dateOf, dayOf } from "../../../core/days.js";
import { InputError, MissingDataError, type Warn } from "../../../core/errors.js";
import { counted, whole } from "../../../core/words.js";
import { sum } from "../../../numerics/vectors.js";
import { type Cases, lastDayOf, populations, type Region } from "../../../region/region.js";
import { requireFlows } from "../../../region/require-flows.js";
import {
  FEWEST_CASES,
  FEWEST_DAYS,
  isCommuting,
  NETWORKS,
  type NetworkName,
  type SpreadSettings,
} from "../options.js";
import { furtherNetworks, networkFile } from "./further-networks.js";
import { buildNetworks, type Networks } from "./networks.js";

/** The data and the model's form, as plain data that can be sent to another thread. */
export interface Study
  extends Pick<SpreadSettings, "lags" | "dispersion" | "sizeFloor" | "time" | "prior" | "localByPlace"> {
  population: Float64Array;
  networks: Networks;
  used: NetworkName[];
  /** Day 0, counted from 1970-01-01. */
  firstDay: number;
  days: number;
  /** New cases, place by place within each day, from day −lags. */
  cases: Float64Array;
  /** Each fitted day's value of the day before. */
  covariates: { name: string; values: Float64Array }[];
  /** The first day with D = 1; null if there is no policy. */
  policyDay: number | null;
}

export const FEWEST_DAYS_A_SIDE = 3;
const MOST_DAY_EFFECTS = 500;

export function casesOn({ cases, population, lags }: Study, day: number): Float64Array {
  return cases.subarray((day + lags) * population.length, (day + lags + 1) * population.length);
}

/** The cases that are fitted. */
export function fittedCases({ cases, population, lags, days }: Study): Float64Array {
  return cases.subarray(lags * population.length, (lags + days) * population.length);
}

export function buildStudy(region: Region, settings: SpreadSettings, warn: Warn): Study {
  const { cases, places } = region;
  requireFlows(region);
  if (!cases)
    throw new MissingDataError("The spread model needs cases.csv, with the columns date, place and cases.");
  const covariates = settings.covariates && settings.time !== "day" ? region.covariates : undefined;
  if (region.covariates && settings.covariates && !covariates)
    warn("Day effects absorb anything that varies by date alone, so covariates.csv was not used.");
  const { from, to } = fittedWindow(cases, covariates, settings);
  if (covariates && !settings.to && to < lastDayOf(cases)) {
    warn(
      `covariates.csv ends on ${dateOf(covariates.lastDay)}, so later cases were not fitted. --no-covariates fits them all.`,
    );
  }
  const days = to - from + 1;

  const { lags, dispersion, sizeFloor, time, prior, localByPlace } = settings;
  const counts = new Float64Array((lags + Math.max(days, 0)) * places.length);
  for (let day = from - lags; day <= to; day++)
    counts.set(cases.rows[day - cases.firstDay] ?? [], (day - from + lags) * places.length);
  const total = sum(counts.subarray(lags * places.length));
  if (days < FEWEST_DAYS || total < FEWEST_CASES) {
    throw new MissingDataError(
      `cases.csv is too short to fit: it gives ${counted(Math.max(days, 0), "day")} and ${counted(total, "case")} from ${dateOf(from)} to ${dateOf(to)}. ` +
        `The spread model needs ${FEWEST_DAYS} days and ${FEWEST_CASES} cases. Add dates, or widen --from and --to.`,
    );
  }
  if (time === "day" && days > MOST_DAY_EFFECTS) {
    throw new InputError(
      `--time day takes at most ${MOST_DAY_EFFECTS} days, not ${whole(days)}. Use --time week, or narrow --from and --to.`,
    );
  }
  const networks = buildNetworks(region.flows, furtherNetworks(region, settings.networks, warn));
  return {
    population: populations(region),
    networks,
    used: usableNetworks(networks, settings, warn),
    firstDay: from,
    days,
    cases: counts,
    covariates:
      covariates?.columns.map(({ name, values }) => ({
        name,
        values: values.slice(from - 1 - covariates.firstDay, to - covariates.firstDay),
      })) ?? [],
    policyDay: policyDayOf(settings, from, to),
    lags,
    dispersion,
    sizeFloor,
    time,
    prior,
    localByPlace,
  };
}

/** The days fitted by default: from once cases are under way, and only where covariates reach. */
function defaultWindow(cases: Cases, covariates: Region["covariates"], lags: number) {
  let total = 0;
  const underWay = cases.rows.findIndex((row) => {
    total += sum(row);
    return total >= FEWEST_CASES;
  });
  // A cumulative series opens with its whole backlog, which must first stop counting as active.
  const hasBacklog = cases.startsWithBacklog && underWay === 0;
  return {
    from: Math.max(
      cases.firstDay + Math.max(underWay, 0) + 1 + (hasBacklog ? lags : 0),
      (covariates?.firstDay ?? -Infinity) + 1,
    ),
    to: Math.min(lastDayOf(cases), (covariates?.lastDay ?? Infinity) + 1),
  };
}

function fittedWindow(cases: Cases, covariates: Region["covariates"], settings: SpreadSettings) {
  const usual = defaultWindow(cases, covariates, settings.lags);
  const from = settings.from ? dayOf(settings.from) : usual.from;
  const to = settings.to ? dayOf(settings.to) : usual.to;
  for (const [flag, day] of Object.entries({ from, to }).filter(
    ([name]) => settings[name as "from" | "to"],
  )) {
    if (day < cases.firstDay || day > lastDayOf(cases)) {
      throw new InputError(
        `--${flag} ${dateOf(day)} is outside cases.csv. Choose a date from ${dateOf(cases.firstDay)} to ${dateOf(lastDayOf(cases))}.`,
      );
    }
  }
  if (settings.from && settings.to && from > to)
    throw new InputError(`--from ${settings.from} is after --to ${settings.to}. Swap them.`);
  if (
    covariates &&
    (from > to || from <= covariates.firstDay || to > covariates.lastDay + 1) &&
    defaultWindow(cases, undefined, settings.lags).from <= to
  ) {
    throw new InputError(
      `covariates.csv runs from ${dateOf(covariates.firstDay)} to ${dateOf(covariates.lastDay)}, and each fitted day needs the row of the day before. ` +
        "Keep --from and --to within that, or use --no-covariates.",
    );
  }
  return { from, to };
}

function policyDayOf({ policyDate, closeFrom }: SpreadSettings, from: number, to: number): number | null {
  if (!policyDate) {
    if (closeFrom === "policy-date")
      throw new InputError("--close-from policy-date needs --policy-date. Give it, or close from today.");
    return null;
  }
  const [earliest, latest] = [from + FEWEST_DAYS_A_SIDE, to + 1 - FEWEST_DAYS_A_SIDE];
  if (dayOf(policyDate) >= earliest && dayOf(policyDate) <= latest) return dayOf(policyDate) - from;
  throw new InputError(
    `--policy-date ${policyDate} needs ${FEWEST_DAYS_A_SIDE} fitted days on each side. Choose one from ${dateOf(earliest)} to ${dateOf(latest)}, or widen --from and --to.`,
  );
}

export function isEmptyNetwork(networks: Networks, name: NetworkName): boolean {
  if (name === "home-to-home") return networks.homeToHome.scale === 0;
  return !(isCommuting(name) ? networks.workToHome.values : networks.further[name].into).some(
    (value) => value > 0,
  );
}

function usableNetworks(networks: Networks, settings: SpreadSettings, warn: Warn): NetworkName[] {
  const wanted = [
    ...NETWORKS.filter((name) => settings.networks.includes(name)),
    ...Object.keys(networks.further),
  ];
  for (const name of wanted.filter((network) => isEmptyNetwork(networks, network)))
    warn(
      `${isCommuting(name) ? "flows.csv" : networkFile(name)} gives the ${name} network no link, so it was left out.`,
    );
  return wanted.filter((name) => !isEmptyNetwork(networks, name));
}
