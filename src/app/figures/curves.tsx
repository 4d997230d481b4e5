import * as Plot from "@observablehq/plot";
import { useEffect, useRef, useState } from "preact/hooks";
import { maxAbs } from "../../numerics/vectors.js";
import type { ShownPlan } from "../../plan/explorer/answer.js";
import { type Answer, OWN_PLAN } from "../../plan/explorer/answer.js";
import { calendarFrom } from "../../render/figures/calendar.js";
import { COLOURS } from "../../render/figures/colours.js";
import { describeAsPicture } from "../../render/figures/picture.js";
import { people } from "../../render/units.js";
import { useWidth } from "../state/use-page.js";

/** A course as it is drawn. */
export interface Drawn {
  title: string;
  colour: string;
  isDashed?: boolean;
  /** The vertical axis makes room for these. An unchecked wave would flatten them. */
  setsScale: boolean;
  start: string | null;
  course: ShownPlan;
}

const HEIGHT = 112;
const DAYS_AFTER_PEAK = 90;
const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });
const MOST_POINTS = 190;
const SPANS = { "Every peak": 0, "6 months": 183, "1 year": 365, All: Infinity };
/** The axis reaches this multiple of the highest value that sets the scale. */
const HEADROOM = 1.6;

interface CurvesProps {
  lines: Drawn[];
  capacity?: Answer["capacity"];
  /** The day on the map, from the first line's start. */
  day?: number;
}

export function Curves({ lines, capacity, day }: CurvesProps) {
  const [span, setSpan] = useState<keyof typeof SPANS>("Every peak");
  const [isLog, setLog] = useState(false);
  const peakOf = (curve: "beds" | "icuBeds") =>
    maxAbs(lines.map(({ setsScale, course }) => (setsScale ? maxAbs(course.daily[curve]) : 0)));
  const isIntensive =
    !!capacity?.icuBeds && peakOf("icuBeds") / capacity.icuBeds > peakOf("beds") / capacity.beds;
  const lastPeak = maxAbs(lines.map(({ course: { daily } }) => daily.beds.indexOf(maxAbs(daily.beds))));
  const shared = {
    lines,
    days: SPANS[span] || Math.max(lastPeak + DAYS_AFTER_PEAK, SPANS["1 year"]),
    isLog,
    day,
  };
  return (
    <section class="curves" aria-label="Curves">
      <div class="row tight">
        <label>
          Show{" "}
          <select value={span} onInput={(event) => setSpan(event.currentTarget.value as typeof span)}>
            {Object.keys(SPANS).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <label>
          <input type="checkbox" checked={isLog} onInput={() => setLog(!isLog)} /> Log scale
        </label>
      </div>
      <Chart {...shared} curve="newInfections" title="Infections a day" />
      <Chart
        {...shared}
        curve={isIntensive ? "icuBeds" : "beds"}
        title={isIntensive ? "Intensive care beds in use" : "Hospital beds in use"}
        limit={(isIntensive ? capacity?.icuBeds : capacity?.beds) ?? undefined}
      />
      <Chart {...shared} curve="deaths" title="Deaths a day" />
    </section>
  );
}

interface ChartProps {
  lines: Drawn[];
  curve: keyof ShownPlan["daily"];
  title: string;
  days: number;
  isLog: boolean;
  day?: number;
  limit?: number;
}

function Chart({ lines, curve, title, days, isLog, day, limit }: ChartProps) {
  const box = useRef<HTMLDivElement>(null);
  const width = useWidth(box);
  const series = lines.map(({ course }) => course.daily[curve].slice(0, days));
  const highest = Math.max(maxAbs(series.map(maxAbs)), limit ?? 0, 1);
  const scaled = Math.max(maxAbs(series.filter((_, k) => lines[k].setsScale).map(maxAbs)), limit ?? 0, 1);
  const top = isLog ? highest : Math.min(1.05 * highest, HEADROOM * scaled);
  // The figures in the table come first, and the charts a frame later.
  useEffect(() => {
    if (width === 0) return;
    // Scenarios with no dates can share only an axis of days.
    const isDated = lines.every(({ start }) => start);
    const calendars = lines.map(({ start }) => calendarFrom(isDated ? start : null));
    const points = series.map((values, k) => {
      const [stride, peak] = [Math.ceil(values.length / MOST_POINTS), values.indexOf(maxAbs(values))];
      return values.flatMap((value, t) =>
        t % stride === 0 || t === peak
          ? [[calendars[k].position(t), isLog ? Math.max(value, 0.5) : value, lines[k].title]]
          : [],
      );
    });
    const svg = Plot.plot({
      width,
      height: HEIGHT,
      marginTop: 8,
      marginLeft: 44,
      marginRight: 12,
      marginBottom: 22,
      ariaLabel: `${title}. Peaks: ${lines.map((line, k) => `${line.title}, ${people(maxAbs(series[k]))}`).join("; ")}`,
      x: {
        ...calendars[0].axis,
        label: null,
        ticks: Math.floor(width / 95),
        tickFormat: isDated ? "%b %Y" : undefined,
      },
      y: {
        type: isLog ? "log" : "linear",
        domain: [isLog ? 1 : 0, top],
        ticks: 3,
        tickFormat: (count) => (isLog && Math.log10(count) % 1 ? "" : COMPACT.format(count)),
        grid: true,
        label: null,
      },
      marks: [
        limit === undefined ? null : Plot.ruleY([limit], { strokeDasharray: "2 3" }),
        day === undefined || day >= days
          ? null
          : Plot.ruleX([calendars[0].position(day)], { strokeOpacity: 0.35 }),
        ...lines.map(({ colour, isDashed }, k) =>
          Plot.line(points[k], {
            stroke: colour,
            strokeWidth: 2,
            strokeDasharray: isDashed ? "6 4" : undefined,
            clip: true,
          }),
        ),
        Plot.tip(
          points.flat().filter(([, value]) => Number(value) <= top),
          Plot.pointer({
            x: "0",
            y: "1",
            title: ([at, value, name]) => `${name}\n${calendars[0].nameAt(at)}: ${people(value)}`,
          }),
        ),
      ],
    });
    describeAsPicture(svg);
    box.current?.replaceChildren(svg);
  }, [
    width,
    curve,
    days,
    isLog,
    day,
    limit,
    lines.map(({ title, colour }) => title + colour).join(),
    useIdentity(lines),
  ]);
  return (
    <figure>
      <figcaption>
        {title}
        <small>
          {limit !== undefined && ` Dotted: capacity, ${people(limit)}.`}
          {highest > top && ` Cut off; the highest is ${people(highest)}.`}
        </small>
      </figcaption>
      <div ref={box} style={{ height: `${HEIGHT}px` }} />
    </figure>
  );
}

/** A value that changes only when the courses do. */
function useIdentity(lines: Drawn[]): ShownPlan[] {
  const last = useRef<ShownPlan[]>([]);
  if (lines.length !== last.current.length || lines.some(({ course }, k) => course !== last.current[k]))
    last.current = lines.map(({ course }) => course);
  return last.current;
}

export function Swatch({ colour, isDashed }: Pick<Drawn, "colour" | "isDashed">) {
  return <i class="stroke" style={{ borderTop: `3px ${isDashed ? "dashed" : "solid"} ${colour}` }} />;
}

const STYLES: Record<string, Pick<Drawn, "colour" | "isDashed">> = {
  today: { colour: COLOURS.grey },
  none: { colour: COLOURS.red, isDashed: true },
  capacity: { colour: COLOURS.orange },
  uniform: { colour: COLOURS.orange },
  [OWN_PLAN]: { colour: COLOURS.green },
};

/** In the colours of the report. */
export const drawnIn =
  ({ start }: Answer) =>
  (course: ShownPlan): Drawn => ({
    ...(STYLES[course.name] ?? { colour: COLOURS.blue }),
    title: course.title,
    setsScale: !["today", "none"].includes(course.name),
    start,
    course,
  });
