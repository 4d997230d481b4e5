/**
 * How a solver ended. Only `converged` is an answer. After `iteration-limit` or `failed`, results.json holds
 * the best point reached, and nothing else may show it. `infeasible` means that nothing meets the goal.
 */
export type Status = "converged" | "iteration-limit" | "failed" | "infeasible";

/** The endings of a search that has no goal to miss. */
export type SearchStatus = Exclude<Status, "infeasible">;

/** The first ending that is not an answer, if there is one. */
export function overallStatus(statuses: readonly Status[]): Status {
  return statuses.find((status) => status !== "converged") ?? "converged";
}
