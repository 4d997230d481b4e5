import { type Context, runTask } from "../../core/context.js";
import type { Warn } from "../../core/errors.js";
import { counted } from "../../core/words.js";
import type { City } from "./solver/city.js";
import { FULL, NONE } from "./solver/epidemic.js";
import { scenarioTask, type Totals } from "./solver/scenario.js";
import { calibrateTask, type Lever, thresholdTask } from "./solver/searches.js";

export interface SensitivityRow {
  change: string;
  beta: number;
  detection: number;
  none: Totals;
  full: Totals;
}

/** Multiples of the present values at which R falls to 1 before immunity does the work. Null where none is enough. */
export type Thresholds = Record<Lever, number | null>;

/** β a fifth lower and higher, and β and d recalibrated to the same detected cases at other undetected shares. */
export async function sensitivity(
  city: City,
  detected: number,
  context: Context,
  warn: Warn,
): Promise<SensitivityRow[]> {
  const row = async (
    change: string,
    { beta, detection }: Pick<City, "beta" | "detection">,
  ): Promise<SensitivityRow> => {
    const runs = [NONE, FULL].map((regime) =>
      runTask(scenarioTask, { city: { ...city, beta, detection }, regime }, context),
    );
    const [none, full] = (await Promise.all(runs)).map(({ byAge: _, ...totals }) => totals);
    return { change, beta, detection, none, full };
  };
  const recalibrated = async (undetected: number) => {
    const found = await runTask(calibrateTask, { city, targets: { detected, undetected } }, context);
    return found.status === "converged" ? row(`${100 * undetected}% undetected`, found) : [];
  };
  const rows = [
    row("β 20% lower", { ...city, beta: 0.8 * city.beta }),
    row("β 20% higher", { ...city, beta: 1.2 * city.beta }),
    recalibrated(0.8),
    recalibrated(0.95),
  ];
  const solved = (await Promise.all(rows)).flat();
  if (solved.length < rows.length)
    warn(
      `The disclosure model's sensitivity table leaves out ${counted(rows.length - solved.length, "undetected share")} that no β and d could match.`,
    );
  return solved;
}

export async function thresholds(city: City, context: Context): Promise<Thresholds> {
  const levers: Lever[] = ["response", "detection", "both"];
  const [response, detection, both] = await Promise.all(
    levers.map((lever) => runTask(thresholdTask, { city, lever }, context)),
  );
  return { response, detection, both };
}
