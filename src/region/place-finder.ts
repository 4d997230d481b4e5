import { listed, quoted } from "../core/words.js";
import type { Table } from "../tables/table.js";
import type { Place } from "./region.js";

export const UNKNOWN_PLACE = -1;

/** `01001`, `1001` and `1001.0` share a key, as do ids that differ only in case. */
function looseId(text: string): string {
  return /^\d+([.,]0+)?$/.test(text) ? text.replace(/[.,]0+$/, "").replace(/^0+(?=\d)/, "") : looseName(text);
}

function looseName(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
}

/** Finds places by id, then by an id that a spreadsheet has reshaped, then by name. */
export class PlaceFinder {
  private readonly byId = new Map<string, number[]>();
  private readonly byLooseId = new Map<string, number[]>();
  private readonly byName = new Map<string, number[]>();

  constructor(readonly places: readonly Place[]) {
    const add = (index: Map<string, number[]>, key: string, place: number) =>
      index.set(key, [...(index.get(key) ?? []), place]);
    places.forEach(({ id, name }, i) => {
      add(this.byId, id, i);
      add(this.byLooseId, looseId(id), i);
      add(this.byName, looseName(name), i);
    });
  }

  /** Every place that the text could mean. */
  candidates(text: string): number[] {
    return this.byId.get(text) ?? this.byLooseId.get(looseId(text)) ?? this.byName.get(looseName(text)) ?? [];
  }

  /** The place in each row of a column, or UNKNOWN_PLACE. */
  column(table: Table, column: string): Int32Array {
    const cells = table.text(column);
    const found = new Int32Array(cells.length);
    cells.forEach((cell, row) => {
      const candidates = this.candidates(cell);
      if (candidates.length > 1) {
        const ids = listed(
          candidates.map((i) => this.places[i].id),
          4,
          "or",
        );
        throw table.error(
          row,
          `${column} ${quoted(cell)} could be ${ids}. Write the id as places.csv has it.`,
        );
      }
      found[row] = candidates[0] ?? UNKNOWN_PLACE;
    });
    return found;
  }
}
