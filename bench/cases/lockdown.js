import { cordon, cost, region } from "../measure.js";

const lockdown = (name, flags) => cordon(["lockdown", region(name)], `--ascertainment 0.1 ${flags}`);

export const LARGE_LOCKDOWNS = {
  "england-wales": "--start 2020-03-23 --economy trade",
  "us-counties": "--start 2020-03-22 --policy destination --economy fixed-wages",
};

export default {
  "frontier nym": () =>
    cost(
      cordon(
        ["frontier", region("nym")],
        "--start 2020-03-22 --ascertainment 0.1 --r0 2.94 --until 2020-04-30",
      ),
      60,
    ),
  "lockdown nym": () => cost(lockdown("nym", "--start 2020-03-22 --r0 2.94"), 8, 500),
  "lockdown nyc-zip": () =>
    cost(lockdown("nyc-zip", "--start 2020-04-05 --policy destination --economy trade"), 180),
  "lockdown england-wales": () => cost(lockdown("england-wales", LARGE_LOCKDOWNS["england-wales"]), 300),
  "lockdown us-counties": () => cost(lockdown("us-counties", LARGE_LOCKDOWNS["us-counties"]), 600, 4096),
  "trade us-counties": () =>
    cost(lockdown("us-counties", "--start 2020-03-22 --policy destination --economy trade"), 900, 4096),
};
