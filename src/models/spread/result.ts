import type { SearchStatus, Status } from "../../core/status.js";
import type { RunRecord } from "../../region/run-record.js";
import type { Score } from "./backtest.js";
import type { Ahead, Counterfactuals } from "./counterfactuals.js";
import type { SpreadSettings } from "./options.js";
import type { Decomposition, Tally } from "./solver/decompose.js";
import type { DispersionChoice, Estimated, NetworkChoice } from "./solver/estimate.js";
import type { Fit } from "./solver/fit.js";
import type { Forecast } from "./solver/forecast.js";
import type { Inference } from "./solver/inference.js";
import type { Outcome } from "./solver/outcome.js";

export interface SpreadFit
  extends Pick<Fit, "status" | "logLikelihood" | "decay" | "iterations" | "residual">,
    Omit<Inference, "covariance">,
    Pick<Decomposition, "shares" | "networkShares"> {
  observations: number;
  pseudoR2: number;
  /** The effects that ended at zero, such as "home-to-work after the policy". */
  atZero: string[];
}

export interface SpreadPlace extends Tally {
  id: string;
  name: string;
  /** exp(η): endemic cases a person a day, at the trend's mean. */
  endemicRate: number;
  /** Its local effect before any policy. */
  localEffect: number;
}

export interface Impulse {
  id: string;
  /** New cases everywhere on day 7 after one more case here, before the policy and after it. */
  before: number;
  after: number | null;
  /** The same over days 1 to 7. */
  totalBefore: number;
  totalAfter: number | null;
}

export interface SpreadResult
  extends RunRecord<"spread", SpreadSettings>,
    Omit<Counterfactuals, "noLockdown"> {
  fit: SpreadFit;
  /** The fit under each choice of networks, at the same decay. */
  comparison: NetworkChoice[];
  /** The same model under the dispersion that was not chosen. Null with no network. */
  otherDispersion: DispersionChoice | null;
  reproduction: Estimated["reproduction"];
  days: (Decomposition["byDay"][number] & { date: string })[];
  places: SpreadPlace[];
  impulse: Impulse[];
  observedCases: number;
  /** Had the effects stayed as before the policy date. Null without one. */
  noLockdownCases: number | null;
  noLockdown: Outcome | null;
  /** Null unless places close from today. */
  ahead: Ahead | null;
  forecast: (Forecast & { levels: number[] }) | null;
  /** `origins` are the last fitted dates. `network` is null if the fit has none. */
  backtest: { origins: string[]; network: Score | null; noNetwork: Score; lastValue: Score } | null;
  /** `failed` if one of the backtest's fits did not converge, so that there is no backtest. */
  backtestStatus: SearchStatus;
}

export function convergedSpread(result: SpreadResult): SpreadResult | undefined {
  const { fit, comparison, otherDispersion } = result;
  if (fit.status !== "converged") return undefined;
  return {
    ...result,
    comparison: comparison.filter(({ status }) => status === "converged"),
    otherDispersion: otherDispersion?.status === "converged" ? otherDispersion : null,
  };
}

/** How each fit behind a result ended. */
export function spreadStatuses({ fit, comparison, otherDispersion, backtestStatus }: SpreadResult): Status[] {
  return [
    fit.status,
    ...comparison.map(({ status }) => status),
    otherDispersion?.status ?? "converged",
    backtestStatus ?? "converged",
  ];
}
