// The last days of a series, as they stand and as they should end.

import { capitalised, percent, whole } from "../../core/words.js";
import { isStock, SERIES_WORDS } from "../../region/counts/tables.js";
import { type IncompleteCounts, incompleteInWords } from "../../region/nowcast/final-counts.js";
import { figure } from "../blocks.js";
import type { Html } from "../html.js";
import { calendarFrom, dateInWords } from "./calendar.js";
import { countedLines } from "./counted.js";
import { lineChart } from "./lines.js";

export function incompleteFigure(incomplete: IncompleteCounts): Html {
  const { outcome, days } = incomplete;
  const words = SERIES_WORDS[outcome];
  const last = days[days.length - 1];
  return figure(
    `The ${words} of ${dateInWords(last.date)} stand at ${last.share < 0.01 ? "under 1%" : `about ${percent(last.share)}`} of their final count`,
    lineChart({
      lines: countedLines(
        days.map(({ date, counted, expected }) => ({
          date,
          observed: counted,
          expected: { estimate: expected },
        })),
      ),
      x: { type: "utc", label: null, inset: 12, ticks: days.length <= 10 ? "day" : 7, tickFormat: "%-d %b" },
      y: { label: `${capitalised(words)}${isStock(outcome) ? "" : " a day"}`, zero: true },
      describe: (date, count) => `${calendarFrom(null).nameAt(date)}: ${whole(count)}`,
      height: 180,
    }),
    incompleteInWords(incomplete, dateInWords),
  );
}
