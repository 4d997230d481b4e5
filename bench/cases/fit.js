import { loadRegion } from "#built/cli/load-region.js";
import { exampleCity, fitEpidemic } from "#built/index.js";
import { cordon, cost, region } from "../measure.js";

const fitOf = (name, flags = "") => cordon(["fit", region(name)], `--backtests 0 ${flags}`);

/** The power of the size by which the time of a whole fit grows, from the first of two runs to the second. */
async function growth(runs, sizeOf, unit) {
  const measured = [];
  // The first run is made twice, so that neither measure pays for compiling.
  for (const [loaded, options] of [runs[0], ...runs]) {
    const began = performance.now();
    const result = await fitEpidemic(loaded, { ...options, backtests: 0 });
    measured.push({
      seconds: (performance.now() - began) / 1000,
      size: sizeOf(loaded, result),
      steps: result.iterations,
    });
  }
  const [, small, large] = measured;
  return [
    ...[small, large].map(({ seconds, size, steps }) => ({
      value: seconds,
      unit: `s and ${steps} steps for ${size} ${unit}`,
    })),
    {
      value: Math.log(large.seconds / small.seconds) / Math.log(large.size / small.size),
      unit: "as the power",
      most: 1.2,
    },
  ];
}

export default {
  "fit london": () => cost(fitOf("london"), 3),
  "fit nym": () => cost(fitOf("nym"), 3),
  "fit us-states": () => cost(fitOf("us-states"), 20),
  "fit england-wales": () => cost(fitOf("england-wales"), 60),
  "fit us-counties": () => cost(fitOf("us-counties"), 180, 2048),
  "fit growth in flows": () =>
    growth(
      [100, 400].map((places) => [exampleCity({ places, reportingDelay: 0 }), {}]),
      ({ flows }) => flows.values.length,
      "flows",
    ),
  "fit growth in days": async () => {
    const states = await loadRegion(region("us-states"));
    return growth(
      [
        [states, { to: "2020-05-30" }],
        [states, {}],
      ],
      (_, { weeks }) => 7 * weeks.length,
      "days",
    );
  },
};
