import { dateAfter } from "../../../core/days.js";
import { toCsv } from "../../../tables/write-csv.js";
import type { ClosuresResult } from "../result.js";

export function closuresTables({
  levels,
  courses,
  schedule,
  outsideCurve,
  options,
}: ClosuresResult): Record<string, string> {
  const plans = Object.entries({ ...courses, schedule: schedule?.course });
  const files: Record<string, string> = {
    "closures-levels.csv": toCsv(
      [
        "id",
        "name",
        "level",
        "outside",
        "jobs",
        "inflow_per_job",
        "cost_per_job",
        "limited_by",
        "multiplier",
      ],
      levels.map((p) => [
        p.id,
        p.name,
        p.level,
        p.outside,
        p.jobs,
        p.inflowPerJob,
        p.costPerJob,
        p.limitedBy,
        p.multiplier,
      ]),
    ),
    "closures-days.csv": toCsv(
      ["plan", "day", "date", "infected", "new_infections_so_far", "deaths", "beds"],
      plans.flatMap(
        ([name, course]) =>
          course?.infected.map((count, day) => [
            name,
            day,
            dateAfter(options.date, day),
            count,
            course.newInfections[day],
            course.deaths?.[day],
            course.beds?.[day],
          ]) ?? [],
      ),
    ),
  };
  if (schedule) {
    const rows = schedule.periods.flatMap((period) =>
      levels.map(({ id }, k) => [period.fromDay, period.toDay, id, period.levels[k]]),
    );
    files["closures-schedule.csv"] = toCsv(["from_day", "to_day", "id", "level"], rows);
  }
  if (outsideCurve) {
    const rows = outsideCurve.points.map(({ level, efficiency, uniformEfficiency }) => [
      level,
      efficiency,
      uniformEfficiency,
    ]);
    files["closures-outside.csv"] = toCsv(["outside_level", "efficiency", "uniform_efficiency"], rows);
  }
  return files;
}
