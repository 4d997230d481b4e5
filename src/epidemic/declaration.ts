// The compartments and the flows between them. Nothing else names them, so a new one is added here alone.
import type { Disease } from "./disease.js";

export interface Compartment {
  name: string;
  /** Its people carry the infection. */
  isInfected?: boolean;
  /** How much each of them spreads, where a usual case is 1. */
  infectiousness?: number;
  /** Those of them who have symptoms stay away from work. */
  isIll?: boolean;
  isDead?: boolean;
}

/** The share of a compartment that moves on each day. With no `to`, they are immune for good and are no longer followed. */
export interface Flow {
  from: string;
  to?: string;
  rate: number;
}

/** Infection moves people from the first compartment to the second. List both kinds in the order in which a person meets them. */
export interface Declaration {
  compartments: Compartment[];
  flows: Flow[];
}

/** Give a `fatality` only if the dead are to leave the population. Otherwise deaths are counted from infections. */
export type Progression = Pick<Disease, "latentDays" | "infectiousDays"> & { fatality?: number };

/** With a fatality, these are Fajgelbaum and others' equations 13 to 15. */
export function declareCompartments({ latentDays, infectiousDays, fatality }: Progression): Declaration {
  const compartments: Compartment[] = [
    { name: "susceptible" },
    { name: "exposed", isInfected: true },
    { name: "infectious", isInfected: true, infectiousness: 1, isIll: true },
  ];
  const flows: Flow[] = [
    { from: "exposed", to: "infectious", rate: 1 / latentDays },
    { from: "infectious", rate: 1 / infectiousDays },
  ];
  if (fatality) {
    compartments.push({ name: "dead", isDead: true });
    flows.push({ from: "infectious", to: "dead", rate: fatality / (1 - fatality) / infectiousDays });
  }
  return { compartments, flows };
}
