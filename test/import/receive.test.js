import { expect, test } from "vitest";
import { receive } from "#src/app/work/receive.js";
import { SMALL_FILES } from "../support/regions.js";

const BEDS = { "beds.csv": "place,beds\n01001,40\n" };
const GENERATED = { "cordon.toml": "[region]\ngenerated = true\n" };
const { "places.csv": places, "flows.csv": flows, "cases.csv": cases } = SMALL_FILES;
const renamed = places.replace("Centre", "Port").replace("Northside", "Hills");

test.each([
  ["the same places and flows", {}, { "places.csv": places, "flows.csv": flows, "cases.csv": cases }, true],
  ["new names alone", {}, { "places.csv": renamed }, true],
  ["another region with the same ids", {}, { "places.csv": renamed, "flows.csv": flows }, false],
  ["an edit of a generated region", GENERATED, { "places.csv": places }, true],
  [
    "a whole region with a generated one's ids",
    GENERATED,
    { "places.csv": places, "flows.csv": flows, "cases.csv": cases },
    false,
  ],
])("the open region's other files stay only where they belong: %s", async (_, settings, dropped, stays) => {
  const given = Object.entries(dropped).map(([name, text]) => new File([text], name));
  const { files, waiting } = await receive(given, { ...SMALL_FILES, ...BEDS, ...settings });
  expect({ waiting, stays: "beds.csv" in files }).toEqual({ waiting: [], stays });
});
