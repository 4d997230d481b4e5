import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { cordon, cost, scratch } from "../measure.js";

const SWEEP = `[sweep]
draws = 23
[vary]
r0 = { uniform = [2, 3.2] }
value-of-life = { log-uniform = [20, 150] }
`;

export default {
  "sweep threads"() {
    const file = join(scratch(), "sweep.toml");
    writeFileSync(file, SWEEP);
    const [one, two] = [1, 2].map((threads) => cordon(["sweep", file], `--threads ${threads}`));
    return [
      ...cost(two),
      { value: one.seconds / two.seconds, unit: "times as fast as one thread", least: 1.7 },
    ];
  },
};
