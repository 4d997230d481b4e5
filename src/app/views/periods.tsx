import type { Answer } from "../../plan/explorer/answer.js";
import {
  dayFrom,
  faultOfPeriod,
  nameOfDay,
  type OwnPeriod,
  type OwnPlan,
} from "../../plan/explorer/own-plan.js";

const USUAL_DAYS = 28;

interface PeriodsProps {
  plan: OwnPlan;
  answer: Answer;
  shown: number;
  onShow(period: number): void;
  onPeriods(periods: OwnPeriod[]): void;
}

export function Periods({
  plan: { periods },
  answer: { start, horizon },
  shown,
  onShow,
  onPeriods,
}: PeriodsProps) {
  const add = () => {
    const last = periods[periods.length - 1];
    const first = Math.max(dayFrom(last.to, start) + 1 || 0, 0);
    onPeriods([
      ...periods,
      { ...last, from: nameOfDay(first, start), to: nameOfDay(first + USUAL_DAYS - 1, start) },
    ]);
    onShow(periods.length);
  };
  return (
    <fieldset class="periods">
      <legend>Choose a period. Outside them nothing is restricted, and a later one wins.</legend>
      {periods.map((period, k) => {
        const day = (end: "from" | "to", label: string) => {
          const props = {
            "aria-label": `${label} of period ${k + 1}`,
            value: period[end],
            onInput: (event: Event) =>
              onPeriods(periods.with(k, { ...period, [end]: (event.target as HTMLInputElement).value })),
          };
          return start ? <input type="date" {...props} /> : <input type="number" min={0} {...props} />;
        };
        const fault = faultOfPeriod(period, start, horizon);
        return (
          <div key={k} class="row tight">
            <input
              type="radio"
              name="period"
              aria-label={`Period ${k + 1}`}
              checked={shown === k}
              onInput={() => onShow(k)}
            />
            {day("from", "First day")} to {day("to", "Last day")}
            {periods.length > 1 && (
              <button
                type="button"
                class="small"
                aria-label={`Remove period ${k + 1}`}
                onClick={() => onPeriods(periods.toSpliced(k, 1))}
              >
                ×
              </button>
            )}
            {fault && <small class="fault">{fault}</small>}
          </div>
        );
      })}
      <button type="button" class="small" onClick={add}>
        Add a period
      </button>
    </fieldset>
  );
}
