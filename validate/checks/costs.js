// The cost of the commuting that really ran, beside the output that was really lost.
import { readFileSync } from "node:fs";
import { readFolder } from "#built/cli/load-region.js";
import { dayOf } from "#built/core/days.js";
import { readRegion } from "#built/index.js";
import { compareOutput } from "#built/models/lockdown/calibration/calibrate-cost.js";
import { MEMORY_LIMITS } from "#built/models/lockdown/resolve-options.js";
import { setUpLockdown } from "#built/models/lockdown/set-up.js";
import { sum } from "#built/numerics/vectors.js";
import { region as folderOf } from "../../bench/measure.js";
import { moreActivity, morePath } from "../figures.js";

/** With Google's workplace activity, on which the curve was fitted. The region's own output does not correct the curve here. */
async function misses(name, from, isCompared, most) {
  const files = Object.entries(readFolder(folderOf(name))).filter(([file]) => !file.startsWith("mobility"));
  const output = readFileSync(morePath(name, "output.csv"));
  const region = await readRegion({
    ...Object.fromEntries(files),
    ...moreActivity(name),
    "output.csv": output,
  });
  return ["measured", "paper"].map((costModel) => {
    const given = { costModel, economy: "fixed-wages", start: "2020-01-01", horizon: 1, policy: ["uniform"] };
    const { problem } = setUpLockdown(region, { given, limits: MEMORY_LIMITS }, () => {});
    const rows = compareOutput(region, problem, dayOf("2021-01-01")).filter(
      (row) => row.to >= dayOf(from) && isCompared(row.area),
    );
    return {
      value:
        (100 * sum(rows.map(({ level, modelledLoss }) => Math.abs(1 - level - modelledLoss)))) / rows.length,
      unit: `points off over ${rows.length} periods, with the ${costModel} cost at fixed wages`,
      ...(costModel === "measured" && { most }),
    };
  });
}

export default {
  "costs, UK months": () => misses("england-wales", "2020-03-01", () => true, 3.5),
  "costs, US states' quarters": () =>
    misses("us-states", "2020-04-01", ({ places }) => places.length === 1, 4.5),
};
