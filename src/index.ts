import { checkReport } from "./check/report/index.js";
import { commandNamed } from "./commands.js";
import { estimateReport } from "./estimate/report/index.js";
import { closuresReport } from "./models/closures/report/index.js";
import type { AnyResult } from "./models/command.js";
import { disclosureReport } from "./models/disclosure/report/index.js";
import { fitReport } from "./models/fit/report/index.js";
import { frontierReport, lockdownReport } from "./models/lockdown/report/index.js";
import { spreadReport } from "./models/spread/report/index.js";
import { vaccinesReport } from "./models/vaccines/report/index.js";
import { planReport } from "./plan/report/index.js";
import type { Region } from "./region/region.js";
import { renderResult } from "./render/page.js";
import type { Report } from "./render/report.js";

export { type CheckResult, checkRegion } from "./check/check.js";
export type { Context, Progress } from "./core/context.js";
export { InputError } from "./core/errors.js";
export { type PolicyRule, readPolicy } from "./epidemic/policy-file.js";
export { type EstimateResult, estimate } from "./estimate/estimate.js";
export { withEstimates } from "./estimate/with-estimates.js";
export type { ImportFile } from "./import/blocks.js";
export { type ImportResult, importFiles } from "./import/import-files.js";
export type { ImportOptions } from "./import/options.js";
export { type ClosuresOptions, planClosures } from "./models/closures/closures.js";
export { type PlaceLevel, readLevels } from "./models/closures/levels-file.js";
export type { ClosuresResult } from "./models/closures/result.js";
export { compareDisclosure } from "./models/disclosure/disclosure.js";
export type { DisclosureOptions } from "./models/disclosure/options.js";
export type { DisclosureResult } from "./models/disclosure/result.js";
export type { EstimateOptions } from "./models/estimator-options.js";
export { fitEpidemic } from "./models/fit/fit.js";
export type { FitOptions } from "./models/fit/options.js";
export type { FitResult } from "./models/fit/result.js";
export { type FrontierOptions, type FrontierResult, traceFrontier } from "./models/lockdown/frontier.js";
export { type LockdownOptions, planLockdown } from "./models/lockdown/lockdown.js";
export type { PolicyResult } from "./models/lockdown/policy-result.js";
export type { LockdownResult } from "./models/lockdown/result.js";
export type { SpreadOptions } from "./models/spread/options.js";
export type { SpreadResult } from "./models/spread/result.js";
export { estimateSpread } from "./models/spread/spread.js";
export type { VaccinesResult } from "./models/vaccines/result.js";
export { allocateVaccines, type VaccinesOptions } from "./models/vaccines/vaccines.js";
export type { PlanOptions } from "./plan/options.js";
export { plan } from "./plan/plan.js";
export type { PlanResult } from "./plan/result.js";
export { exampleCity } from "./region/example/example-city.js";
export type { ExampleOptions } from "./region/example/options.js";
export type { RegionFiles } from "./region/files.js";
export type { ReadingOptions } from "./region/options.js";
export { readRegion } from "./region/read-region.js";
export type { Place, Region } from "./region/region.js";

// The command loads a report when it needs one. These two functions return at once, so here all are loaded.
const MODEL_REPORTS = {
  fit: fitReport,
  lockdown: lockdownReport,
  closures: closuresReport,
  spread: spreadReport,
  disclosure: disclosureReport,
};
const REPORTS = {
  ...MODEL_REPORTS,
  plan: planReport(MODEL_REPORTS),
  vaccines: vaccinesReport,
  check: checkReport,
  frontier: frontierReport,
  estimate: estimateReport,
};

type Result = Parameters<(typeof REPORTS)[keyof typeof REPORTS]["tables"]>[0];
const reportOn = ({ command }: Result): Report<AnyResult> => REPORTS[command];

/** The report on a result, as one HTML page that works offline. `region` is the one that the result came from. */
export function renderReport(region: Region, result: Result): string {
  return renderResult(reportOn(result), region, result, commandNamed(result.command).status(result));
}

/** A result's tidy CSV files, by name. */
export function resultTables(result: Result): Record<string, string> {
  return reportOn(result).tables(result);
}
