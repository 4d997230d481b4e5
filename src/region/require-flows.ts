import { MissingDataError } from "../core/errors.js";
import type { Region } from "./region.js";
export const FLOWS_NEEDED =
  "flows.csv, with the columns origin, destination and commuters, or --generate-flows gravity.";

export const hasFlows = ({ flows }: Pick<Region, "flows">) => flows.values.length > 0;

/** A region with no flows can be checked, but not modelled. */
export function requireFlows(region: Pick<Region, "flows">): void {
  if (!hasFlows(region))
    throw new MissingDataError(`The region has no flows.csv. The models need ${FLOWS_NEEDED}`);
}
