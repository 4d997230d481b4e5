export interface Readiness {
  runs: boolean;
  /** What stops the model, or else what it will do without. */
  lacks: string[];
}

export function readyWithout(...lacks: (string | false)[]): Readiness {
  return { runs: true, lacks: lacks.filter((lack) => lack !== false) };
}
