import { type Command, Option as Flag } from "commander";
import { anyText, listOf, onOrOff, wholeFrom } from "../core/option-kinds.js";
import {
  checkValue,
  type Declaration,
  describeDefault,
  type Given,
  kebabCase,
  option,
  optional,
} from "../core/options.js";

/** What only the command needs to know. */
export const runOptions = {
  out: optional(anyText("DIR"), "cordon-out/COMMAND", "Folder for the report, results.json and the tables"),
  json: option(onOrOff, false, "Print results.json alone, and write files only if --out is given"),
  scenario: optional(
    anyText("NAME"),
    "none",
    "In a project from the workbench, take the settings of this pinned scenario",
  ),
  estimates: optional(
    listOf(anyText("FILE")),
    "none",
    "Results of cordon estimate whose parameters the models should use",
  ),
  threads: optional(wholeFrom(1, 256), "one a core, at most 8", "Worker threads"),
};

export const importRunOptions = {
  crosswalk: optional(anyText("FILE"), "none", "A table of places and what each merges into"),
  out: optional(
    anyText("DIR"),
    "the region's folder",
    "Write the whole region here, and leave the first as it is",
  ),
  replace: option(onOrOff, false, "Allow files of the region to be replaced"),
  json: option(onOrOff, false, "Print what was kept and left out as JSON"),
};

export const sweepRunOptions = {
  out: optional(
    anyText("DIR"),
    "cordon-out/sweep",
    "Folder for the runs and the report. A sweep already there is resumed",
  ),
  json: option(onOrOff, false, "Print results.json in place of the summary"),
  threads: runOptions.threads,
};

export const slurmOptions = {
  slurm: option(onOrOff, false, "Submit the runs as a Slurm job array, and wait for them"),
  partition: optional(anyText("NAME"), "the cluster's", "Slurm partition"),
  account: optional(anyText("NAME"), "the cluster's", "Slurm account"),
  time: optional(anyText("LIMIT"), "the cluster's", "Time limit of each task, as sbatch takes it"),
  memory: optional(anyText("SIZE"), "the cluster's", "Memory of each task, such as 2G"),
  maxTasks: optional(wholeFrom(1, 100_000), "no cap", "Most tasks to run at once"),
  arraySize: optional(
    wholeFrom(1, 4_000_000),
    "1000",
    "Most tasks in the array, which then do several runs each. Slurm counts each against MaxSubmitJobs",
  ),
  diskLag: optional(
    wholeFrom(0, 3600),
    "30",
    "Seconds to wait for results that a shared disk does not show yet",
  ),
};

export const appOptions = {
  port: optional(wholeFrom(0, 65_535), "7351, or any free one", "Port to serve on, at 127.0.0.1"),
  out: optional(anyText("DIR"), "none", "Write the workbench here as static files, and serve nothing"),
};

/** The flag as a user types it. A switch that is on by default is turned off by `--no-NAME`. */
export function flagSyntax(name: string, { kind, default: value }: Declaration[string]): string {
  if (kind.placeholder) return `--${kebabCase(name)} <${kind.placeholder}>`;
  return `--${value ? "no-" : ""}${kebabCase(name)}`;
}

export function flagHelp({ help, default: value }: Declaration[string]): string {
  return value === true ? `Do not ${help[0].toLowerCase()}${help.slice(1)}` : help;
}

export function addFlags(command: Command, declared: Declaration, heading: string): void {
  for (const [name, declaration] of Object.entries(declared)) {
    const { kind, unit } = declaration;
    const detail = kind.placeholder
      ? ` (${unit ? `${unit}; ` : ""}default: ${describeDefault(declaration)})`
      : "";
    const flag = new Flag(flagSyntax(name, declaration), flagHelp(declaration) + detail).helpGroup(heading);
    command.addOption(
      kind.repeats ? flag.argParser((text, earlier) => (earlier ? `${earlier},${text}` : text)) : flag,
    );
  }
}

/** The declared options that were given on the command line, checked. */
export function readFlags<D extends Declaration>(command: Command, declared: D): Given<D> {
  const given = Object.keys(declared).filter((name) => command.getOptionValueSource(name) === "cli");
  const entries = given.map((name) => [
    name,
    checkValue(declared[name], command.getOptionValue(name), `--${kebabCase(name)}`),
  ]);
  return Object.fromEntries(entries);
}
