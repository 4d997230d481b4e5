import { kebabCase } from "../core/options.js";
import { counted, percent } from "../core/words.js";
import { modelNamed } from "../models/registry.js";
import { daysOfIncome } from "../render/units.js";
import { toCsv } from "../tables/write-csv.js";
import type { SweepResult } from "./summary.js";

const snakeCase = (name: string) => kebabCase(name).replaceAll("-", "_");

export function sweepTables({
  options,
  runs,
  places,
  importance,
  robust,
}: SweepResult): Record<string, string> {
  const varied = options.varied.map(({ name }) => name);
  const { titles, robust: planning } = modelNamed(options.model).sweep;
  const measures = Object.keys(titles);
  const regrets = robust?.status === "converged" ? (["robust", "central"] as const) : [];
  return {
    "sweep-runs.csv": toCsv(
      [
        "run",
        "status",
        ...[...varied, ...measures].map(snakeCase),
        ...regrets.map((plan) => `${plan}_regret`),
        "error",
      ],
      runs.map((row) => [
        row.run,
        row.status,
        ...varied
          .map((name) => row.values[name])
          .map((value) => (typeof value === "number" ? value : String(value))),
        ...measures.map((name) => row.measures[name]),
        ...regrets.map((plan) => row.regret?.[plan]),
        row.error,
      ]),
    ),
    "sweep-places.csv": toCsv(
      ["id", "name", "share_of_runs"],
      places.map(({ id, name, share }) => [id, name, share]),
    ),
    "sweep-importance.csv": toCsv(
      ["option", "variance_share"],
      importance.map(({ option, share }) => [kebabCase(option), share]),
    ),
    ...(robust?.status === "converged" && planning && { "policy-robust.csv": planning.policyFile(robust) }),
  };
}

export function sweepAnswer({
  options,
  counted: runs,
  bands,
  places,
  importance,
  robust,
}: SweepResult): string[] {
  const { main, meaning, singledOut } = modelNamed(options.model).sweep;
  if (!bands[main]) return [`No run gave ${meaning}.`];
  const [low, , median, , high] = bands[main].map((share) => percent(share, 1));
  const [first] = importance;
  const [nearlyAlways, hardlyEver] = [
    places.filter(({ share }) => share >= 0.9),
    places.filter(({ share }) => share <= 0.1),
  ];
  return [
    `Over ${counted(runs, "run")}, ${meaning} has a median of ${median}, and lies from ${low} to ${high} in nine runs of ten.`,
    first?.share > 0 && importance.length > 1
      ? `It turns most on ${kebabCase(first.option)}, which alone explains ${percent(first.share)} of its variance.`
      : "",
    `Of ${counted(places.length, "place")}, ${nearlyAlways.length} ${nearlyAlways.length === 1 ? "is" : "are"} ${singledOut} in at least nine runs of ten, and ${hardlyEver.length} in at most one.`,
    robust?.status === "converged"
      ? `The one plan that is best on average costs ${daysOfIncome(robust.regret.robust.mean)} days of income more than knowing the true values would. The plan for the central values costs ${daysOfIncome(robust.regret.central.mean)} more.`
      : "",
  ].filter((text) => text !== "");
}
