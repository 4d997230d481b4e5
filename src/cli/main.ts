#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Argument, Command, CommanderError } from "commander";
import { COMMANDS } from "../commands.js";
import { InputError } from "../core/errors.js";
import { diseaseOptionsBeside } from "../epidemic/options.js";
import { importOptions } from "../import/options.js";
import { exampleOptions } from "../region/example/options.js";
import { readingOptions } from "../region/options.js";
import {
  addFlags,
  appOptions,
  importRunOptions,
  readFlags,
  runOptions,
  slurmOptions,
  sweepRunOptions,
} from "./flags.js";
import { EXIT, runRegionCommand } from "./run-command.js";
import { printable } from "./terminal.js";

const { version, description } = JSON.parse(
  readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
);
const program = new Command("cordon").description(description).version(version).exitOverride();

/** A command whose help ends on an example, given as what follows its name. */
const addCommand = (name: string, example: string) =>
  program.command(name).addHelpText("after", `\nExample:\n  cordon ${name} ${example}`);

program.addHelpText("after", "\nTo begin:\n  cordon example my-region\n  cordon plan my-region");

for (const definition of COMMANDS) {
  const command = addCommand(definition.name, definition.example).description(definition.description);
  if (definition.subjects) command.addArgument(new Argument("<what>").choices(definition.subjects));
  command.argument(
    "[region]",
    "Folder of places.csv, flows.csv and the rest (default: a generated example city)",
  );
  addFlags(command, definition.options, "Options:");
  if (definition.diseaseTerms) addFlags(command, diseaseOptionsBeside(definition.options), "The disease:");
  addFlags(command, runOptions, "Running:");
  addFlags(command, readingOptions, "Reading the region:");
  command.action(() => runRegionCommand(definition, command));
}

const importing = addCommand("import", "my-region counts.csv --columns date=day,place=district,cases=new")
  .description("Build or extend a region from publishers' files, or choose and merge its places")
  .argument("<region>", "The region's folder, which is made if need be")
  .argument("[files...]", "Files as they were downloaded");
addFlags(importing, importOptions, "Options:");
addFlags(importing, importRunOptions, "Files:");
importing.action(async (folder: string, paths: string[]) => {
  const { runImport } = await import("./import-command.js");
  await runImport(folder, paths, readFlags(importing, importOptions), readFlags(importing, importRunOptions));
});

const sweep = addCommand("sweep", "sweep.toml my-region --out my-sweep")
  .description("Run a model over a grid or draws of its options, on threads or a Slurm cluster")
  .argument("<file>", "A TOML file with the tables [sweep], [options] and [vary]")
  .argument("[region]", "The region's folder (default: a generated example city)");
addFlags(sweep, sweepRunOptions, "Running:");
addFlags(sweep, slurmOptions, "On a cluster:");
addFlags(sweep, readingOptions, "Reading the region:");
sweep.action(async (file: string, folder?: string) => {
  const flags = {
    run: readFlags(sweep, sweepRunOptions),
    slurm: readFlags(sweep, slurmOptions),
    reading: readFlags(sweep, readingOptions),
  };
  await (await import("./sweep-command.js")).runSweep(file, folder, flags);
});

program
  .command("sweep-task <folder> <index>", { hidden: true })
  .action(async (folder: string, index: string) =>
    (await import("./sweep-on-slurm.js")).runSweepTask(folder, Number(index)),
  );

const app = addCommand("app", "my-region --port 8080")
  .description("Serve the browser workbench on this machine, or write it as static files")
  .argument("[region]", "A project file or a region to open in it");
addFlags(app, appOptions, "Options:");
app.action(async (project?: string) =>
  (await import("./app-command.js")).runApp(project, readFlags(app, appOptions)),
);

const example = addCommand("example", "my-region --places 30 --seed 2")
  .description("Write the generated example city as a region")
  .argument("<dir>");
addFlags(example, exampleOptions, "Options:");
example.action(async (folder: string) => {
  const { writeExample } = await import("./write-example.js");
  writeExample(folder, readFlags(example, exampleOptions));
});

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// Ctrl-C keeps its default, which ends the process and its threads at once, even inside a long computation.
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  } else if (error instanceof InputError) {
    process.stderr.write(`error: ${printable(error.message)}\n`);
    process.exitCode = EXIT.badInput;
  } else {
    process.stderr.write(
      `This is a bug in Cordon, not a fault in your data.\n${error instanceof Error ? error.stack : error}\n`,
    );
    process.exitCode = EXIT.bug;
  }
}
