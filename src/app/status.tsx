import type { Phase } from "../plan/explorer/explorer.js";
import type { Answering } from "./state/use-answer.js";
import type { ProjectState } from "./state/use-project.js";

const PHASES: Record<Phase, string> = {
  fitting: "Fitting the epidemic…",
  "re-planning": "Planning again…",
  searching: "Searching in full…",
};

interface StatusProps {
  project: ProjectState;
  answering: Answering;
  isRunningModel: boolean;
}

/** Says whether the figures can be quoted. Its words change only between phases, so a screen reader hears a few. */
export function Status({
  project,
  answering: { answer, isStale, phase, fault, served, stop, update },
  isRunningModel,
}: StatusProps) {
  const state = !answer
    ? ""
    : isStale
      ? "Out of date: these figures are for earlier assumptions."
      : answer.isProvisional
        ? "Provisional: planned from the last solution."
        : "Up to date.";
  const isOnlyWarming = !!answer && !isStale && !answer.isProvisional;
  const doing = project.isBusy
    ? "Reading the files…"
    : isRunningModel
      ? "Running the model…"
      : !phase
        ? ""
        : isOnlyWarming
          ? "Getting ready for changes…"
          : PHASES[phase];
  const lacksFlows = project.open && !project.open.atlas.hasFlows;
  return (
    <section aria-label="State of the answer" class="screen">
      <div class={`row tight state${isStale ? " stale" : ""}`}>
        <span role="status">
          {state} {doing}
        </span>
        {phase && (
          <button type="button" class="small" onClick={stop}>
            Stop
          </button>
        )}
        {!phase && !lacksFlows && project.settings && (isStale || served === 0 || answer?.isProvisional) && (
          <button type="button" class="small" onClick={update}>
            Update
          </button>
        )}
      </div>
      <div role="alert">
        <p class="fault">{project.fault || fault}</p>
        {project.open && !project.settings && (
          <p class="fault">
            One of the options holds text that is not a value. Correct it, and the answer will follow.
          </p>
        )}
        {project.isUnsafe && (
          <p class="fault">This browser is not keeping your work. Save the project before you leave.</p>
        )}
      </div>
      {lacksFlows && (
        <p class="banner">
          The region has no commuting flows yet. Add flows.csv, or{" "}
          <button
            type="button"
            class="small"
            onClick={() => project.type("region", "generateFlows", "gravity")}
          >
            generate flows from positions
          </button>
        </p>
      )}
    </section>
  );
}
