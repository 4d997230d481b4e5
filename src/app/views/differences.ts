import { describeDefault } from "../../core/options.js";
import { counted, rounded } from "../../core/words.js";
import { USUAL_BED_SHARE } from "../../epidemic/capacity.js";
import { ANSWER_TABLES } from "../../plan/explorer/settings.js";
import type { Scenario } from "../../project/project.js";
import { parseSettings } from "../../region/settings.js";
import { SLIDERS, START_LABEL } from "../controls.js";
import { FORMS, typedFrom } from "../forms.js";

export type Difference = [what: string, values: string[]];

/** The rows in which some scenarios differ: what was followed, each setting, and each file. */
export function differencesAmong(scenarios: readonly Scenario[]): Difference[] {
  const typed = scenarios.map(({ settings }) => typedFrom(parseSettings(settings)));
  const settings = ANSWER_TABLES.flatMap((table) =>
    [...new Set(typed.flatMap((one) => Object.keys(one[table] ?? {})))].map((name) =>
      settingRow(
        table,
        name,
        typed.map((one) => one[table]?.[name]),
      ),
    ),
  );
  const files = [...new Set(scenarios.flatMap(({ inputs }) => Object.keys(inputs)))].map(
    (file): Difference => [
      file,
      scenarios.map(({ inputs }) => (inputs[file] ? `version ${inputs[file].slice(0, 6)}` : "absent")),
    ],
  );
  const plans = scenarios.map(({ ownPlan }) => JSON.stringify(ownPlan));
  const ownPlans = [...new Set(plans.filter(Boolean))];
  const followed = scenarios.map(({ course, ownPlan }, k) =>
    ownPlan
      ? `${course.title} ${ownPlans.indexOf(plans[k]) + 1}, of ${counted(ownPlan.periods.length, "period")}`
      : course.title,
  );
  const rows: Difference[] = [
    ["Strategy", followed],
    ["Epidemic", scenarios.map(({ epidemic }) => epidemic)],
    ...settings,
    ...files,
  ];
  return rows.filter(([, values]) => new Set(values).size > 1);
}

function settingRow(table: string, name: string, texts: (string | undefined)[]): Difference {
  const option = (FORMS[table].accepted ?? FORMS[table].declared)[name];
  const slider = table === "plan" ? new Map(Object.entries(SLIDERS)).get(name) : undefined;
  const usual = name === "bedShare" ? String(USUAL_BED_SHARE) : option ? describeDefault(option) : "";
  const values = texts.map((text = usual) =>
    slider && Number.isFinite(Number(text)) ? rounded(slider.scale * Number(text), 6) : text,
  );
  return [
    slider ? `${slider.label} (${slider.unit})` : name === "start" ? START_LABEL : (option?.help ?? name),
    values,
  ];
}
