// The value of life at which London's advice flips. Italy needs little or nothing more in early July 2020, and a good deal in late October.
import { plan } from "#built/index.js";
import { realRegion } from "../figures.js";

async function levelFrom(start, target) {
  const { announcement } = await plan(await realRegion("italy"), {
    start,
    only: ["lockdown"],
    policy: ["uniform"],
    horizon: 730,
    fit: { backtests: 0 },
  });
  return [{ value: announcement.overall.level, unit: `of today's commuting from ${start}`, ...target }];
}

/** Under the paper's cost, an independent prototype lets the epidemic run at a value of life of 45, and suppresses it at 100. */
async function londonFlips() {
  const options = { start: "2020-03-23", only: ["lockdown"], fit: { backtests: 0 } };
  const flipUnder = async (costModel, target) => ({
    value: (await plan(await realRegion("london"), { ...options, costModel })).flip.valueOfLife,
    unit: `years' wages under the ${costModel} cost`,
    ...target,
  });
  return [await flipUnder("paper", { least: 45.5, most: 99.5 }), await flipUnder("measured")];
}

export default {
  "advice london": londonFlips,
  "advice italy, July": () => levelFrom("2020-07-06", { least: 0.95 }),
  "advice italy, October": () => levelFrom("2020-10-26", { most: 0.7 }),
};
