import { InputError } from "../core/errors.js";

export interface Distribution {
  description: string;
  quantile(share: number): number;
}

/** All are bounded, so that no draw can leave an option's range unforeseen. */
const KINDS: Record<string, { ends: number; quantile(ends: number[], share: number): number }> = {
  uniform: { ends: 2, quantile: ([low, high], share) => low + share * (high - low) },
  "log-uniform": { ends: 2, quantile: ([low, high], share) => low * (high / low) ** share },
  triangular: {
    ends: 3,
    quantile: ([low, mode, high], share) =>
      share * (high - low) < mode - low
        ? low + Math.sqrt(share * (high - low) * (mode - low))
        : high - Math.sqrt((1 - share) * (high - low) * (high - mode)),
  },
};

/** From a table such as { uniform = [2, 3] }. `where` begins the message if it is none. */
export function distributionOf(given: unknown, where: string): Distribution {
  const entries = typeof given === "object" && given ? Object.entries(given) : [];
  const [name, ends] = entries[0] ?? [];
  const kind = entries.length === 1 && Object.hasOwn(KINDS, name) ? KINDS[name] : undefined;
  const rises =
    Array.isArray(ends) &&
    ends.every((end, k) => Number.isFinite(end) && (k === 0 || end >= ends[k - 1])) &&
    ends.at(-1) > ends[0];
  if (!kind || !rises || ends.length !== kind.ends || (name === "log-uniform" && ends[0] <= 0)) {
    throw new InputError(
      `${where} must be a list of values, or { uniform = [low, high] }, { log-uniform = [low, high] } above 0, or { triangular = [low, mode, high] }, in rising order.`,
    );
  }
  return { description: `${name}: ${ends.join(", ")}`, quantile: (share) => kind.quantile(ends, share) };
}
