import type { ComponentChildren } from "preact";
import { percent, whole } from "../../core/words.js";
import type { Figure } from "../../plan/explorer/answer.js";
import { type Answer, FIGURES } from "../../plan/explorer/answer.js";
import { people } from "../../render/units.js";
import { type Drawn, Swatch } from "./curves.js";

const yearsIncome = (days: number) => percent(days / 365, 1);

export const OUTCOMES: Record<Figure, { title: string; write(value: number): string }> = {
  deaths: { title: "Deaths", write: people },
  peakLoad: { title: "Hospitals at their fullest", write: (load) => `${whole(100 * load)}%` },
  incomeLoss: { title: "Income lost", write: yearsIncome },
  welfareLoss: { title: "Cost with lives", write: yearsIncome },
};

export function noteOnOutcomes(epidemics: Answer["epidemic"][]): string {
  const deaths = [
    epidemics.includes("fitted") &&
      "On a fitted epidemic, deaths are from the start on, and a vaccine may come at any time.",
    epidemics.includes("assumed") &&
      "On an assumed epidemic, deaths include earlier ones, as if no vaccine comes.",
  ];
  return `Costs are shares of one year's income, and 100% in hospitals is capacity. No cost counts the harm of passing it. ${deaths.filter(Boolean).join(" ")} Curves are as if none comes.`;
}

interface OutcomesProps {
  lines: Drawn[];
  answer: Answer;
  /** What stands for a line's name. */
  nameOf?(line: Drawn): ComponentChildren;
}

export function Outcomes({ lines, answer, nameOf = ({ title }) => title }: OutcomesProps) {
  return (
    <section aria-label="Strategies">
      <table class="outcomes">
        <thead>
          <tr>
            <th scope="col" class="words">
              Strategy
            </th>
            {FIGURES.map((figure) => (
              <th key={figure} scope="col" class="number">
                {OUTCOMES[figure].title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {lines.map((line) => (
            <tr key={line.course.name} class={line.course.name === answer.recommended ? "stress" : ""}>
              <th scope="row" class="words">
                <Swatch {...line} /> {nameOf(line)}{" "}
                {line.course.name === answer.recommended && <small>recommended</small>}
              </th>
              {FIGURES.map((figure) => {
                const { write } = OUTCOMES[figure];
                const [low, high] = line.course.ranges?.[figure].map(write) ?? [];
                return (
                  <td key={figure} class="number">
                    {low !== high && (
                      <small>
                        {low} to {high}
                      </small>
                    )}{" "}
                    <span>{write(line.course[figure])}</span>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="note">
        {noteOnOutcomes([answer.epidemic])}
        {lines.some(({ course }) => course.ranges) && " Ranges hold 95% of the likely epidemics."}
      </p>
    </section>
  );
}
