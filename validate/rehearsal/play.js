// Plays one outbreak under a government that sets levels each fortnight, and counts what it really cost.
import { plan, readRegion } from "#built/index.js";
import { sum } from "#built/numerics/vectors.js";
import { TELEWORK, World } from "./world.js";

const REVIEW_DAYS = 14;
/** A vaccine comes after this long on average, and within a year for certain. */
const VACCINE_DAYS = 180;
const LAST_DAY = 364;
const DISCOUNT = 1 / VACCINE_DAYS + 0.04 / 365;
/** The government first acts when the region has this many weekly cases for 100,000 people. */
const ALARM = 10;
/** Patients infected before the last day go on arriving for this long. */
const AFTERMATH_DAYS = 30;

/** Gives the cost in days of income, at a value of life, and the bed-days over capacity as days of all the beds. */
export async function play(seed, valueOfLife, decide) {
  const world = new World(seed);
  const { population, present, places } = world;
  const people = sum(population);
  const open = places.map(() => 1);
  while (sum(world.weeklyRates().map((rate, i) => rate * population[i])) < ALARM * people) world.step(open);
  const start = world.day;
  for (let day = 0; day < LAST_DAY; day += REVIEW_DAYS) {
    const levels = await decide(world, LAST_DAY - day);
    for (let k = 0; k < REVIEW_DAYS; k++) world.step(levels);
  }
  for (let k = 0; k < AFTERMATH_DAYS; k++) world.step(places.map(() => 0));

  const wageBills = present.map((workers, j) => workers * places[j].wage);
  const discounted = (onDay) =>
    sum(Array.from({ length: LAST_DAY }, (_, t) => Math.exp(-DISCOUNT * t) * onDay(start + t)));
  const income = discounted(
    (day) =>
      ((1 - TELEWORK) * sum(wageBills.map((bill, j) => bill * (1 - world.levels[day][j])))) / sum(wageBills),
  );
  const deaths = discounted((day) => sum(world.infections[day].map((count, i) => count * world.fatality[i])));
  return {
    cost: income + (valueOfLife * 365 * deaths) / people,
    income,
    deaths: (1e5 * deaths) / people,
    overflow: sum(world.occupied.map((inUse) => Math.max(inUse / world.beds - 1, 0))),
    peakLoad: Math.max(...world.occupied) / world.beds,
  };
}

/** Tiers by each place's weekly cases: each is `ratio` times the threshold of the one before. */
export function thresholdRule({ first, ratio, levels }) {
  return (world) =>
    world.weeklyRates().map((rate) => levels.findLast((_, tier) => rate >= first * ratio ** tier) ?? 1);
}

/** Refits, plans and announces. It also records whether each first week's count fell between its triggers. */
export async function playCordon({ seed, valueOfLife }) {
  const log = [];
  const outcome = await play(seed, valueOfLife, async (world, daysLeft) => {
    const result = await plan(await readRegion(world.published()), {
      only: ["lockdown"],
      policy: ["destination"],
      economy: "fixed-wages",
      costModel: "paper",
      horizon: daysLeft,
      valueOfLife,
      lockdown: { vaccineDays: VACCINE_DAYS },
      fit: { backtests: 0, drivers: false },
    });
    const last = log.at(-1);
    // Where no fit could be made, the last announcement stands.
    const levels =
      result.announcement?.levels.map(({ level }) => level) ?? last?.levels ?? world.places.map(() => 1);
    if (last?.triggers) {
      const week = world[last.triggers.outcome].slice(last.day, last.day + 7);
      last.count = sum(week.flat());
    }
    log.push({
      day: world.day,
      levels,
      recommended: result.recommended,
      triggers: result.announcement?.triggers,
    });
    return levels;
  });
  return { ...outcome, log };
}
