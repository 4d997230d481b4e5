// The measures that Cordon knows by name. Any other name is the user's own.
import { looseName } from "../place-finder.js";

/** With their usual other spellings. An ending such as "-closed" or "-ban" does not count. */
const SPELLINGS = {
  masks: ["mask", "face-masks", "face-coverings", "facial-coverings"],
  gatherings: ["gathering", "restrictions-on-gatherings"],
  "public-events": ["events", "cancel-public-events", "mass-gatherings"],
  "work-from-home": ["wfh", "telework", "working-from-home", "home-office"],
  "restaurants-closed": ["restaurants", "restaurant", "hospitality"],
  "retail-closed": ["retail", "shops", "non-essential-retail"],
  workplaces: ["workplace", "non-essential-business", "non-essential-businesses"],
  schools: ["school"],
  curfew: ["night-curfew"],
  "stay-at-home": ["stay-home", "shelter-in-place"],
  lockdown: [],
} satisfies Record<string, string[]>;
export type KnownMeasure = keyof typeof SPELLINGS;

const ENDING = /-(closed|closures?|closing|ban|banned|limits?|mandate|order|requirements?|required)$/;
const stemOf = (name: string) =>
  looseName(name)
    .replace(/[.,;:]+$/, "")
    .replace(/[\s_]+/g, "-")
    .replace(ENDING, "");

const BY_STEM = new Map(
  Object.entries(SPELLINGS).flatMap(([name, others]) => [name, ...others].map((one) => [stemOf(one), name])),
);

/** Cordon's own spelling of a known measure, and any other name as it is. */
export const measureNamed = (name: string): string => BY_STEM.get(stemOf(name)) ?? name;
