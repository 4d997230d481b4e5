import { dateAfter, dayOf } from "../../core/days.js";
import { writePolicy } from "../../epidemic/policy-file.js";
import { toCsv } from "../../tables/write-csv.js";
import { STRATEGIES } from "../types.js";
import type { AdvisedPlan } from "./advised-plan.js";
import { placeReasons } from "./place-reasons.js";

const RANGED = {
  deaths: "deaths",
  peakBeds: "peak_beds",
  peakLoad: "peak_load",
  incomeLoss: "income_loss",
  welfareLoss: "welfare_loss",
  restrictedDays: "restricted_days",
} as const;

export function adviceTables({
  announcement,
  strategies,
  recommended,
  previous,
}: AdvisedPlan): Record<string, string> {
  const { from, reviewDate, relativeTo, levels } = announcement;
  const { reasons } = placeReasons(announcement);
  const before = new Map(previous?.changes.map(({ id, before }) => [id, before]));
  const figures = Object.keys(RANGED) as (keyof typeof RANGED)[];
  const toDay = dayOf(reviewDate) - dayOf(from);
  return {
    "plan-announcement.csv": toCsv(
      [
        "from",
        "to",
        "review_date",
        "id",
        "name",
        "level",
        "relative_to",
        "today",
        "previous_level",
        "infections_prevented",
        "residents_loss",
        "reason",
      ],
      levels.map((place, i) => [
        from,
        dateAfter(reviewDate, -1),
        reviewDate,
        place.id,
        place.name,
        place.level,
        relativeTo,
        place.today,
        previous && (before.get(place.id) ?? place.level),
        place.infectionsPrevented,
        place.residentsLoss,
        reasons[i],
      ]),
    ),
    "plan-strategies.csv": toCsv(
      [
        "strategy",
        "recommended",
        "status",
        "within_capacity",
        "targeting_saving",
        ...Object.values(RANGED).flatMap((name) => [name, `${name}_low`, `${name}_high`]),
      ],
      STRATEGIES.map((name) => {
        const own = strategies[name];
        return [
          name,
          name === recommended,
          own.status,
          own.withinCapacity,
          own.targetingSaving,
          ...figures.flatMap((key) => [own[key], ...own.intervals[key]]),
        ];
      }),
    ),
    "plan-days.csv": toCsv(
      ["strategy", "date", "new_infections", "deaths", "beds", "icu_beds", "income", "commuting"],
      STRATEGIES.flatMap((name) => {
        const { newInfections, deaths, beds, icuBeds, income, commuting } = strategies[name].daily;
        return newInfections.map((count, day) => [
          name,
          dateAfter(from, day),
          count,
          deaths[day],
          beds[day],
          icuBeds[day],
          income[day],
          commuting[day],
        ]);
      }),
    ),
    "policy-capacity.csv": writePolicy(strategies.capacity.rules),
    "policy-suppress.csv": writePolicy(strategies.suppress.rules),
    "policy-announcement.csv": writePolicy(
      levels.flatMap(({ id, level }) => (level < 1 ? { fromDay: 0, toDay, destination: id, level } : [])),
    ),
  };
}
