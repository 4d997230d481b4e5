import { getSystemErrorMap } from "node:util";

/** The operating system's reason for a failed file operation, in its own words. Rethrows any other error. */
export function describeFailure(error: unknown): string {
  const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  if (!reason) throw error;
  return reason;
}
