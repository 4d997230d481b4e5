import { counted, listed, quoted, whole } from "../core/words.js";
import type { FileReport } from "./tally.js";

const UNITS: Record<string, string> = {
  "places.csv": "people",
  "flows.csv": "commuters",
  "flows-weekend.csv": "commuters",
  "mobility.csv": "trips",
  "spending.csv": "spent",
  "cases.csv": "cases",
  "visits.csv": "visits",
  "deaths.csv": "deaths",
  "ages.csv": "people",
  "beds.csv": "beds",
  "hospital.csv": "admissions",
};

/** What was kept from a file and what was left out, in words. */
export function describeImport({
  file,
  layout,
  into,
  kept,
  outside,
  otherDates,
  matched,
}: FileReport): string {
  const amountOf = ({ amount }: { amount?: number }) =>
    amount === undefined ? "" : ` (${whole(amount)} ${UNITS[into.replace("-releases", "")]})`;
  const rowsOf = ({ rows }: { rows: number }) => counted(rows, into.endsWith(".csv") ? "row" : "feature");
  return [
    `${file} → ${into}, read as ${layout}.`,
    `Kept ${rowsOf(kept)} for ${counted(kept.places, "place")}${amountOf(kept)}${kept.from ? `, from ${kept.from} to ${kept.to}` : ""}.`,
    matched,
    outside.rows > 0 &&
      `Left out ${rowsOf(outside)}${amountOf(outside)} outside the region, such as ${listed(outside.largest.map(quoted), 4)}.`,
    otherDates > 0 && `Left out ${counted(otherDates, "row")} on other dates.`,
  ]
    .filter(Boolean)
    .join(" ");
}
