import type { Warn } from "../../core/errors.js";
import { counted, listed, percent, rounded } from "../../core/words.js";
import { placeLabels } from "../../region/region.js";
import type { SpreadResult } from "./result.js";
import type { Estimated } from "./solver/estimate.js";
import { POISSON_SIZE } from "./solver/size.js";

const MUCH_INACTIVITY = 0.2;
const MUCH_OVERDISPERSION = 3;

/** Says where the fit ended on a boundary, or should not be taken at face value. */
export function warnAboutFit(result: Omit<SpreadResult, "warnings">, estimated: Estimated, warn: Warn): void {
  const { fit, options, places, otherDispersion } = result;
  if (fit.status !== "converged") {
    warn(
      estimated.hasSpike
        ? `The spread fit failed: its trend grew a spike. Use --time spline${options.prior ? "" : ", or drop --no-prior"}.`
        : `The spread fit did not converge (${fit.status}). Try --time none, or the other --dispersion.`,
    );
    return;
  }
  if (options.time === "spline" && result.defaults.includes("time"))
    warn(
      "A quadratic trend in the endemic cases narrowed to one short peak, so a spline was fitted in its place (--time).",
    );
  const unconverged = [
    ...result.comparison.flatMap(({ networks, status }) =>
      status === "converged" ? [] : `the fit with ${networks.join(" + ") || "no network"}`,
    ),
    ...(otherDispersion && otherDispersion.status !== "converged"
      ? [`the fit with ${otherDispersion.dispersion} dispersion`]
      : []),
    ...(result.backtestStatus === "converged" ? [] : ["the backtest"]),
  ];
  if (unconverged.length > 0)
    warn(`The spread model leaves out what did not converge: ${listed(unconverged, 9)}.`);
  const scored = result.backtest?.origins.length ?? 0;
  if (result.forecast && !result.defaults.includes("backtests") && scored < options.backtests)
    warn(`The spread model could make only ${scored} of the ${options.backtests} --backtests.`);
  if (options.close > places.length)
    warn(`--close is ${options.close}, but the region has only ${counted(places.length, "place")}.`);
  if (fit.atZero.length > 0)
    warn(
      `The estimate is zero for ${listed(fit.atZero, 8)}. The interval there is one-sided, from the profile likelihood.`,
    );
  if (options.time !== "none" && fit.shares.endemic > 0.5) {
    warn(
      `The endemic part takes ${percent(fit.shares.endemic)} of the cases. Its course in time can pass for a whole wave, and then hides spread. Compare with --time none.`,
    );
  }
  const withoutEndemic = placeLabels(result).filter((_, i) => places[i].endemicRate === 0);
  if (withoutEndemic.length > 0) {
    warn(
      `The endemic rate is zero in ${listed(withoutEndemic)}: there is no case there, or none that spread does not explain.`,
    );
  }
  if (fit.size?.estimate === POISSON_SIZE) warn("The counts show no overdispersion, so the fit is Poisson.");
  if (options.dispersion === "active" && estimated.inactiveShare > MUCH_INACTIVITY) {
    warn(
      `${percent(estimated.inactiveShare)} of place-days have no active case, so the size is only its floor there. --dispersion constant suits sparse counts better.`,
    );
  } else if (options.dispersion === "active" && estimated.overdispersion > MUCH_OVERDISPERSION) {
    warn(
      `The counts scatter ${rounded(estimated.overdispersion, 2)} times as much as the model allows, so its intervals are too narrow. Try --dispersion constant.`,
    );
  }
  const saturated = Math.max(
    0,
    ...[result.noLockdown ?? [], result.policyDates].flat().map((outcome) => outcome.saturatedPlaces),
  );
  if (saturated > 0) {
    warn(
      `A counterfactual passes a tenth of the population in ${counted(saturated, "place")}. The model never runs out of susceptibles, so it overstates those cases.`,
    );
  }
  if ([...result.targets, ...result.otherTargets].some((target) => !target.provedBest)) {
    warn(
      "There were too many sets of places to try them all. Some are the greedy choice improved by swaps, and are not proved best.",
    );
  }
}
