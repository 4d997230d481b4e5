import fc from "fast-check";
import { expect, test } from "vitest";
import { readTable } from "#src/tables/read-table.js";

const LAYOUT = { columns: { date: [], place: [], cases: [] }, required: ["date", "place", "cases"] };
const cell = fc.constantFrom(
  "1",
  "22",
  " 3 ",
  "",
  "'04",
  "Zürich",
  "서울",
  "two words",
  "#",
  "date",
  "See the notes above.",
);
const oddRow = fc.array(cell, { minLength: 1, maxLength: 4 }).map((cells) => cells.join(";"));

function read(text) {
  const warnings = [];
  try {
    const table = readTable("t.csv", text, LAYOUT, {}, (warning) => warnings.push(warning));
    return [warnings, table.columns.map((name) => table.text(name)), table.rowNumber(table.length - 1)];
  } catch (error) {
    return error.message;
  }
}

test("a long table reads the same with no quote in it as through the parser, whatever odd rows it has", () => {
  const rows = Array.from({ length: 2500 }, (_, k) => `d${k >> 4};p${k % 16};${(k * k) % 1009}`);
  const changes = fc.array(fc.tuple(fc.constantFrom(0, 700, 2047, 2048, 2499), oddRow), { maxLength: 2 });
  fc.assert(
    fc.property(
      changes,
      fc.constantFrom("", "Title\n"),
      fc.constantFrom("", "\n", "\n\n"),
      (changed, title, end) => {
        const body = changed.reduce((all, [at, row]) => all.with(at, row), rows).join("\n") + end;
        expect(read(`${title}date;place;cases\n${body}`)).toEqual(
          read(`${title}"date";place;cases\n${body}`),
        );
      },
    ),
  );
});
