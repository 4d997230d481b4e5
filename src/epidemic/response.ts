// What a restriction does. Its level is the share of commuting to a workplace that may run.

import { sum } from "../numerics/vectors.js";
import { daysWithin } from "./policy.js";

export interface Response {
  /** The share of contact at work that is left, and the level that leaves a share. */
  contact(level: number): number;
  levelAt(contact: number): number;
  /** ∂ ln contact / ∂ ln level */
  elasticity: number;
}

/** A level thins both those who are exposed at a workplace and those who infect them. */
export const response: Response = {
  contact: (level) => level * level,
  levelAt: Math.sqrt,
  elasticity: 2,
};

/** The share of all contact that is left, as no level reaches the home share. */
export const contactAt = (level: number, homeShare: number) =>
  homeShare + (1 - homeShare) * response.contact(level);

export const commutingAt = (contact: number, homeShare: number) =>
  response.levelAt(Math.max(contact - homeShare, 0) / (1 - homeShare));

/** The one level with the same contact, from one day up to another, as a plan has in its periods. */
export function steadyLevel(
  breaks: number[],
  levelIn: (period: number) => number,
  from: number,
  to: number,
): number {
  const days = daysWithin(breaks, from, to);
  return response.levelAt(sum(days.map((length, p) => length * response.contact(levelIn(p)))) / sum(days));
}
