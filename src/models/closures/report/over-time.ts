import { fixed, percent, rounded, whole } from "../../../core/words.js";
import { maxAbs } from "../../../numerics/vectors.js";
import { figure } from "../../../render/blocks.js";
import { calendarFrom, duration } from "../../../render/figures/calendar.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { type Line, lineChart } from "../../../render/figures/lines.js";
import type { Html } from "../../../render/html.js";
import { html } from "../../../render/html.js";
import { people } from "../../../render/units.js";
import type { ClosuresResult } from "../result.js";

const SHARE_OPEN = {
  label: "Share of jobs open",
  domain: [0, 1],
  tickFormat: (share: number) => percent(share),
};

function plansOf({ courses, schedule, uncertainty, options, status }: ClosuresResult) {
  const calendar = calendarFrom(options.date);
  return [
    { name: "Everything open", colour: COLOURS.grey, dashed: true, course: courses.open },
    { name: "Uniform", colour: COLOURS.orange, course: courses.uniform },
    { name: "Solved again as it goes", colour: COLOURS.green, course: schedule?.course },
    { name: "Your plan", colour: COLOURS.pink, course: courses.evaluated },
    {
      name: status === "infeasible" ? "The lowest levels allowed" : "Targeted",
      colour: COLOURS.blue,
      course: courses.targeted,
      band: uncertainty?.infected.map(([low, high], day): [Date | number, number, number] => [
        calendar.position(day),
        low,
        high,
      ]),
    },
  ];
}

export function simulatedCourse(result: ClosuresResult): Html {
  const { courses, uncertainty, options, tiers } = result;
  const calendar = calendarFrom(options.date);
  const lines = plansOf(result).flatMap(({ course, ...style }): Line[] =>
    course
      ? [{ ...style, points: course.infected.map((count, day) => [calendar.position(day), count]) }]
      : [],
  );
  const total = (name: keyof typeof courses) => people(courses[name]?.newInfections[options.days] ?? 0);
  return figure(
    `In ${duration(options.days)}, ${total("targeted")} people are newly infected ${courses.uniform ? "under the plan" : "at the lowest levels allowed"}, against ${total("open")} with everything open`,
    lineChart({
      lines,
      x: calendar.axis,
      y: { label: "People exposed or infectious", zero: true },
      describe: (at, count) => `${calendar.nameAt(at)}: ${whole(count)}`,
    }),
    courses.uniform &&
      `The uniform closure${tiers ? ", at its best level off the tiers," : ""} leads to ${total("uniform")}. Both plans are set to the same goal, and neither minimises infections.${uncertainty ? " The band holds 95% of the draws." : ""}`,
  );
}

/** False for a result that was stored without them. */
export function deathsAndBeds(result: ClosuresResult): Html | false {
  const {
    courses: { targeted, open },
    options,
    severity,
    status,
  } = result;
  if (!targeted.beds || !open.beds) return false;
  const calendar = calendarFrom(options.date);
  const chart = (series: "deaths" | "beds", label: string) =>
    lineChart({
      lines: plansOf(result).flatMap(({ course, name, colour, dashed }): Line[] =>
        course?.[series]
          ? [
              {
                name,
                colour,
                dashed,
                points: course[series].map((count, day) => [calendar.position(day), count]),
              },
            ]
          : [],
      ),
      x: calendar.axis,
      y: { label, zero: true },
      describe: (at, count) => `${calendar.nameAt(at)}: ${whole(count)}`,
    });
  const under = status === "infeasible" ? "at the lowest levels allowed" : "under the plan";
  const rates = severity
    ? `The rates are assumed: ${rounded(100 * severity.fatality)}% of infections end in death, with ${rounded(severity.admissionsPerDeath)} admissions for each death and stays of ${rounded(severity.hospitalDays)} days.`
    : "The rates and delays are the fit's.";
  return html`${figure(
    `${people(targeted.allDeaths ?? 0)} people die ${under}, against ${people(open.allDeaths ?? 0)} with everything open`,
    chart("deaths", "Deaths a day"),
    `The totals count those already infected and those infected within ${duration(options.days)}, even if they die later. ${rates}`,
  )}${figure(
    `Within ${duration(options.days)}, up to ${people(maxAbs(targeted.beds))} hospital beds are in use ${under}, against ${people(maxAbs(open.beds))} with everything open`,
    chart("beds", "Hospital beds in use"),
  )}`;
}

export function scheduleFigure({ schedule, options }: ClosuresResult): Html | false {
  if (!schedule || schedule.periods.length < 2) return false;
  const { periods } = schedule;
  const calendar = calendarFrom(options.date);
  const last = periods[periods.length - 1];
  const steps = [...periods, { ...last, fromDay: last.toDay }];
  const missed = periods.filter(({ meetsGoal }) => !meetsGoal).length;
  return figure(
    `Solved again every ${duration(options.resolveEvery ?? 0)}, the share of jobs open goes from ${percent(periods[0].efficiency)} to ${percent(last.efficiency)}`,
    lineChart({
      lines: [
        {
          name: "Schedule",
          colour: COLOURS.green,
          points: steps.map(({ fromDay, efficiency }) => [calendar.position(fromDay), efficiency]),
        },
      ],
      x: calendar.axis,
      y: SHARE_OPEN,
      curve: "step-after",
      height: 200,
      describe: (at, share) => `From ${calendar.nameAt(at)}: ${percent(share, 1)}`,
    }),
    `Each solve looks only at its own day.${missed > 0 ? ` In ${missed} of the periods no plan met the goal, and the lowest levels were used.` : ""} closures-schedule.csv gives each place's levels.`,
  );
}

export function outsideFigure({ outsideCurve }: ClosuresResult): Html | false {
  if (!outsideCurve) return false;
  const { points, highestLevel } = outsideCurve;
  const line = (name: string, colour: string, field: "efficiency" | "uniformEfficiency"): Line => ({
    name,
    colour,
    points: points.map((point) => [point.level, point[field] ?? 0]),
    band: points.flatMap(({ level, band }): [number, number, number][] =>
      band ? [[level, band[0][field] ?? 0, band[1][field] ?? 0]] : [],
    ),
  });
  const [first, last] = [points[0], points[points.length - 1]].map(({ efficiency }) =>
    percent(efficiency ?? 0, 1),
  );
  return figure(
    highestLevel < 1
      ? `No plan exists once the places outside the plan are more than ${percent(Math.floor(1000 * highestLevel) / 1000, 1)} open`
      : `As the places outside the plan go from closed to open, the share of jobs open goes from ${first} to ${last}`,
    lineChart({
      lines: [
        line("Uniform", COLOURS.orange, "uniformEfficiency"),
        line("Targeted", COLOURS.blue, "efficiency"),
      ],
      x: {
        label: "Activity of the places outside the plan",
        domain: [0, 1],
        labelAnchor: "center",
        labelArrow: "none",
        tickFormat: SHARE_OPEN.tickFormat,
      },
      y: SHARE_OPEN,
      describe: (level, share) => `At ${fixed(Number(level), 2)}: ${percent(share, 1)}`,
    }),
    "Both curves allow any level, whatever the tiers.",
  );
}
