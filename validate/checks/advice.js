// Italy needs little or nothing more in early July 2020, and a good deal in late October.
import { plan } from "#built/index.js";
import { realRegion } from "../figures.js";

async function levelFrom(start, target) {
  const { announcement } = await plan(await realRegion("italy"), {
    start,
    only: ["lockdown"],
    policy: ["uniform"],
    economy: "fixed-wages",
    horizon: 730,
    fit: { backtests: 0 },
  });
  return [{ value: announcement.overall.level, unit: `of today's commuting from ${start}`, ...target }];
}

export default {
  "advice italy, July": () => levelFrom("2020-07-06", { least: 0.95 }),
  "advice italy, October": () => levelFrom("2020-10-26", { most: 0.7 }),
};
