import { useId } from "preact/hooks";
import { USUAL_BED_SHARE } from "../epidemic/capacity.js";
import { DISEASE_TABLE } from "../epidemic/options.js";
import { descendingOrder, roundTo } from "../numerics/vectors.js";
import { parseSettings } from "../region/settings.js";
import { FORMS, faultIn, textIn, typedFrom } from "./forms.js";
import { NumberBox } from "./number-box.js";
import { Field, OptionsForm } from "./options-form.js";
import type { ProjectState } from "./state/use-project.js";

/** The options that have a control of their own. `scale` turns a value into the number that is shown. */
export const SLIDERS = {
  valueOfLife: {
    label: "Value of a life",
    unit: "years' wages",
    scale: 1,
    stops: [2, 5, 10, 15, 20, 30, 45, 60, 80, 100, 150, 200, 300, 500],
  },
  bedShare: {
    label: "Hospital beds for the epidemic",
    unit: "% of all beds",
    scale: 100,
    stops: [5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 100],
  },
  transmission: {
    label: "Transmission",
    unit: "% of the fitted rate",
    scale: 100,
    stops: [50, 60, 70, 80, 90, 100, 110, 120, 130, 150, 175, 200],
  },
  r0: {
    label: "Reproduction number",
    unit: "with no restriction",
    scale: 1,
    stops: [1.2, 1.5, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.5, 4, 5, 6],
  },
};
const USUAL = {
  valueOfLife: Number(FORMS.plan.declared.valueOfLife.default),
  bedShare: USUAL_BED_SHARE,
  transmission: 1,
  r0: Number(FORMS.plan.declared.r0.default),
};
export const START_LABEL = "First day of the plan";

export function Controls({ project }: { project: ProjectState }) {
  const {
    typed,
    type,
    work: { answer },
  } = project;
  // An answer tells an option's default only if that option was not set for it.
  const wasTyped = (name: string) =>
    !!answer && textIn(typedFrom(parseSettings(answer.settings)), "plan", name) !== "";
  const names = ["valueOfLife", "bedShare", answer?.epidemic === "assumed" ? "r0" : "transmission"] as const;
  return (
    <aside class="side" aria-label="Assumptions">
      <p class="note">
        Where, how hard and how long should an epidemic be restricted? Cordon fits a region's own epidemic,
        and plans within its hospitals' limits. All is computed in this page, and your data goes nowhere.
      </p>
      <details open={matchMedia("(min-width: 901px)").matches}>
        <summary class="title">Assumptions</summary>
        {names.map((name) => (
          <Slider
            key={name}
            name={name}
            text={textIn(typed, "plan", name)}
            used={answer && !wasTyped(name) ? answer.used[name] : USUAL[name]}
            onText={(text) => type("plan", name, text)}
          />
        ))}
        <Field
          declared={FORMS.plan.declared}
          name="start"
          label={START_LABEL}
          text={textIn(typed, "plan", "start")}
          onText={(text) => type("plan", "start", text)}
        />
        <OptionsForm
          form="plan"
          project={project}
          except={[...names, "start", "only"]}
          summary="More assumptions"
        />
        <OptionsForm form={DISEASE_TABLE} project={project} />
      </details>
    </aside>
  );
}

interface SliderProps {
  name: keyof typeof SLIDERS;
  text: string;
  /** What shows until something is typed. */
  used: number;
  onText(text: string): void;
}

function Slider({ name, text, used, onText }: SliderProps) {
  const id = useId();
  const { label, unit, scale, stops } = SLIDERS[name];
  const value = roundTo(scale * (Number.parseFloat(text) || (text.trim() === "0" ? 0 : used)), 4);
  const set = (shown: number) => onText(String(roundTo(shown / scale, 6)));
  const fault = faultIn(FORMS.plan.declared, name, text);
  return (
    <div class="field slider">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="range"
        min={0}
        max={stops.length - 1}
        value={descendingOrder(stops.map((stop) => -Math.abs(stop - value)))[0]}
        aria-valuetext={`${value} ${unit}`}
        onInput={(event) => set(stops[event.currentTarget.valueAsNumber])}
      />
      <div class="row tight">
        <NumberBox label={`${label}, exactly`} value={value} least={0} onValue={set} /> {unit}
      </div>
      {fault && <small class="fault">{fault}</small>}
    </div>
  );
}
