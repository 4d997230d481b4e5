import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { cordon, cost, region, scratch } from "../measure.js";

const SWEEP = `[sweep]
draws = 40
[options]
start = 2020-03-22
ascertainment = 0.1
[vary]
r0 = { uniform = [2, 3.2] }
value-of-life = { log-uniform = [20, 150] }
`;

export default {
  "sweep threads"() {
    const file = join(scratch(), "sweep.toml");
    writeFileSync(file, SWEEP);
    const pair = () =>
      [1, 2].map((threads) => cordon(["sweep", file, region("nym")], `--threads ${threads}`));
    const gain = ([one, two]) => one.seconds / two.seconds;
    const pairs = [pair(), pair(), pair()].sort((a, b) => gain(a) - gain(b));
    return [
      ...cost(pairs[1][1]),
      { value: gain(pairs[1]), unit: "times as fast as one thread, the median of three", least: 1.7 },
      { value: gain(pairs[0]), unit: "at worst" },
      { value: gain(pairs[2]), unit: "at best" },
    ];
  },
};
