import { quantile } from "#built/numerics/vectors.js";
import { LARGE_LOCKDOWNS } from "../cases/lockdown.js";
import { cordon, region } from "../measure.js";
import { releasedMain } from "../release.js";

const median = (runs) => quantile(Float64Array.from(runs, ({ seconds }) => seconds).sort(), 0.5);

/** Runs a command under the release and under the checkout, in turns. */
function race(words, flags, least, { rounds = 1, ...options } = {}) {
  const main = releasedMain();
  const pairs = Array.from({ length: rounds }, () => [
    cordon(words, flags, { ...options, main }),
    cordon(words, flags, options),
  ]);
  const [before, now] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  const figures = [
    { value: before, unit: "s released" },
    { value: now, unit: "s now" },
    { value: before / now, unit: "times as fast", least },
  ];
  return { figures, runs: pairs[0] };
}

const lockdownOn = (name) => () => {
  const { figures, runs } = race(
    ["lockdown", region(name)],
    `--ascertainment 0.1 ${LARGE_LOCKDOWNS[name]}`,
    3,
  );
  const [before, now] = runs.map((run) => run.results().policies);
  const worse = Object.keys(before).map((policy) => now[policy].welfareLoss / before[policy].welfareLoss - 1);
  return [...figures, { value: 100 * Math.max(...worse), unit: "% more loss at worst", most: 0.5 }];
};

export default {
  "check england-wales": () =>
    race(["check", region("england-wales")], "--json", 2, { rounds: 15, out: null }).figures,
  "lockdown england-wales": lockdownOn("england-wales"),
  "lockdown us-counties": lockdownOn("us-counties"),
  "estimate avoidance us-states": () => race(["estimate", "avoidance", region("us-states")], "", 10).figures,
};
