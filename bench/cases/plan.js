import { cordon, cost, region } from "../measure.js";

const SECONDS = {
  london: 20,
  nym: 20,
  seoul: 20,
  italy: 120,
  "nyc-zip": undefined,
  "england-wales": undefined,
  "us-counties": 900,
};

const planOn = (name) => () => {
  const run = cordon(["plan", region(name)]);
  return [...cost(run, SECONDS[name]), { value: run.reportMegabytes(), unit: "MB of report", most: 10 }];
};

export default {
  "plan example, fitted": () => cost(cordon(["plan"]), 20),
  "plan example, assumed": () => cost(cordon(["plan", "--r0", "2.6"]), 10),
  ...Object.fromEntries(Object.keys(SECONDS).map((name) => [`plan ${name}`, planOn(name)])),
};
