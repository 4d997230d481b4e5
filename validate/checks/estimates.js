// Three estimators on real daily flows. Each figure must still round to the one in docs/validation.md.
import { asPrinted, resultsOf } from "../figures.js";

const PRINTED = {
  mobility: { "2020-05-01": "0.385" },
  lags: { total: "-3.7" },
  avoidance: { casesResponse: "0.006", caution: "0.001" },
};

function figures(name) {
  const { coefficients } = resultsOf(`estimate ${name}`, "us-states", "");
  return Object.entries(PRINTED[name]).map(([unit, printed]) =>
    asPrinted(unit, coefficients[unit].estimate, printed),
  );
}

export default Object.fromEntries(
  Object.keys(PRINTED).map((name) => [`estimates ${name}`, () => figures(name)]),
);
