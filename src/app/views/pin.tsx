import { useState } from "preact/hooks";
import { quoted } from "../../core/words.js";
import type { Answer, ShownPlan } from "../../plan/explorer/answer.js";
import type { OwnPlan } from "../../plan/explorer/own-plan.js";
import type { Scenario } from "../../project/project.js";
import type { ProjectState } from "../state/use-project.js";

interface PinProps {
  project: ProjectState;
  answer: Answer;
  /** Undefined while its figures do not match the controls. */
  course?: ShownPlan;
  ownPlan?: OwnPlan;
}

/** Keeps a course as a scenario, under a name that no other has. */
export function Pin({ project: { work, editWork }, answer, course, ownPlan }: PinProps) {
  const [name, setName] = useState("");
  const [said, setSaid] = useState("");
  const pin = (event: Event) => {
    event.preventDefault();
    if (!course) return setSaid("Wait until the figures match the controls.");
    const { settings, inputs, start, epidemic, relativeTo } = answer;
    const own = freeName(name.trim() || course.title, work.scenarios);
    const scenario = {
      name: own,
      course,
      ownPlan,
      settings,
      inputs,
      start,
      epidemic,
      relativeTo,
      isProvisional: answer.isProvisional && !ownPlan,
    };
    editWork(({ scenarios }) => ({ scenarios: [...scenarios, scenario] }));
    setName("");
    setSaid(`Pinned ${quoted(own)}. See it under Compare.`);
  };
  return (
    <form class="row" onSubmit={pin}>
      <input
        type="text"
        aria-label="Name of the scenario"
        placeholder="Name this scenario"
        value={name}
        onInput={(event) => setName(event.currentTarget.value)}
      />
      <button type="submit" aria-disabled={!course}>
        Pin to compare
      </button>
      <span class="note" aria-live="polite">
        {said}
      </span>
    </form>
  );
}

export function freeName(wanted: string, others: readonly Scenario[]): string {
  let name = wanted;
  for (let count = 2; others.some((other) => other.name === name); count++) name = `${wanted} (${count})`;
  return name;
}
