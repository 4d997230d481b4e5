import { InputError } from "../core/errors.js";
import { listed, quoted } from "../core/words.js";
import type { RowSource } from "./sheet.js";
import { isBlank } from "./sheet.js";

/** Further columns that hold parts of the date, as `--columns date=A+B+C` names them. */
export const DATE_PARTS = ["date 2", "date 3"];

export interface Layout {
  /**
   * Each known column, with the other headers that mean it. Case and punctuation do not count, and "Name 2" also
   * means the second column headed "Name". A pattern takes the last of its matches in order, such as the latest year.
   */
  columns: Record<string, readonly (string | RegExp)[]>;
  /** Columns that must be there. A list within means any one of them. */
  required: readonly (string | readonly string[])[];
  /** Headers that the user has named for some columns. No other header will do for those. */
  chosen?: Record<string, string>;
  /** A column with other headers is known by those alone, and not by its own name. */
  exact?: boolean;
  /** Other columns are passed over. */
  knownOnly?: boolean;
  /** Headers that must not pass for the known columns of the same names. */
  passedOver?: readonly string[];
  mostRows?: number;
}

export interface Header {
  source: RowSource;
  index: number;
  /** Column names as Cordon knows them, or as written where it does not. */
  names: string[];
  /** The required columns that it lacks. */
  missing: string[][];
}

/** The row that comes nearest to being the layout's header, under any separator or on any sheet. */
export function bestHeader(sources: readonly RowSource[], layout: Layout): Header | undefined {
  const required = [...layout.required, ...Object.keys(layout.chosen ?? {})].map((names) => [names].flat());
  const isSplit = ({ names }: Header) => Number(names.filter(Boolean).length > 1);
  const candidates: Header[] = [];
  for (const source of sources) {
    for (const [index, cells] of source.top.entries()) {
      if (isBlank(cells)) continue;
      const names = nameColumns(cells, layout);
      const missing = required.filter((any) => !any.some((name) => names.includes(name)));
      const header = { source, index, names, missing };
      // Nothing can beat a whole header on the first row.
      if (index === 0 && missing.length === 0 && isSplit(header)) return header;
      candidates.push(header);
    }
  }
  return candidates.sort(
    (a, b) => a.missing.length - b.missing.length || isSplit(b) - isSplit(a) || a.index - b.index,
  )[0];
}

export function requireHeader(file: string, header: Header | undefined, layout: Layout): Header {
  const needed = layout.required.map((names) => [names].flat()[0]).join(",");
  if (!header)
    throw new InputError(
      `${file} is empty. It needs ${needed ? `the header ${needed}` : "a header"} and rows under it.`,
    );
  const { source, index, names, missing } = header;
  const where = `${source.label}, row ${index + 1}`;
  if (missing.length > 0) {
    const lacking = new Set(
      missing.map((any) => any.map((name) => layout.chosen?.[name] ?? name).join(" or ")),
    );
    throw new InputError(
      `${where}: no column for ${listed([...lacking], 9)} among ${listed(source.top[index].map(quoted), 8)}. The header must include ${needed}.`,
    );
  }
  const repeated = Object.keys(layout.columns).find((name) => names.indexOf(name) < names.lastIndexOf(name));
  if (repeated) throw new InputError(`${where}: two columns are both ${repeated}. Remove or rename one.`);
  return header;
}

/** Case and punctuation do not count in a header. */
export const headerKey = (name: string) =>
  /^[\w ,-]*$/.test(name)
    ? name.toLowerCase().replace(/[_ ,-]/g, "")
    : name
        .normalize("NFKC")
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]/gu, "");

/** For each column, the headers that mean it, best first. The user's choices come last, so that they win. */
function meanings({ columns, chosen = {}, exact }: Layout): [string, readonly (string | RegExp)[]][] {
  const known = Object.entries(columns).filter(([name]) => !Object.hasOwn(chosen, name));
  return [
    ...known.map(([name, aliases]): [string, readonly (string | RegExp)[]] => [
      name,
      exact && aliases.length > 0 ? aliases : [name, ...aliases],
    ]),
    ...Object.entries(chosen).map(([name, header]): [string, string[]] => [name, [header]]),
  ];
}

function nameColumns(cells: string[], layout: Layout): string[] {
  const known = new Map(meanings(layout));
  const wanted = new Set([...known.values()].flat().map((alias) => headerKey(String(alias))));
  const seen = new Set<string>();
  const keys = cells.map(headerKey).map((key) => {
    const isSecond = seen.has(key) && wanted.has(`${key}2`);
    seen.add(key);
    return isSecond ? `${key}2` : key;
  });
  const find = (alias: string | RegExp) => {
    if (typeof alias !== "string")
      return keys
        .filter((key) => alias.test(key))
        .sort()
        .at(-1);
    return keys.includes(headerKey(alias)) ? headerKey(alias) : undefined;
  };
  const isTaken = (name: string) => known.has(name) || layout.passedOver?.includes(name);
  const names = cells.map((cell) => (isTaken(cell.trim()) ? "" : cell.trim()));
  for (const [name, aliases] of known) {
    const used = aliases.map(find).find((key) => key !== undefined);
    keys.forEach((key, i) => {
      if (key === used) names[i] = name;
    });
  }
  return names;
}
