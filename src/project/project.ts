import type { Answer, Setting, ShownPlan } from "../plan/explorer/answer.js";
import type { OwnPlan } from "../plan/explorer/own-plan.js";

/** A course that was pinned, with all that it rests on. */
export interface Scenario extends Setting {
  name: string;
  course: ShownPlan;
  /** Its figures are still those of a provisional answer. */
  isProvisional: boolean;
  /** Set if the course is that of a plan set by hand. */
  ownPlan?: OwnPlan;
}

/** What a project holds beside its region's files. */
export interface Work {
  /** The model whose report was last asked for. */
  command: string;
  answer: Answer | null;
  ownPlan: OwnPlan | null;
  scenarios: Scenario[];
}

/** Raised when a stored project would no longer read as it did. */
export const PROJECT_VERSION = 1;

export const NO_WORK: Work = { command: "plan", answer: null, ownPlan: null, scenarios: [] };

export const PROJECT_FILE = "project.zip";
export const WORK_FILE = "workbench.json";
export const OWN_POLICY_FILE = "policy-own.csv";
