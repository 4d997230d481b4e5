import { InputError } from "../core/errors.js";
import { listed, quoted } from "../core/words.js";
import { areSameInputs, inputsOf } from "../plan/explorer/settings.js";
import { WORK_FILE } from "../project/project.js";
import { readWork } from "../project/project-file.js";
import type { ReadingOptions } from "../region/options.js";
import { readRegion } from "../region/read-region.js";
import type { Region } from "../region/region.js";
import { SETTINGS_FILE } from "../region/settings.js";
import { readBeside, readFolder } from "./load-region.js";
/** A project's region, under the settings of one of its pinned scenarios. */
export async function loadScenario(folder: string, name: string, options: ReadingOptions): Promise<Region> {
  const { scenarios } = readWork(`${WORK_FILE} in ${folder}`, readBeside(folder, WORK_FILE));
  const scenario = scenarios.find((one) => one.name === name);
  if (!scenario)
    throw new InputError(
      `--scenario: ${folder} has no scenario ${quoted(name)}. ${
        scenarios.length > 0
          ? `Use ${listed(
              scenarios.map((one) => quoted(one.name)),
              9,
              "or",
            )}.`
          : "Pin one in the workbench."
      }`,
    );
  const region = await readRegion({ ...readFolder(folder), [SETTINGS_FILE]: scenario.settings }, options);
  if (!areSameInputs(inputsOf(region), scenario.inputs))
    region.warnings.push(
      `The scenario ${quoted(name)} was pinned on other data than the project now has, so its figures will differ.`,
    );
  return region;
}
