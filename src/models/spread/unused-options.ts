import { type UnusedOptions, unusedOptions } from "../../core/unused-options.js";
import type { Region } from "../../region/region.js";
import { type SpreadOptions, type SpreadSettings, spreadOptions } from "./options.js";
/** `isCompared`: the fit is also made under the other dispersion. */
export function unusedBySpread(
  region: Region,
  given: SpreadOptions,
  settings: SpreadSettings,
  isCompared: boolean,
): UnusedOptions {
  const { lags, dispersion, close, paths, forecastDays, policyDate, time, covariates } = settings;
  const { closePlaces, closeFrom } = settings;
  const closes = close > 0 || closePlaces;
  return unusedOptions("The spread model", spreadOptions, given, [
    { when: lags === 1, names: ["decay"], because: "a case stays active for one day (--lags)" },
    {
      when: dispersion === "constant" && !isCompared,
      names: ["sizeFloor"],
      because: "the dispersion is constant",
    },
    { when: !region.covariates, names: ["covariates"], because: "the region has no covariates.csv" },
    { when: time === "day", names: ["covariates"], because: "day effects take their place" },
    {
      when: time === "none" && !(covariates && region.covariates),
      names: ["prior"],
      because: "the endemic cases have no trend and no covariate",
    },
    { when: !closes, names: ["closing", "closeFrom", "closeDays"], because: "no place is closed (--close)" },
    { when: closeFrom === "today", names: ["closing"], because: "closing a place from today cuts its links" },
    { when: closeFrom !== "today", names: ["closeDays"], because: "places close from the policy date" },
    {
      when: forecastDays === 0 && !policyDate && !closes,
      names: paths ? ["paths", "seed"] : ["seed"],
      because: "there is no forecast and no policy date",
    },
    { when: forecastDays === 0, names: ["backtests"], because: "there is no forecast" },
    {
      when: paths === 0,
      names: forecastDays ? ["forecastDays", "backtests", "seed"] : ["seed"],
      because: "no path is simulated (--paths)",
    },
  ]);
}
