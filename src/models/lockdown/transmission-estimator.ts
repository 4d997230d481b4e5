import { dateOf, dayOf } from "../../core/days.js";
import { pick } from "../../core/records.js";
import { requestFor } from "../../epidemic/given-disease.js";
import { coefficient, type Estimator } from "../estimator.js";
import { buildProblem } from "./calibration/build-problem.js";
import { doubtsAboutR0 } from "./calibration/calibrate-spread.js";
import { type GivenSettings, lockdownInputs, TRADE_OPTIONS } from "./options.js";
import { MEMORY_LIMITS, resolveLockdownOptions } from "./resolve-options.js";

export const transmission: Estimator = async ({ region, settings, given, warn }) => {
  const { ascertainment, from: transmissionFrom, to: transmissionTo } = given;
  const own: GivenSettings = {
    ascertainment,
    densityExponent: given.densityExponent,
    transmissionFrom,
    transmissionTo,
    r0: "estimate",
    shopping: settings.shopping ? "estimate" : 0,
  };
  const asked = {
    ...requestFor(region, lockdownInputs, own).given,
    economy: settings.shopping ? "trade" : "fixed-wages",
    policy: [],
  } as const;
  const { values } = resolveLockdownOptions(region, asked, {}, MEMORY_LIMITS, warn);
  // Wages matter only through shopping.
  const { calibration, transmission: fit } = buildProblem(
    region,
    values,
    (message) => (settings.shopping || !message.includes("wage column")) && warn(message),
  );
  if (!fit || !calibration.transmissionWindow) throw new Error("Estimating R0 gave no fit.");
  const { beta, r0, shopping, densityExponent, densityEstimate } = calibration;

  const clusters = region.places.length;
  const first = dayOf(calibration.transmissionWindow.from);
  return {
    coefficients: {
      beta: coefficient(beta, fit.errors[0], clusters),
      // With shopping, R0 also moves with β̃, and the two errors largely cancel.
      r0: coefficient(r0, settings.shopping ? Number.NaN : (fit.errors[0] * r0) / beta, clusters),
      ...(settings.shopping && { shopping: coefficient(shopping, fit.errors[1], clusters) }),
      ...(densityEstimate && {
        densityExponent: pick(densityEstimate, ["estimate", "standardError", "interval"]),
      }),
    },
    observations: fit.days.length * clusters,
    r2: fit.r2,
    converged: true,
    method:
      "Least squares of each place's new infections on its susceptibles times the force of infection, with errors clustered by place.",
    evidence: fit.days.map((day, k) => ({ x: dateOf(first + k), ...day })),
    used: {
      ...calibration.transmissionWindow,
      ascertainment: values.ascertainment,
      densityExponent: values.densityExponent,
    },
    settings: {
      lockdown: { r0, ...(densityEstimate && { densityExponent }), ...(settings.shopping && { shopping }) },
    },
    conditions: {
      lockdown: {
        ...pick(values, ["ascertainment", "incubationDays", "recoveryDays"]),
        ...(!densityEstimate && { densityExponent }),
        ...(settings.shopping ? pick(values, TRADE_OPTIONS) : { shopping }),
      },
    },
    doubts: doubtsAboutR0(calibration),
  };
};
