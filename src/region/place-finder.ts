import { listed, quoted } from "../core/words.js";
import type { Table } from "../tables/table.js";
import type { Place } from "./region.js";

export const UNKNOWN_PLACE = -1;
/** Why its rows are left out, in a file's account. */
export const OUTSIDE = "not for a place of the region";

export type Named = Pick<Place, "id" | "name" | "otherNames">;

/** `01001`, `1001` and `1001.0` share a key, as do ids that differ only in case. */
function looseId(text: string): string {
  return /^\d+([.,]0+)?$/.test(text) ? text.replace(/[.,]0+$/, "").replace(/^0+(?=\d)/, "") : looseName(text);
}

export function looseName(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
}

/** Finds places by id, then by an id that a spreadsheet has reshaped, then by name. */
export class PlaceFinder<Known extends Named = Place> {
  private readonly byId = new Map<string, number[]>();
  private readonly byLooseId = new Map<string, number[]>();
  private readonly byName = new Map<string, number[]>();

  constructor(readonly places: readonly Known[]) {
    const add = (index: Map<string, number[]>, key: string, place: number) =>
      index.set(key, [...(index.get(key) ?? []), place]);
    places.forEach(({ id, name, otherNames = [] }, i) => {
      add(this.byId, id, i);
      add(this.byLooseId, looseId(id), i);
      for (const key of new Set([name, ...otherNames].map(looseName))) add(this.byName, key, i);
    });
  }

  /** Every place that the text could mean. */
  candidates(text: string): number[] {
    return this.byId.get(text) ?? this.byLooseId.get(looseId(text)) ?? this.byName.get(looseName(text)) ?? [];
  }

  readonly knows = (text: string): boolean => this.candidates(text).length > 0;

  /** The place in each row of a column, or UNKNOWN_PLACE. */
  column(table: Table, column: string): Int32Array {
    const found = table.convert(column, (cell, refuse) => {
      const candidates = this.candidates(cell);
      if (candidates.length <= 1) return candidates[0] ?? UNKNOWN_PLACE;
      const ids = listed(
        candidates.map((i) => this.places[i].id),
        4,
        "or",
      );
      throw refuse(`${column} ${quoted(cell)} could be ${ids}. Write the id as places.csv has it.`);
    });
    return new Int32Array(found);
  }
}
