import { kebabCase } from "../../core/options.js";
import type { LockdownResult } from "./result.js";

/** The options that `plan` may have set, and that `lockdown` would not find in its own table. */
const FROM_PLAN = [
  "start",
  "r0",
  "densityExponent",
  "ascertainment",
  "valueOfLife",
  "telework",
  "horizon",
  "economy",
  "costModel",
  "nonCommuters",
  "bedShare",
  "bedPool",
] as const;

function optionsToRepeat({ options, fitted }: LockdownResult): Record<string, unknown> {
  const own = Object.fromEntries(FROM_PLAN.map((name) => [name, options[name]]));
  if (!fitted) return own;
  // The result's R0, reported share and exponent are then the fit's findings, so what the fit was given is repeated instead.
  const {
    disease,
    options: { ascertainment, densityExponent },
  } = fitted;
  const r0 = disease.given.includes("r0") ? disease.values.r0 : null;
  return {
    ...own,
    epidemic: "fitted",
    transmission: options.transmission,
    r0,
    ascertainment,
    densityExponent,
  };
}

/** The flags with which `cordon lockdown` works under the same assumptions as this part of a plan. */
export function flagsToRepeat(result: LockdownResult): string {
  // A pool's id is the user's text, so it is quoted for the shell.
  const inert = (text: string) => (/^[\w.,+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  return Object.entries(optionsToRepeat(result))
    .flatMap(([name, value]) =>
      value == null || `${value}` === "region" ? [] : `--${kebabCase(name)} ${inert(`${value}`)}`,
    )
    .join(" ");
}
