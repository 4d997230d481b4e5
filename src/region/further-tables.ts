import { InputError, type Warn } from "../core/errors.js";
import type { Layout } from "../tables/header.js";
import { type Reshape, readTable } from "../tables/read-table.js";
import type { Table } from "../tables/table.js";
import type { FurtherTable, Region } from "./region.js";
import { withDates } from "./totals.js";

export function openFurther(
  { name, content, format, fault }: FurtherTable,
  layout: Layout,
  warn: Warn,
  reshape?: Reshape,
): Table {
  if (fault) throw new InputError(fault);
  return withDates(readTable(name, content, layout, format, warn, reshape), layout, warn);
}

/** The region as a run that reads these tables records it. The default is all of them. */
export function withFurtherRecords(region: Region, files = Object.keys(region.further ?? {})): Region {
  const read = files.flatMap((file) => region.further?.[file] ?? []);
  return {
    ...region,
    inputs: { ...region.inputs, ...Object.fromEntries(read.map(({ name, sha256 }) => [name, sha256])) },
  };
}
