import { dateAfter } from "../../../core/days.js";
import { fixed, percent, whole } from "../../../core/words.js";
import { writePolicy } from "../../../epidemic/policy-file.js";
import { toCsv } from "../../../tables/write-csv.js";
import { policiesOf } from "../cuts.js";
import type { LockdownResult } from "../result.js";
import { lockdownAnswer } from "./answer.js";
import { deathsShown } from "./wording.js";

/** The result as tidy CSV files, by name. */
export function lockdownTables({
  policies,
  places,
  savings,
  options,
  observed,
  robustness,
}: LockdownResult): Record<string, string> {
  const all = policiesOf(policies);
  const files: Record<string, string> = {
    "lockdown-policies.csv": toCsv(
      [
        "policy",
        "status",
        "welfare_loss",
        "income_loss",
        "deaths",
        "infections",
        "saving",
        "expected_deaths",
        "peak_beds",
        "within_capacity",
      ],
      all.map(([name, p]) => [
        name,
        p.status,
        p.welfareLoss,
        p.incomeLoss,
        p.deaths,
        p.infections,
        savings[name],
        p.expectedDeaths,
        p.peakBeds,
        p.withinCapacity,
      ]),
    ),
    "lockdown-days.csv": toCsv(
      [
        "policy",
        "day",
        "date",
        "new_infections",
        "income",
        "commuting",
        "reproduction_number",
        "deaths",
        "beds",
        "icu_beds",
      ],
      all.flatMap(([name, { daily, reproduction }]) => {
        const sampled = new Map(reproduction.days.map((day, k) => [day, reproduction.values[k]]));
        return daily.income.map((income, day) => [
          name,
          day,
          dateAfter(options.start, day),
          daily.newInfections[day],
          income,
          daily.commuting[day],
          sampled.get(day),
          daily.deaths?.[day],
          daily.beds?.[day],
          daily.icuBeds?.[day],
        ]);
      }),
    ),
    "lockdown-places.csv": toCsv(
      ["id", "name", "population", "present", "centrality", "reproduction_number"],
      places.map((place) => [
        place.id,
        place.name,
        place.population,
        place.present,
        place.centrality,
        place.reproductionNumber,
      ]),
    ),
  };
  for (const [name, { rules, rival, descents }] of all) {
    if (descents || name === "tiered") files[`policy-${name}.csv`] = writePolicy(rules);
    if (rival) files[`policy-${name}-rival.csv`] = writePolicy(rival.rules);
  }
  if (observed) {
    const rows = (["observed", "optimal"] as const).flatMap((name) =>
      observed[name].central.map((central, day) => [
        name,
        day,
        dateAfter(options.start, day),
        central,
        observed[name].others[day],
      ]),
    );
    files["lockdown-observed.csv"] = toCsv(["commuting", "day", "date", "central", "others"], rows);
  }
  if (robustness) {
    const rows = robustness.flatMap((row) =>
      (["none", "uniform", "destination"] as const).map((name) => [
        row.name,
        name,
        row[name].status,
        row[name].welfareLoss,
        row[name].deaths,
        row[name].infections,
      ]),
    );
    files["lockdown-robustness.csv"] = toCsv(
      ["assumption", "policy", "status", "welfare_loss", "deaths", "infections"],
      rows,
    );
  }
  return files;
}

/** A few lines for a terminal. */
export function lockdownSummary(result: LockdownResult): string[] {
  const row = (name: string, ...cells: string[]) =>
    (name.padEnd(12) + cells.map((cell) => cell.padStart(16)).join("")).trimEnd();
  const rows = policiesOf(result.policies).map(([name, policy]) => {
    const saving = result.savings[name];
    return row(
      name,
      fixed(policy.welfareLoss, 2),
      whole(deathsShown(result, policy)),
      saving === undefined ? "" : percent(saving, 1),
    );
  });
  return [
    ...lockdownAnswer(result),
    [row("policy", "days of income", "deaths", "saving"), ...rows].join("\n"),
  ];
}
