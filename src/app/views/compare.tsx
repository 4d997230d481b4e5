import { quoted } from "../../core/words.js";
import { FIGURES } from "../../plan/explorer/answer.js";
import type { Scenario } from "../../project/project.js";
import { COLOURS } from "../../render/figures/colours.js";
import { Curves, type Drawn, Swatch } from "../figures/curves.js";
import { noteOnOutcomes, OUTCOMES } from "../figures/outcomes.js";
import type { ProjectState } from "../state/use-project.js";
import { type Difference, differencesAmong } from "./differences.js";
import { freeName } from "./pin.js";

const PALETTE = [
  COLOURS.blue,
  COLOURS.orange,
  COLOURS.green,
  COLOURS.pink,
  COLOURS.red,
  COLOURS.sky,
  COLOURS.grey,
];

export function CompareView({
  project: {
    work: { scenarios },
    editWork,
    restore,
  },
  onRestored,
}: {
  project: ProjectState;
  onRestored(hasOwnPlan: boolean): void;
}) {
  if (scenarios.length === 0)
    return (
      <p class="headline">
        Nothing is pinned yet. Under Answer or Your plan, name a scenario and pin it. Then change an
        assumption, and pin again.
      </p>
    );
  const lines = scenarios.map(
    ({ name, course, start }, k): Drawn => ({
      title: name,
      colour: PALETTE[k % PALETTE.length],
      isDashed: k >= PALETTE.length,
      setsScale: true,
      start,
      course,
    }),
  );
  const replace = (k: number, ...by: Scenario[]) =>
    editWork((work) => ({ scenarios: work.scenarios.toSpliced(k, 1, ...by) }));
  const differences = differencesAmong(scenarios);
  const outcomes = FIGURES.map(
    (figure): Difference => [
      OUTCOMES[figure].title,
      scenarios.map(({ course }) => OUTCOMES[figure].write(course[figure])),
    ],
  );
  const rowsOf = (rows: Difference[]) =>
    rows.map(([what, values]) => (
      <tr key={what}>
        <th scope="row" class="words">
          {what}
        </th>
        {values.map((value, k) => (
          <td key={k} class="number" data-scenario={scenarios[k].name}>
            {value}
          </td>
        ))}
      </tr>
    ));
  return (
    <div class="panes">
      <section aria-label="Scenarios">
        {scenarios.map((scenario, k) => (
          <div key={k} class="row tight scenario">
            <Swatch {...lines[k]} />
            <input
              type="text"
              aria-label={`Name of scenario ${k + 1}`}
              value={scenario.name}
              onChange={({ currentTarget: { value } }) =>
                replace(k, {
                  ...scenario,
                  name: freeName(value.trim() || scenario.name, scenarios.toSpliced(k, 1)),
                })
              }
            />
            <button
              type="button"
              class="small"
              aria-label={`Open ${scenario.name}`}
              onClick={() => {
                restore(scenario.settings);
                if (scenario.ownPlan) editWork(() => ({ ownPlan: scenario.ownPlan }));
                onRestored(!!scenario.ownPlan);
              }}
            >
              Open
            </button>
            <button
              type="button"
              class="small"
              aria-label={`Remove ${scenario.name}`}
              onClick={() => confirm(`Remove ${quoted(scenario.name)}?`) && replace(k)}
            >
              Remove
            </button>
          </div>
        ))}
        <table class="differences">
          <thead>
            <tr>
              <th scope="col" class="words">
                What differs
              </th>
              {scenarios.map(({ name, isProvisional }) => (
                <th key={name} scope="col" class="number">
                  {name}
                  {isProvisional && " (provisional)"}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{rowsOf(differences)}</tbody>
          <tbody class="stress">{rowsOf(outcomes)}</tbody>
        </table>
        <p class="note">
          {noteOnOutcomes(scenarios.map(({ epidemic }) => epidemic))} Each cost with lives is at its own
          scenario's value of a life, and each share of capacity is of its own beds.
        </p>
      </section>
      <Curves lines={lines} />
    </div>
  );
}
