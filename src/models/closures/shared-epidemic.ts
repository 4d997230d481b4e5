import { kebabCase } from "../../core/options.js";
import { listed } from "../../core/words.js";
import { type ConstantRates, constantRatesOf } from "../../epidemic/constant-rates.js";
import { basisOf, type Fit, type FittedBasis } from "../fitted-epidemic.js";
import { closuresOptions, type GivenClosures } from "./options.js";
import { type Patients, patientsOf } from "./patients.js";

/** An epidemic that is not the model's own, with the options that it sets. */
export interface Borrowed {
  epidemic: ConstantRates;
  settled: GivenClosures;
  fitted: FittedBasis | null;
  patients?: Patients;
}

/** The options that describe the model's own epidemic. */
export const OWN_EPIDEMIC = [
  "date",
  "r0",
  "ascertainment",
  "seroprevalence",
  "nonCommuters",
  "homeHours",
  "contactRate",
  "onsetRate",
  "recoveryRate",
  "initialShare",
] as const;
/** Rates this close are the same: deaths shorten the lockdown model's infectious period a little. */
const ALIKE = 0.03;

/** `made` are the options from which the epidemic was made, beyond its dates and periods. */
export function borrow(epidemic: ConstantRates, made: GivenClosures, fitted: FittedBasis | null): Borrowed {
  const settled: GivenClosures = {
    ...made,
    epidemic: fitted ? "fitted" : "assumed",
    date: epidemic.start,
    r0: epidemic.r0,
    seroprevalence: null,
    onsetRate: 1 / epidemic.latentDays,
    recoveryRate: 1 / epidemic.infectiousDays,
  };
  return { epidemic, settled, fitted };
}

/** The options that were given, and that a borrowed epidemic would overrule. */
export function overruled(given: GivenClosures, settled: GivenClosures): string[] {
  const differs = (own: unknown, other: unknown) =>
    typeof own === "number" && typeof other === "number" ? Math.abs(own / other - 1) > ALIKE : own !== other;
  return OWN_EPIDEMIC.filter((name) => given[name] != null && differs(given[name], settled[name])).map(
    kebabCase,
  );
}

/** Also warns of the options that neither the fit nor the model then used. */
export function borrowFitted(fitted: Fit, given: GivenClosures): { borrowed: Borrowed; warnings: string[] } {
  const { options, disease, weeks } = fitted.fit;
  const made = {
    ascertainment: weeks[weeks.length - 1].reported?.estimate ?? closuresOptions.ascertainment.default,
    nonCommuters: options.nonCommuters,
  };
  const borrowed = {
    ...borrow(constantRatesOf(fitted.epidemic), made, basisOf(fitted)),
    patients: patientsOf(fitted.epidemic.best.parameters.outcomes, fitted.epidemic.best.state),
  };
  const unused = overruled(given, {
    ...borrowed.settled,
    r0: disease.values.r0,
    ascertainment: options.ascertainment ?? undefined,
  });
  const warning = `The closures model did not use ${listed(
    unused.map((name) => `--${name}`),
    9,
    "or",
  )}, because the epidemic is fitted.`;
  return { borrowed, warnings: unused.length > 0 ? [warning] : [] };
}
