import { InputError } from "../core/errors.js";
import { listed, quoted } from "../core/words.js";
import type { Located } from "../region/one-row-each.js";
import { PlaceFinder, UNKNOWN_PLACE } from "../region/place-finder.js";
import type { Table } from "../tables/table.js";
import type { Merge, Part } from "./crosswalk.js";
import type { Format } from "./formats.js";
import { isPlain } from "./formats.js";
import { type ImportSettings, LEVEL_DIGITS } from "./options.js";
import { mergeRecords, type PlaceRecord } from "./place-records.js";

const partOf = ({ id, name, numbers, others }: PlaceRecord): Part => ({
  id,
  name: name || id,
  otherNames: Object.keys(others).flatMap((column) => (/^name./i.test(column) && others[column]) || []),
  population: numbers.population,
  into: id,
});

/** Knows each place that a file may name, and which of the region's places it is part of. */
export class Gazetteer {
  /** The region's places after choosing and merging, in order of id. Empty until some file gives populations. */
  readonly places: PlaceRecord[];
  readonly parts: Part[];
  /** Each place's population before this merge. */
  private readonly wholePopulation: Map<string, number>;
  private readonly finder: PlaceFinder<Part>;
  private readonly newcomers = new Map<string, number>();
  private readonly kept: Set<string>;

  constructor(
    records: PlaceRecord[],
    earlier: Part[],
    merges: Merge[],
    private readonly settings: ImportSettings,
  ) {
    this.wholePopulation = new Map(records.map(({ id, numbers }) => [id, numbers.population]));
    const parts = new Map(records.map((record) => [record.id, partOf(record)]));
    for (const part of earlier) parts.set(part.id, { ...parts.get(part.id), ...part });
    const { targetOf, names } = resolveMerges(merges, parts, records.length > 0);
    for (const part of parts.values()) part.into = targetOf(part.into);

    const members = new Map<string, PlaceRecord[]>();
    for (const record of records.filter((one) => this.isChosen(one.id, one.name, targetOf(one.id)))) {
      const target = targetOf(record.id);
      members.set(target, [...(members.get(target) ?? []), record]);
    }
    const unmatched = (settings.keep ?? []).filter(
      (pattern) => !records.some(({ id, name }) => matches(pattern, [id, name, targetOf(id)])),
    );
    if (records.length > 0 && unmatched.length > 0) {
      throw new InputError(
        `--keep: no place is ${listed(unmatched.map(quoted), 3, "or")}. Use ids such as ${records[0].id}.`,
      );
    }
    this.places = [...members]
      .map(([id, group]) => mergeRecords(id, names.get(id), group))
      .sort((a, b) => (a.id < b.id ? -1 : 1));
    this.kept = new Set([...members.values()].flat().map(({ id }) => id));
    const isKept = ({ id, into }: Part) =>
      this.wholePopulation.has(id) ? this.kept.has(id) : members.has(into);
    const all = [...parts.values()];
    const fresh = this.places.filter(({ id }) => !parts.has(id)).map(partOf);
    this.parts = [
      ...(records.length > 0 ? all.filter(isKept) : all.filter(({ id, into }) => this.isChosen(id, into))),
      ...fresh,
    ];
    this.finder = new PlaceFinder(this.parts);
  }

  /** The parts of merged places, for merged.csv. */
  get merged(): Part[] {
    const targets = new Set(this.parts.filter(({ id, into }) => id !== into).map(({ into }) => into));
    return this.parts.filter(({ into }) => targets.has(into));
  }

  /** For each of the region's places, the ids of those that this import makes it from. */
  get members(): Map<string, string[]> {
    const members = new Map(this.places.map(({ id }): [string, string[]] => [id, []]));
    for (const { id, into } of this.parts) if (this.kept.has(id)) members.get(into)?.push(id);
    return members;
  }

  /** Whether some places were left out, so that a count for the whole region no longer holds. */
  get isCut(): boolean {
    return this.kept.size < this.wholePopulation.size;
  }

  /** A part's weight in an average. In the region's own files, an id stands for all that was merged into it. */
  weightOf({ id, population }: Part, isOwnFile: boolean): number {
    return (isOwnFile && this.wholePopulation.get(id)) || population;
  }

  readonly knows = (text: string): boolean => this.finder.knows(text);

  candidates(text: string): number[] {
    return this.finder.candidates(text);
  }

  /** The part in each row of a column, or UNKNOWN_PLACE. */
  column(table: Table, column: string, format: Format): Int32Array {
    const found = table.convert(column, (cell, refuse) => {
      const text = format.censusCodes ? this.cutToLevel(cell, refuse) : cell;
      let candidates = this.candidates(text);
      if (candidates.length === 0 && format.joinsNames) {
        candidates = [text.replace(",", " and "), ...text.split(",")].flatMap((name) =>
          this.candidates(name.trim()),
        );
      }
      const targets = [...new Set(candidates.map((k) => this.parts[k].into))];
      if (targets.length <= 1) return candidates[0] ?? this.admit(text);
      const fix = format.joinsNames
        ? `Merge them: --merge ${targets[1]}=${targets[0]}.`
        : "Use ids, or leave one out with --keep.";
      throw refuse(
        `${column} ${quoted(cell)} stands for more than one place (${listed(targets, 4)}). ${fix}`,
      );
    });
    return new Int32Array(found);
  }

  /** For `oneRowADay`. A publisher's layout is known, and any other column of a plain table is not. */
  locate(table: Table, format: Format, isOwnFile: boolean): Located {
    return {
      places: this.column(table, "place", format),
      named: this.parts,
      isStrict: isPlain(format) && !isOwnFile,
    };
  }

  /** A census code cut to `--level`, with any leading zero that a spreadsheet dropped. */
  cutToLevel(cell: string, refuse?: (message: string) => Error): string {
    if (refuse && /^[\d.,]+e\+?\d+$/i.test(cell))
      throw refuse(`a spreadsheet has rounded the code ${cell}. Import the file as it was downloaded.`);
    const { level } = this.settings;
    if (!level) return cell;
    const lostZero = cell.length === 14 || cell.length === 10 || cell.length === 4 || cell.length === 1;
    return (lostZero ? `0${cell}` : cell).slice(0, LEVEL_DIGITS[level]);
  }

  /** While the region has no places, any chosen id is taken as it comes. */
  private admit(id: string): number {
    if (this.places.length > 0 || id === "" || !this.isChosen(id)) return UNKNOWN_PLACE;
    const index = this.newcomers.get(id) ?? this.parts.push({ id, name: id, population: 0, into: id }) - 1;
    this.newcomers.set(id, index);
    return index;
  }

  private isChosen(...texts: string[]): boolean {
    return this.settings.keep?.some((pattern) => matches(pattern, texts)) ?? true;
  }
}

function matches(pattern: string, texts: string[]): boolean {
  const wanted = pattern.toLowerCase();
  return texts.some((text) =>
    wanted.endsWith("*") ? text.toLowerCase().startsWith(wanted.slice(0, -1)) : text.toLowerCase() === wanted,
  );
}

/** Where each place ends up, following chains. Places that only the merges name are added to `parts`. */
function resolveMerges(merges: Merge[], parts: Map<string, Part>, hasPlaces: boolean) {
  const finder = new PlaceFinder([...parts.values()]);
  const idOf = (text: string) => {
    const found = finder.candidates(text).map((k) => finder.places[k].id);
    if (found.length > 1)
      throw new InputError(
        `Cannot merge ${quoted(text)}: it could be ${listed(found, 4, "or")}. Use its id.`,
      );
    return found[0] ?? text;
  };
  const next = new Map<string, string>();
  const names = new Map<string, string>();
  for (const merge of merges) {
    const [from, into] = [idOf(merge.from), idOf(merge.into)];
    if (merge.typed && hasPlaces && !parts.has(from) && !parts.has(into)) {
      throw new InputError(
        `--merge: neither ${quoted(from)} nor ${quoted(into)} is a place of the region. Correct the ids.`,
      );
    }
    if (!parts.has(from)) parts.set(from, { id: from, name: from, population: 0, into: from });
    if (from !== into) next.set(from, into);
    if (merge.name) names.set(into, merge.name);
  }
  const targetOf = (id: string) => {
    let target = id;
    for (let steps = 0; next.has(target); steps++) {
      if (steps > next.size)
        throw new InputError(`The merges go round in a circle through ${quoted(id)}. Remove one.`);
      target = next.get(target) ?? target;
    }
    return target;
  };
  return { targetOf, names };
}
