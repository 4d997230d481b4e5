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
    const [one, two] = [1, 2].map((threads) =>
      cordon(["sweep", file, region("nym")], `--threads ${threads}`),
    );
    return [
      ...cost(two),
      { value: one.seconds / two.seconds, unit: "times as fast as one thread", least: 1.7 },
    ];
  },
};
