import { counted } from "../../core/words.js";
import { clamp } from "../../numerics/vectors.js";
import type { Answer } from "../../plan/explorer/answer.js";
import { dayFrom, nameOfDay } from "../../plan/explorer/own-plan.js";
import { calendarFrom } from "../../render/figures/calendar.js";
import { Curves, drawnIn } from "../figures/curves.js";
import { LevelMap, measureOf } from "../figures/level-map.js";
import { Outcomes } from "../figures/outcomes.js";
import type { ProjectState } from "../state/use-project.js";
import type { Atlas } from "../work/atlas.js";
import { Pin } from "./pin.js";

/** What the map shows. The date is kept as a date, so it stays when the plan or its start changes. */
export interface MapChoice {
  course: string | null;
  date: string | null;
}

interface AnswerProps {
  project: ProjectState;
  atlas: Atlas;
  answer: Answer;
  isStale: boolean;
  choice: MapChoice;
  onChoice(choice: MapChoice): void;
}

export function AnswerView({ project, atlas, answer, isStale, choice, onChoice }: AnswerProps) {
  const {
    courses,
    start,
    recommended,
    sentences: [headline, ...reasons],
    doubts,
  } = answer;
  const course =
    [choice.course, recommended].flatMap((name) => courses.filter((one) => one.name === name))[0] ??
    courses[0];
  const { breaks, levels, title, isAnnounced } = course;
  const lastDay = breaks[breaks.length - 1] - 1;
  const day = clamp(dayFrom(choice.date ?? "", start) || 0, 0, lastDay);
  const period = breaks.findLastIndex((first) => first <= day);
  const calendar = calendarFrom(start);
  const lines = courses.map(drawnIn(answer));
  return (
    <>
      {doubts.map((doubt) => (
        <p key={doubt} class="banner">
          {doubt}
        </p>
      ))}
      <p class="headline">{headline}</p>
      <div class="panes">
        <section aria-label="Map">
          <figure>
            <figcaption>
              {title}, {calendar.span(breaks[period], breaks[period + 1])}
              {isAnnounced && period === 0 && ", as announced"}
            </figcaption>
            <LevelMap atlas={atlas} measure={measureOf(answer)} levels={levels[period]} />
          </figure>
          <div class="row tight">
            <input
              type="range"
              aria-label="Day on the map"
              min={0}
              max={lastDay}
              value={day}
              aria-valuetext={calendar.name(day)}
              onInput={(event) =>
                onChoice({ ...choice, date: nameOfDay(event.currentTarget.valueAsNumber, start) })
              }
            />
            <span class="date">{calendar.name(day)}</span>
          </div>
        </section>
        <Curves lines={lines} capacity={answer.capacity} day={day} />
      </div>
      <Outcomes
        lines={lines}
        answer={answer}
        nameOf={({ title: name, course: own }) => (
          <label>
            <input
              type="radio"
              name="mapped"
              checked={own === course}
              onInput={() => onChoice({ ...choice, course: own.name })}
            />{" "}
            {name}
          </label>
        )}
      />
      <Pin project={project} answer={answer} course={isStale ? undefined : course} />
      {reasons.map((reason) => (
        <p key={reason}>{reason}</p>
      ))}
      {answer.warnings.length > 0 && (
        <details>
          <summary>{counted(answer.warnings.length, "warning")}</summary>
          <ul>
            {answer.warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}
