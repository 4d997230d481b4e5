// The best allocation beside each rule, at the start of two countries' campaigns.
import { resultsOf } from "../figures.js";

function deaths(name, flags) {
  const { none, best, floor, ...rules } = resultsOf("vaccines", name, flags).allocations;
  return [
    ...Object.entries({ none, ...rules, best, floor }).map(([unit, { deaths: value }]) => ({
      value,
      unit,
      digits: 4,
    })),
    ...Object.entries(rules).map(([rule, { excess }]) => ({
      value: 100 * excess.shareOfDraws,
      unit: `% of draws beat ${rule}`,
      least: 95,
    })),
  ];
}

export default {
  "vaccines italy": () => deaths("italy", "--start 2020-12-27 --doses-per-week 600000"),
  "vaccines us-states": () => deaths("us-states", "--start 2020-12-14 --doses-per-week 5000000"),
};
