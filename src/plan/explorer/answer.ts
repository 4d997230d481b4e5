import type { Interval } from "../../numerics/vectors.js";
// What the workbench shows of a plan. It is plain data with no markup, so it can be stored and passed on.

export const FIGURES = ["deaths", "peakLoad", "incomeLoss", "welfareLoss"] as const;
export type Figure = (typeof FIGURES)[number];
export const CURVES = ["newInfections", "beds", "icuBeds", "deaths"] as const;

/** One way through the epidemic. */
export interface ShownPlan extends Record<Figure, number> {
  name: string;
  title: string;
  /** The middle 95% over the fit's draws. */
  ranges?: Record<Figure, Interval>;
  daily: Record<(typeof CURVES)[number], number[]>;
  /** For each period, from day breaks[p] to breaks[p + 1], the share of commuting to each place that may run. */
  breaks: number[];
  levels: number[][];
  /** Its first period is the announcement, which rounds the plan's own first weeks. */
  isAnnounced?: boolean;
}

/** What a course rests on. */
export interface Setting {
  /** The settings that bear on it, as cordon.toml, and the SHA-256 of each other file. */
  settings: string;
  inputs: Record<string, string>;
  start: string | null;
  epidemic: "fitted" | "assumed";
  relativeTo: "normal" | "today";
}

export interface Answer extends Setting {
  /** It was searched from the last solution alone. The command's own search, with ranges and an announcement, follows. */
  isProvisional: boolean;
  horizon: number;
  /** The options that have controls, as they were resolved. */
  used: { valueOfLife: number; bedShare: number; transmission: number; r0: number };
  capacity: { beds: number; icuBeds: number | null };
  courses: ShownPlan[];
  recommended: string;
  doubts: string[];
  sentences: string[];
  warnings: string[];
}

/** The name of the course of a plan set by hand. */
export const OWN_PLAN = "own";
