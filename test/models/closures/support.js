import { parseRegion } from "#src/region/parse-region.js";
import { lines, seededRandom } from "../../support/regions.js";

/** A random network, which by the seed is dense, sparse or disconnected, and even or scaled over eight orders. */
export function randomRegion(seed, { most = 30, limits = false } = {}) {
  const random = seededRandom(seed);
  const count = 2 + Math.floor(random() * (most - 1));
  const amount = () => Math.round(100 * 10 ** ([0.5, 3, 8][seed % 3] * random()));
  const ids = Array.from({ length: count }, (_, k) => `p${String(k).padStart(2, "0")}`);
  const limit = (k) =>
    !limits || k === 0 ? "," : random() < 0.2 ? `${0.3 * random()},` : `,${0.3 * random()}`;
  const places = ids.map(
    (id, k) => `${id},${Math.min(amount(), 1e9)},${amount()},${4 + 16 * random()},${limit(k)}`,
  );
  const density = [0, 0.05, 0.3, 1][seed % 4];
  const flows = ids.flatMap((a) =>
    ids.filter((b) => a === b || random() < density).map((b) => `${a},${b},${amount()}`),
  );
  const cases = ids.flatMap((id) =>
    [1, 3, 4, 7].map((day) => `2020-03-0${day},${id},${Math.floor(random() * 9) + Number(id === "p00")}`),
  );
  return parseRegion({
    "places.csv": lines("id,population,jobs,home_hours,fixed_activity,min_activity", ...places),
    "flows.csv": lines("origin,destination,commuters", ...flows),
    "cases.csv": lines("date,place,cases", ...cases),
  });
}

/** τ, P and βm/γ of docs/closures.md, built from the region alone. */
function denseMixing({ places, flows }, contactRate) {
  const time = places.map(({ population, homeHours = 12 }, i) => {
    const row = places.map(() => 0);
    for (let k = flows.rowStart[i]; k < flows.rowStart[i + 1]; k++) row[flows.columns[k]] = flows.values[k];
    row[i] += Math.max(population - total(row), 0);
    return row.map((people) => ((1 - homeHours / 24) * people) / total(row));
  });
  const present = places.map((_, j) => total(places.map(({ population }, i) => population * time[i][j])));
  const strength = (contactRate * (0.14 + 0.55 * 0.86)) / 0.29;
  return { time, present, strength };
}

/** A, by rows, on 4 March. */
export function denseDeclineRows(region, { contactRate, options }) {
  const { time, present, strength } = denseMixing(region, contactRate);
  const cases = (i, from, to) => total(region.cases.rows.slice(from - 1, to).map((row) => row[i]));
  const infectious = region.places.map((_, i) => cases(i, 2, 4));
  const risk = present.map(
    (people, j) => (strength * total(time.map((row, i) => row[j] * infectious[i]))) / people,
  );
  const infections = time.map((row, i) =>
    row.map((share, j) => (region.places[i].population - cases(i, 1, 7)) * share * risk[j]),
  );
  return options.goal === "decline"
    ? infections.map((row, i) => row.map((count) => (infectious[i] > 0 ? count / infectious[i] : 0)))
    : [risk.map((_, j) => total(infections.map((row) => row[j])) / total(infectious))];
}

/** B, as a dense matrix. */
export function denseFactor(region, contactRate) {
  const { places } = region;
  const { time, present, strength } = denseMixing(region, contactRate);
  return time.map((row, i) =>
    row.map((share, j) => share * Math.sqrt((strength * places[i].population) / present[j])),
  );
}

export const total = (values) => values.reduce((a, b) => a + b, 0);

/** R by Jacobi rotations, which share nothing with the Lanczos iteration in src/. */
export function reproductionByJacobi(factor, levels) {
  const a = factor.map((p) => factor.map((q) => total(levels.map((x, k) => x * p[k] * q[k]))));
  for (let sweep = 0; sweep < 12; sweep++) {
    for (let p = 0; p < a.length; p++) {
      for (let q = p + 1; q < a.length; q++) {
        if (Math.abs(a[p][q]) < 1e-18) continue;
        const angle = Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (const row of a) [row[p], row[q]] = [cos * row[p] - sin * row[q], sin * row[p] + cos * row[q]];
        [a[p], a[q]] = [
          a[p].map((x, k) => cos * x - sin * a[q][k]),
          a[p].map((x, k) => sin * x + cos * a[q][k]),
        ];
      }
    }
  }
  return Math.max(...a.map((row, k) => row[k]));
}
