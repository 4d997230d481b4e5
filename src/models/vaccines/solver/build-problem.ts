import { dayOf } from "../../../core/days.js";
import type { Warn } from "../../../core/errors.js";
import { type PolicyRule, policyFromRules } from "../../../epidemic/policy-file.js";
import { sum } from "../../../numerics/vectors.js";
import { casesThrough } from "../../../region/infections.js";
import type { Region } from "../../../region/region.js";
import type { Fit } from "../../fitted-epidemic.js";
import type { VaccinesSettings } from "../options.js";
import { weeklySupply } from "../supply.js";
import { ageOrders } from "./age-order.js";

const RECENT_DAYS = 14;

/** The problem, and the weights by which each rule shares out doses. */
export function buildProblem(
  region: Region,
  { fit, epidemic }: Fit,
  settings: VaccinesSettings,
  rules: readonly PolicyRule[] | undefined,
  warn: Warn,
) {
  const { best, start } = epidemic;
  const [{ population }, { recent, recentDays }] = [best.parameters, best.state];
  const { orders, old } = ageOrders(region, fit.disease.values, settings);
  if (!region.health?.ages)
    warn(
      `The region has no ages.csv, so a dose protects a person of average risk.${sum(old) > 0 ? "" : " Doses by the old are then doses by population."}`,
    );
  const travel = rules ? epidemic.travel : epidemic.travelToday;
  const supply = weeklySupply(region, settings, start, warn);
  const limits = {
    supply,
    pace: population.map((people) => settings.pace * people),
    willing: Float64Array.from(orders, ({ doses }) => doses[doses.length - 1]),
    least: new Float64Array(supply.length * population.length),
  };
  const { delay, infectionEfficacy, deathEfficacy, weeks } = settings;
  const restriction = policyFromRules(rules ?? [], region.places, travel, 7 * weeks);
  const [before, now] = [RECENT_DAYS, 0].map((days) => casesThrough(region, dayOf(start) - 1 - days));
  const reported = now.map((count, i) => count - before[i]);
  // Where no case is reported, the fit's infections stand in.
  const cases =
    sum(reported) > 0
      ? reported
      : population.map((_, i) =>
          sum(recent.subarray(i * recentDays, (i + 1) * recentDays).subarray(-RECENT_DAYS)),
        );
  return {
    problem: { best, travel, restriction, orders, limits, delay, infectionEfficacy, deathEfficacy },
    weights: { population, oldest: sum(old) > 0 ? old : population, cases },
  };
}
