// Generated outbreaks in which each place's government reacts to its counts. No code is shared with the fit.
import { randomBinomial, randomGamma, randomNormal } from "d3-random";
import { dateAfter } from "#built/core/days.js";
import { fitEpidemic } from "#built/index.js";
import { seededRandom } from "#built/numerics/random.js";
import { parseRegion } from "#built/region/parse-region.js";

/** The share by which each cuts transmission. None is a known name, so each has the broad prior. */
export const TRUE_REDUCTIONS = { alert: 0.2, shutdown: 0.4, posters: 0 };
/** The weekly cases in 100,000 at which a typical government orders each. It lifts it at half of that. */
const THRESHOLDS = { alert: 20, posters: 45, shutdown: 100 };
const DISEASE = { latentDays: 3, infectiousDays: 3.5, fatality: 0.008, caseDelay: 0, deathDelay: 21 };
const [PLACES, PEOPLE, DAYS, R0, REPORTED, CAUTION, AWAY] = [12, 400_000, 196, 1.9, 0.3, 0.1, 0.05];

const ids = Array.from({ length: PLACES }, (_, i) => `P${i}`);
const dateOn = (day) => dateAfter("2030-01-07", day);
const csv = (header, rows) => [header, ...rows].join("\n");
const weekBefore = (counts, day) => counts.slice(Math.max(day - 7, 0), day).reduce((a, b) => a + b, 0);

/** `habits` is the share of a measure's effect, in logs, that stays after it is lifted. */
export function reactingFiles(seed, habits = 0) {
  const random = seededRandom(seed);
  const normal = randomNormal.source(random)();
  const binomial = (trials, chance) => randomBinomial.source(random)(trials, chance)();
  const deathDelay = randomGamma.source(random)(5.7, DISEASE.deathDelay / 5.7);
  const places = ids.map(() => ({
    people: { S: PEOPLE - 20, E: 10, I: 10 },
    cases: new Array(DAYS).fill(0),
    deaths: new Array(DAYS + 200).fill(0),
    own: 0.08 * normal(),
    thresholds: Object.entries(THRESHOLDS).map(([name, usual]) => [name, usual * Math.exp(0.5 * normal())]),
    inForce: [],
    everInForce: new Set(),
  }));
  const orders = [];
  let drift = 0;
  for (let day = 0; day < DAYS; day++) {
    if (day % 7 === 0) drift += 0.03 * normal();
    const prevalence = places.map(({ people }) => people.I / PEOPLE);
    for (const [i, place] of places.entries()) {
      const { people, cases, deaths } = place;
      if (day % 14 === 0) {
        const incidence = (1e5 * weekBefore(cases, day)) / PEOPLE;
        place.inForce = place.thresholds.flatMap(([name, threshold]) =>
          incidence > threshold / (place.inForce.includes(name) ? 2 : 1) ? name : [],
        );
        for (const name of place.inForce) place.everInForce.add(name);
        orders.push(...place.inForce.map((name) => [name, ids[i], dateOn(day), dateOn(day + 13)]));
      }
      const left = [...place.everInForce].reduce(
        (share, name) => share * (1 - TRUE_REDUCTIONS[name]) ** (place.inForce.includes(name) ? 1 : habits),
        1,
      );
      // Unlike the fit's, this caution follows the place's own deaths alone.
      const care = (1 + (1e6 * weekBefore(deaths, day)) / PEOPLE) ** -CAUTION;
      const met = (1 - AWAY) * prevalence[i] + AWAY * prevalence[(i + 1) % PLACES];
      const rate = (R0 / DISEASE.infectiousDays) * Math.exp(place.own + drift) * left * care;
      const infected = binomial(people.S, -Math.expm1(-rate * met - 1e-7));
      const [onsets, recovered] = [people.E / DISEASE.latentDays, people.I / DISEASE.infectiousDays];
      people.S -= infected;
      people.E += infected - onsets;
      people.I += onsets - recovered;
      cases[day] = binomial(infected, REPORTED);
      for (let dying = binomial(infected, DISEASE.fatality); dying > 0; dying--)
        deaths[day + Math.round(deathDelay())]++;
    }
  }
  const counts = (name) =>
    csv(
      `date,place,${name}`,
      places.flatMap((place, i) =>
        place[name].slice(0, DAYS).map((count, day) => [dateOn(day), ids[i], count]),
      ),
    );
  return {
    "places.csv": csv(
      "id,population",
      ids.map((id) => [id, PEOPLE]),
    ),
    "flows.csv": csv(
      "origin,destination,commuters",
      ids.flatMap((id, i) => [
        [id, id, (PEOPLE * (1 - AWAY)) / 2],
        [id, ids[(i + 1) % PLACES], (PEOPLE * AWAY) / 2],
      ]),
    ),
    "cases.csv": counts("cases"),
    "deaths.csv": counts("deaths"),
    "measures.csv": csv("measure,place,start,end", orders),
  };
}

export const fitReacting = (files, options = {}) =>
  fitEpidemic(parseRegion(files, { generated: true }), { ...DISEASE, backtests: 0, ...options });
