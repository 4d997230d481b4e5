import { seededRandom } from "#built/numerics/random.js";
import { standardErrors } from "#built/numerics/regression/covariance.js";
import { regress } from "#built/numerics/regression/regress.js";

/** Generated rows like daily flows: three regressors, effects for 3,000 origins, their nearby destinations and 365 dates. */
function millionRows() {
  const random = seededRandom(1);
  const origins = Int32Array.from({ length: 1e6 }, () => 3000 * random());
  const effects = [
    origins,
    origins.map((origin) => (origin + 300 * random()) % 3000),
    origins.map(() => 365 * random()),
  ];
  const columns = effects.map((set) => Float64Array.from(set, (group) => Math.sin(group / 50) + random()));
  const outcome = columns[0].map(
    (value, row) => 0.5 * value - columns[1][row] + Math.cos(effects[1][row]) + random(),
  );
  const began = performance.now();
  const fit = regress({ outcome, columns, effects });
  standardErrors({}, fit, effects.slice(0, 2));
  return [
    { value: (performance.now() - began) / 1000, unit: "s", most: 10 },
    { value: Math.abs(fit.coefficients[0] - 0.5), unit: "from the true slope", most: 0.01 },
  ];
}

export default { "regression million": millionRows };
