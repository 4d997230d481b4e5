// Whether every fit behind the spread model's report converges, on every region.
import { estimateSpread } from "#built/index.js";
import { POLICY_DATES, realRegion } from "../figures.js";

async function convergence(name) {
  const region = await realRegion(name);
  const [statuses, shares] = [[], []];
  let splines = 0;
  for (const dispersion of ["active", "constant"]) {
    for (const policyDate of [null, POLICY_DATES[name]]) {
      const result = await estimateSpread(region, { dispersion, policyDate, paths: 8 });
      statuses.push(
        ...[result.fit, result.otherDispersion, ...result.comparison].map(({ status }) => status),
        result.backtestStatus,
      );
      splines += Number(result.options.time === "spline");
      if (!policyDate)
        shares.push({
          value: 100 * result.fit.shares.network,
          unit: `% along the network if ${dispersion}`,
          digits: 2,
        });
    }
  }
  return [
    {
      value: statuses.filter((status) => status !== "converged").length,
      unit: `of ${statuses.length} did not converge`,
      most: 0,
    },
    { value: splines, unit: "of 4 runs took a spline" },
    ...shares,
  ];
}

export default Object.fromEntries(
  Object.keys(POLICY_DATES).map((name) => [`spread ${name}`, () => convergence(name)]),
);
