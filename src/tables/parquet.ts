import { parquetMetadata, parquetReadObjects, parquetSchema, type SchemaElement } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { checkBytes, checkRows } from "./limits.js";
import type { Sheet } from "./sheet.js";
import { cellText } from "./typed-cell.js";

export async function readParquet(file: string, bytes: Uint8Array): Promise<Sheet> {
  const { buffer } = Uint8Array.from(bytes);
  const metadata = parquetMetadata(buffer);
  checkRows(file, Number(metadata.num_rows));
  checkBytes(
    file,
    metadata.row_groups.reduce((all, group) => all + Number(group.total_byte_size), 0),
  );
  const fields = parquetSchema(metadata).children.map(({ element }) => element);
  const header = fields.map(({ name }) => name);
  // An instant keeps its time, since its date depends on where it is read.
  const textOf = (value: unknown, { logical_type: type }: SchemaElement) =>
    value instanceof Date && type?.type === "TIMESTAMP" && type.isAdjustedToUTC
      ? (value.toJSON() ?? "")
      : cellText(value);
  const records = await parquetReadObjects({ file: buffer, metadata, compressors });
  return {
    name: "",
    rows: [header, ...records.map((record) => fields.map((field) => textOf(record[field.name], field)))],
  };
}
