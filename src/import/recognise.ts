import { InputError, type Warn } from "../core/errors.js";
import { listed, quoted } from "../core/words.js";
import { inDegrees, shapefilesAsText } from "../region/boundaries/open-boundaries.js";
import { wideCounts } from "../region/counts/open-counts.js";
import { isCountTable } from "../region/counts/tables.js";
import { withDates } from "../region/totals.js";
import { gather } from "../tables/bytes.js";
import { asText } from "../tables/decode.js";
import { bestHeader, type Header, requireHeader } from "../tables/header.js";
import { looksLikeJson } from "../tables/json-table.js";
import { Ledger } from "../tables/ledger.js";
import { openTable, readGrid } from "../tables/read-table.js";
import { plainLines, rowSources, textSource } from "../tables/rows.js";
import type { RowSource } from "../tables/sheet.js";
import { type Grid, Table } from "../tables/table.js";
import { unpack } from "../tables/unpack.js";
import { rowsWhere } from "../tables/where.js";
import { wideFlows, widePanel } from "../tables/wide.js";
import { blocksOf, chunksOf, type ImportFile } from "./blocks.js";
import { candidates, DATE_IN_NAME } from "./candidates.js";
import { type Format, isPlain, OWN, WIDE } from "./formats.js";
import type { OpenedFile } from "./open-files.js";
import type { ImportSettings, TableName } from "./options.js";

export interface TableSource {
  kind: "table";
  file: string;
  format: Format;
  /** The rows in Cordon's columns: one table, or one for each block of a streamed file. */
  tables(): AsyncIterable<Table> | Iterable<Table>;
}

export interface BoundarySource {
  kind: "boundaries";
  file: string;
  text: string;
}

/** No header was recognised. Once the places are known, it may yet prove to be a wide table. */
export interface UnknownSource {
  kind: "unknown";
  file: string;
  asWide(isPlace: (text: string) => boolean): TableSource;
}

export type Source = TableSource | BoundarySource | UnknownSource;

const NEVER_WIDE: TableName[] = ["places", "mobility", "groups", "surveys", "beds", "ages", "measures"];

export async function recognise(input: OpenedFile, settings: ImportSettings, warn: Warn): Promise<Source> {
  const file = input.name;
  const formats = candidates(file, settings);
  if (input.parts) return { kind: "boundaries", file, text: await shapefilesAsText(file, input.parts) };
  const streamed = await asStream(
    input,
    formats.filter(({ streams }) => streams),
    settings,
    warn,
  );
  if (streamed) return streamed;

  const unpacked = await unpack(file, await gather(file, chunksOf(input)));
  const content = Array.isArray(unpacked) ? unpacked : asText(file, unpacked, settings, warn);
  if (typeof content === "string" && holdsShapes(content) && !settings.as && !settings.columns)
    return { kind: "boundaries", file, text: await inDegrees(file, content) };
  const ledger = new Ledger(file);
  const sources = rowSources(file, content, { ...settings, ledger }, warn);
  // A publisher's other columns are known, and so are those that the user passed over in naming some.
  const formatOf = (format: Format) =>
    isPlain(format) && !settings.columns ? { ...settings, ledger } : settings;
  const source = (format: Format, grid: () => Grid): TableSource => ({
    kind: "table",
    file,
    format,
    tables: () => [tidied(openTable(grid(), format.layout, formatOf(format), warn), format, warn)],
  });
  const found = firstMatch(file, sources, formats);
  if (found)
    return source(found.format, () =>
      readGrid(requireHeader(file, found.header, found.format.layout), found.format.layout, warn),
    );
  return {
    kind: "unknown",
    file,
    asWide(isPlace) {
      for (const table of settings.as
        ? [settings.as]
        : ([/death/i.test(file) ? "deaths" : "cases", "flows", "deaths", "hospital"] as const)) {
        const { layout, value } = OWN[table];
        const reshape = isCountTable(table)
          ? wideCounts(table, isPlace)
          : ("origin" in layout.columns ? wideFlows : widePanel)(isPlace, value);
        const grid = NEVER_WIDE.includes(table) ? undefined : reshape(sources, warn);
        if (grid) return source({ title: WIDE, table, layout }, () => grid);
      }
      throw refusal(
        file,
        sources,
        formats.find((format) => settings.lineList || (settings.as && isPlain(format))),
      );
    },
  };
}

const holdsShapes = (text: string) =>
  looksLikeJson(text) && /"type"\s*:\s*"(Topology|(Multi)?Polygon)"|"rings"\s*:/.test(text);

function firstMatch(
  file: string,
  sources: RowSource[],
  formats: Format[],
): { format: Format; header: Header } | undefined {
  for (const format of formats) {
    if (format.signature && bestHeader(sources, format.signature)?.missing.length !== 0) continue;
    const header = bestHeader(sources, format.layout);
    if (header?.missing.length === 0 && (format.applies?.(file, header.names) ?? true))
      return { format, header };
  }
  return undefined;
}

/** A file with no date column is a snapshot, dated by its name. */
function tidied(whole: Table, format: Format, warn: Warn): Table {
  const table = format.tidy?.(whole, warn) ?? whole;
  const { layout } = OWN[format.table];
  const date = DATE_IN_NAME.exec(table.file)?.[0];
  const isSnapshot = date && !table.has("date") && layout.required.includes("date");
  return withDates(isSnapshot ? table.with("date", new Array(table.length).fill(date)) : table, layout, warn);
}

async function asStream(
  input: ImportFile,
  formats: Format[],
  settings: ImportSettings,
  warn: Warn,
): Promise<TableSource | undefined> {
  const file = input.name;
  let head = "";
  for await (const block of blocksOf(input)) {
    head = new TextDecoder().decode(block.subarray(0, 4096)).split("\n")[0];
    break;
  }
  const found =
    /[\0\uFFFD]|\r./.test(head) || looksLikeJson(head)
      ? undefined
      : firstMatch(file, rowSources(file, head, {}, warn), formats);
  if (!found) return undefined;
  const { format, header } = found;
  requireHeader(file, header, format.layout);
  async function* tables() {
    let skipped = -1;
    for await (const block of blocksOf(input)) {
      const text = asText(file, block, settings, warn);
      const source = textSource(
        file,
        plainLines(skipped < 0 ? text : `${head}\n${text}`),
        header.source.separator,
        Math.max(skipped, 0),
      );
      const grid = readGrid({ ...header, source: rowsWhere(source, settings, false) }, format.layout, warn);
      skipped = Math.max(skipped, 0) + source.countRows() - 2;
      yield tidied(new Table(grid, settings, warn), format, warn);
    }
  }
  return { kind: "table", file, format, tables };
}

function refusal(file: string, sources: RowSource[], format?: Format): InputError {
  const fix =
    "Say what it holds and name its columns, as in --as cases --columns date=DAY,place=ZIP,cases=COUNT.";
  const header = bestHeader(sources, format?.layout ?? { columns: {}, required: [] });
  if (!header) return new InputError(`${file} is empty. Download it again.`);
  const missing = header.missing.map(([name]) => format?.layout.chosen?.[name] ?? name);
  // Ages need no one column: they may have one for each band.
  const lacking =
    missing.length > 0 ? missing : ["age", "people"].filter((name) => !header.names.includes(name));
  const fault = format
    ? `has no column for ${listed([...new Set(lacking)], 9)}`
    : "is in no layout that Cordon knows, nor a wide table of the region's places";
  return new InputError(
    `${file} ${fault}: row ${header.index + 1} reads ${listed(header.source.top[header.index].map(quoted), 6)}. ${fix}`,
  );
}
