import { randomGamma, randomPoisson } from "d3-random";
import { dateOf, dayOf } from "#src/core/days.js";
import { withDefaults } from "#src/core/options.js";
import { exampleCity } from "#src/index.js";
import { spreadOptions } from "#src/models/spread/options.js";
import { buildStudy } from "#src/models/spread/solver/study.js";
import { seededRandom } from "#src/numerics/random.js";

const FIRST = dayOf("2030-01-01");
export const TRUTH = {
  decay: 0.6,
  local: [0.25, 0.15],
  "work-to-home": [0.3, 0.12],
  policyDay: 260,
  days: 500,
};
export const WINDOW = {
  from: dateOf(FIRST + 14),
  policyDate: dateOf(FIRST + TRUTH.policyDay),
  networks: ["work-to-home"],
};

export const studyOf = (region, options) =>
  buildStudy(region, withDefaults(spreadOptions, options).values, () => {});
export const noPause = async () => {};

/** The flows less their diagonal, as dense rows, over their largest singular value. */
function denseNetwork({ flows: { size, rowStart, columns, values } }) {
  const rows = Array.from({ length: size }, () => Array(size).fill(0));
  for (let i = 0; i < size; i++)
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) if (columns[k] !== i) rows[i][columns[k]] = values[k];
  let [v, norm] = [rows.map(() => 1), 0];
  for (let step = 0; step < 300; step++) {
    const image = times(rows, v);
    const back = rows.map((_, j) => rows.reduce((total, row, i) => total + row[j] * image[i], 0));
    norm = Math.hypot(...back);
    v = back.map((entry) => entry / norm);
  }
  return rows.map((row) => row.map((entry) => entry / Math.sqrt(norm)));
}

const times = (rows, x) => rows.map((row) => row.reduce((total, entry, j) => total + entry * x[j], 0));

const city = { ...exampleCity({ places: 10 }), settings: {} };
const network = denseNetwork(city);

/** Where the trains into a place come from: a one-way ring of equal links, whose largest singular value is 1. */
export const railFrom = (i) => (i + 3) % city.places.length;

/** A generated panel from the model itself, drawn by d3-random. `size` is a number, Infinity or "active". */
export function simulatedRegion(seed, size = "active", changes = {}) {
  const effects = { ...TRUTH, ...changes };
  const random = seededRandom(seed);
  const [gamma, poisson] = [randomGamma.source(random), randomPoisson.source(random)];
  const rows = [];
  for (let day = 0; day < effects.days; day++) {
    const regime = Number(day >= effects.policyDay);
    const active = city.places.map(() => 0);
    for (let lag = 0; lag < Math.min(14, day); lag++) {
      const weight = Math.exp(-TRUTH.decay * lag);
      for (const [i, cases] of rows[day - 1 - lag].entries()) active[i] += weight * cases;
    }
    const imported = times(network, active);
    const draw = ({ population }, i) => {
      const endemic = 4e-5 * population * Math.exp(3 * (day / effects.days) * (1 - day / effects.days));
      const byRail = (effects.rail ?? 0) * active[railFrom(i)];
      const mean =
        effects.local[regime] * active[i] + effects["work-to-home"][regime] * imported[i] + byRail + endemic;
      const shape = size === "active" ? (day < 3 ? 20 : Math.max(active[i], 0.01)) : size;
      return poisson(shape === Infinity ? mean : (gamma(shape)() * mean) / shape)();
    };
    rows.push(Float64Array.from(city.places, draw));
  }
  return { ...city, cases: { firstDay: FIRST, rows, startsWithBacklog: false } };
}
