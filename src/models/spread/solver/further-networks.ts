import { InputError, type Warn } from "../../../core/errors.js";
import { listed, quoted } from "../../../core/words.js";
import { fromTriplets } from "../../../numerics/sparse.js";
import type { SparseMatrix } from "../../../numerics/sparse-matrix.js";
import { openFurther } from "../../../region/further-tables.js";
import { PlaceFinder } from "../../../region/place-finder.js";
import { entriesInRegion, ORIGIN_AND_DESTINATION } from "../../../region/read-flows.js";
import type { Region } from "../../../region/region.js";
import type { Layout } from "../../../tables/header.js";
import { wideFlows } from "../../../tables/wide.js";
import { isCommuting, NETWORKS } from "../options.js";

const LAYOUT: Layout = {
  columns: {
    ...ORIGIN_AND_DESTINATION,
    weight: ["passengers", "trips", "count", "flow", "amount", "seats", "commuters"],
  },
  required: ["origin", "destination", "weight"],
};

export const networkFile = (name: string) => `network-${name}.csv`;

/** The networks among `names` that come from the region's files, such as rail or air. */
export function furtherNetworks(
  region: Region,
  names: readonly string[],
  warn: Warn,
): Record<string, SparseMatrix> {
  const files = region.further ?? {};
  const offered = Object.keys(files)
    .flatMap((file) => /^network-(.+)\.csv$/.exec(file)?.[1] ?? [])
    .filter((name) => !isCommuting(name) && !["local", "none"].includes(name));
  const asked = [...new Set(names)].filter((name) => !isCommuting(name) && name !== "none");
  const unknown = asked.find((name) => !offered.includes(name));
  if (unknown !== undefined)
    throw new InputError(
      `--networks: ${quoted(unknown)} is not a network. Use ${listed([...NETWORKS, ...offered, "none"], 20, "or")}, or add a file network-NAME.csv.`,
    );
  for (const name of offered.filter((one) => !asked.includes(one)))
    warn(`${files[networkFile(name)].name} was not used. Add ${name} to --networks to fit it.`);
  const finder = new PlaceFinder(region.places);
  // Trains and planes also leave the region.
  const reading = { outsideFlows: "drop" as const };
  const read = (name: string) => {
    const table = openFurther(files[networkFile(name)], LAYOUT, warn, wideFlows(finder.knows, "weight"));
    return fromTriplets(
      region.places.length,
      entriesInRegion(table, "weight", finder, reading, warn).entries,
    );
  };
  return Object.fromEntries(asked.map((name) => [name, read(name)]));
}
