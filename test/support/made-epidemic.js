import { compartmentsOf } from "#src/epidemic/compartments.js";
import { delayOf, delayShares } from "#src/epidemic/delays.js";
import { DISEASE_PRESETS } from "#src/epidemic/disease.js";
import { multiplyTransposed } from "#src/numerics/sparse.js";
import { commutingShares } from "#src/region/commuting.js";

/** A fitted epidemic made by hand. At its default transmission it doubles in three days. */
export function madeEpidemic(region, { transmission = 3.4, infected = 2e-4, imports = 1e-7 } = {}) {
  const population = Float64Array.from(region.places, (place) => place.population);
  const travel = commutingShares(region, "follow");
  const recentDays = 30;
  const byPlace = (value) => population.map((people, i) => value(people, i));
  const outcome = (name, rate) => [
    name,
    {
      rates: byPlace((_, i) => rate * (1 + 0.2 * i)),
      byLag: delayShares(delayOf(name, DISEASE_PRESETS["covid-19"])).shares,
    },
  ];
  const state = {
    people: [1 - 3 * infected, infected, infected / 2].map((share) => byPlace((people) => share * people)),
    infections: byPlace((people) => 3 * infected * people),
    recent: new Float64Array(population.length * recentDays).map(
      (_, k) =>
        population[Math.floor(k / recentDays)] * 0.4 * infected * 0.8 ** (recentDays - (k % recentDays)),
    ),
    recentDays,
  };
  const parameters = {
    population,
    compartments: compartmentsOf({ latentDays: 3, infectiousDays: 3.5 }),
    transmission,
    lastingEffects: byPlace((_, i) => 0.05 * Math.cos(i)),
    passingEffects: byPlace((_, i) => 0.1 * Math.sin(i)),
    effectMemory: 0.77,
    homeShare: 0.1,
    densityExponent: 0,
    contact: multiplyTransposed(travel, population).map((people) => (people > 0 ? 1 / people : 0)),
    imports,
    outcomes: Object.fromEntries(
      Object.entries({ cases: 0.2, deaths: 0.005, admissions: 0.02, occupied: 0.2, icu: 0.05 }).map(
        ([name, rate]) => outcome(name, rate),
      ),
    ),
  };
  return {
    start: "2030-03-01",
    best: { state, parameters },
    draws: [],
    relativeTo: "normal",
    travel,
    travelToday: travel,
  };
}

/** Each place's beds in use by day under some rules, by plain loops that share no code with the solver. */
export function bedsUnder(region, { travel }, { state, parameters }, rules, days) {
  const { infectiousDays, generationDays } = parameters.compartments;
  const latentDays = generationDays - infectiousDays;
  const places = region.places.map((_, i) => i);
  const total = (value) => places.reduce((all, k) => all + value(k), 0);
  const shares = places.map((i) => {
    const row = places.map(() => 0);
    for (let k = travel.rowStart[i]; k < travel.rowStart[i + 1]; k++)
      row[travel.columns[k]] = travel.values[k];
    return row;
  });
  const [S, E, I] = state.people.map((people) => [...people]);
  const history = places.map((i) => [
    ...state.recent.subarray(i * state.recentDays, (i + 1) * state.recentDays),
  ]);
  const { homeShare: h, effectMemory: memory } = parameters;
  const { rates, byLag } = parameters.outcomes.occupied;
  return Array.from({ length: days }, (_, day) => {
    const today = rules.filter(({ fromDay, toDay }) => fromDay <= day && day < toDay);
    const covers = (id, i) => !id || id === region.places[i].id;
    const H = shares.map((row, i) =>
      row.map(
        (share, j) =>
          share *
          (today.findLast(({ origin, destination }) => covers(origin, i) && covers(destination, j))?.level ??
            1),
      ),
    );
    const hazard = places.map((j) => parameters.contact[j] * total((k) => H[k][j] * I[k]));
    const week = Math.floor(day / 7);
    const passing = week < 16 ? (memory ** week + memory ** (week + 1)) / 2 : 0;
    const infections = places.map((i) => {
      const rate =
        (parameters.transmission / infectiousDays) *
        Math.exp(parameters.lastingEffects[i] + passing * parameters.passingEffects[i]);
      const met = (1 - h) * total((j) => H[i][j] * hazard[j]) + (h * I[i]) / parameters.population[i];
      return S[i] * (1 - Math.exp(-rate * met - parameters.imports));
    });
    return places.map((i) => {
      I[i] += E[i] / latentDays - I[i] / infectiousDays;
      E[i] += infections[i] - E[i] / latentDays;
      S[i] -= infections[i];
      history[i].push(infections[i]);
      return rates[i] * byLag.reduce((beds, share, lag) => beds + share * (history[i].at(-1 - lag) ?? 0), 0);
    });
  });
}

export const peakOf = (beds, places = [...beds[0].keys()]) =>
  Math.max(...beds.map((row) => places.reduce((all, i) => all + row[i], 0)));
