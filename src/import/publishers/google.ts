import { type Format, needing } from "../formats.js";
import { countyCodes } from "./county-codes.js";

export const AREA_COLUMNS = ["country", "sub_region_1", "sub_region_2"];

export const GOOGLE: Format = {
  title: "Google's workplace mobility",
  table: "activity",
  layout: needing(
    { date: [], level: ["workplaces_percent_change_from_baseline"] },
    {
      code: ["census_fips_code", "area_code"],
      country: ["country_region_code"],
      sub_region_1: [],
      sub_region_2: ["sub_region_2", "area_name"],
    },
  ),
  streams: true,
  units: { level: (change) => (100 + change) / 100 },
  tidy(table) {
    const [countries, upper, lower] = AREA_COLUMNS.map((column) => table.text(column));
    // A US state must not pass for the county of the same name.
    const named = (i: number) => lower[i] || (countries[i] === "US" ? `${upper[i]} (state)` : upper[i]);
    return table.with(
      "place",
      countyCodes(table, "code").map((code, i) => code || named(i)),
    );
  },
  hasGoogleAreas: true,
};
