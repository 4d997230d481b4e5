/** A typed value as text that can be read in one way only. */
export function cellText(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "" : value.toISOString().slice(0, 10);
  const text = String(value ?? "");
  // 1.234 could be thousands in a file with decimal commas, but 1.2340 cannot.
  return typeof value === "number" && /\.\d{3}$/.test(text) ? `${text}0` : text;
}
