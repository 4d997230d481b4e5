// Cordon, refitting and announcing each fortnight, beside tiers by weekly cases, on generated outbreaks.
import { Tinypool } from "tinypool";
import { standardDeviation, sum } from "#built/numerics/vectors.js";
import { percentOf } from "../figures.js";
import { play, thresholdRule } from "../rehearsal/play.js";

const seedsFrom = (first, count) => Array.from({ length: count }, (_, k) => first + k);
const TUNING_SEEDS = seedsFrom(100, 20);
/** Half of the outbreaks are played at each value of life. The lower often favours letting the epidemic run its course. */
const TRIALS = { 45: seedsFrom(200, 10), 15: seedsFrom(210, 10) };

const LADDERS = [
  [0.9, 0.8, 0.7],
  [0.8, 0.65, 0.5],
  [0.7, 0.55, 0.4],
  [0.6, 0.5, 0.4],
  [0.6, 0.4, 0.2],
];
const RULES = [2, 5, 10, 25, 50, 100, 200].flatMap((first) =>
  [2, 4].flatMap((ratio) => LADDERS.map((levels) => ({ first, ratio, levels }))),
);

const meanOf = (runs, name) => sum(runs.map((run) => run[name])) / runs.length;
const overflowing = (runs) => percentOf(runs.map(({ overflow }) => overflow > 0));
const playRule = (seeds, valueOfLife, rule) =>
  Promise.all(seeds.map((seed) => play(seed, valueOfLife, thresholdRule(rule))));

/** The cheapest rule on other outbreaks, and the cheapest of those that seldom overflow there. */
async function tunedRules(valueOfLife) {
  const scored = [];
  for (const rule of RULES) scored.push({ rule, runs: await playRule(TUNING_SEEDS, valueOfLife, rule) });
  scored.sort((a, b) => meanOf(a.runs, "cost") - meanOf(b.runs, "cost"));
  const least = Math.max(10, Math.min(...scored.map(({ runs }) => overflowing(runs))));
  return { cheapest: scored[0].rule, safe: scored.find(({ runs }) => overflowing(runs) <= least).rule };
}

async function rehearse(valueOfLife) {
  const seeds = TRIALS[valueOfLife];
  const pool = new Tinypool({
    filename: new URL("../rehearsal/play.js", import.meta.url).href,
    name: "playCordon",
  });
  const [cordon, rules] = await Promise.all([
    Promise.all(seeds.map((seed) => pool.run({ seed, valueOfLife }))).finally(() => pool.destroy()),
    tunedRules(valueOfLife),
  ]);
  const [safe, cheapest] = await Promise.all(
    [rules.safe, rules.cheapest].map((rule) => playRule(seeds, valueOfLife, rule)),
  );
  const figuresOf = (name, runs) => [
    { value: meanOf(runs, "cost"), unit: `days of income under ${name}` },
    { value: meanOf(runs, "deaths"), unit: "deaths in 100,000" },
    { value: overflowing(runs), unit: "% overflow" },
    { value: meanOf(runs, "overflow"), unit: "days of all beds over" },
  ];
  const fortnights = cordon.flatMap(({ log }) => log);
  const watched = fortnights.filter(({ count }) => count !== undefined);
  return [
    ...figuresOf("Cordon", cordon),
    ...figuresOf(`the safe rule ${JSON.stringify(rules.safe)}`, safe),
    ...figuresOf(`the cheapest rule ${JSON.stringify(rules.cheapest)}`, cheapest),
    { value: meanOf(cordon, "cost") / meanOf(safe, "cost"), unit: "times the safe rule's cost", most: 1 },
    ...Object.entries({ safe, cheapest }).map(([name, runs]) => ({
      value: standardDeviation(cordon.map(({ cost }, k) => cost - runs[k].cost)) / Math.sqrt(seeds.length),
      unit: `days of standard error against the ${name} rule`,
    })),
    { value: percentOf(cordon.map(({ cost }, k) => cost < safe[k].cost)), unit: "% of outbreaks cheaper" },
    {
      value: percentOf(fortnights.map(({ recommended }) => !recommended)),
      unit: "% of fortnights with no fit",
    },
    {
      value: percentOf(watched.map(({ count, triggers }) => count > triggers.tightenAbove)),
      unit: "% above the trigger to tighten",
    },
    {
      value: percentOf(watched.map(({ count, triggers }) => count < triggers.easeBelow)),
      unit: "% below the one to ease",
    },
  ];
}

export default Object.fromEntries(
  Object.keys(TRIALS).map((value) => [`rehearsal, a life at ${value} wages`, () => rehearse(Number(value))]),
);
