// One generated outbreak, written out in the shapes in which offices publish their counts.
import { dateAfter } from "#src/core/days.js";
import { sum } from "#src/numerics/vectors.js";
import { exampleFiles } from "#src/region/example/example-city.js";
import { lines } from "./regions.js";

/** Fourteen weeks, from the Monday after the seeding. */
export const DAYS = 98;
export const dateAt = (day) => dateAfter("2030-01-14", day);

const ALL = exampleFiles({ places: 9, seed: 4, reportingDelay: 0 });
export const BASE = {
  ...Object.fromEntries(
    ["places.csv", "flows.csv", "groups.csv", "cordon.toml"].map((file) => [file, ALL[file]]),
  ),
};

function seriesIn(file, column) {
  const [header, ...rows] = ALL[file]
    .trim()
    .split("\n")
    .map((row) => row.split(","));
  const byPlace = {};
  for (const row of rows.filter(([date]) => date >= dateAt(0) && date < dateAt(DAYS)))
    byPlace[row[1]] = [...(byPlace[row[1]] ?? []), Number(row[header.indexOf(column)])];
  return byPlace;
}

/** By series, then place, then day. */
export const DAILY = {
  cases: seriesIn("cases.csv", "cases"),
  deaths: seriesIn("deaths.csv", "deaths"),
  admissions: seriesIn("hospital.csv", "admissions"),
};
export const FILE_OF = { cases: "cases.csv", deaths: "deaths.csv", admissions: "hospital.csv" };
export const totalOf = (name) => sum(Object.values(DAILY[name]).map(sum));

const isSunday = (day) => day % 7 === 6;
/** Whether a day has a report. Each holds all the days since the last. */
export const CALENDARS = {
  daily: () => true,
  weekly: isSunday,
  "daily, then weekly": (day) => day < 56 || isSunday(day),
  "weekly, then daily": (day) => day >= 56 || isSunday(day),
  "with Monday holding the weekend": (day) => day % 7 < 5 || day === DAYS - 1,
  "twice a week": (day) => day % 7 === 2 || isSunday(day),
  fortnightly: (day) => day % 14 === 13,
};

/** Rows of date, place and count. */
export function reports(name, { isReported = CALENDARS.daily, isRunning = false, until = DAYS } = {}) {
  return Object.entries(DAILY[name]).flatMap(([place, counts]) => {
    const days = [...counts.keys()].filter((day) => day < until && isReported(day));
    return days.map((day, k) => [
      dateAt(day),
      place,
      sum(counts.slice(isRunning ? 0 : (days[k - 1] ?? -1) + 1, day + 1)),
    ]);
  });
}

export const longTable = (column, rows) => lines(`date,place,${column}`, ...rows.map((row) => row.join()));

/** Each gives a table's text from its column's name and its rows. */
export const LAYOUTS = {
  long: longTable,
  "long, latest first": (column, rows) => longTable(column, rows.toReversed()),
  "with the region's total": (column, rows) => {
    const dates = [...new Set(rows.map(([date]) => date))];
    const totalOn = (date) => sum(rows.map((row) => (row[0] === date ? row[2] : 0)));
    return longTable(column, [...rows, ...dates.map((date) => [date, "Total", totalOn(date)])]);
  },
  "by sex": (column, rows) =>
    lines(
      `date,place,sex,${column}`,
      ...rows.flatMap(([date, place, count]) => [
        `${date},${place},f,${Math.floor(count / 2)}`,
        `${date},${place},m,${Math.ceil(count / 2)}`,
      ]),
    ),
  "a column for each place": (column, rows) => {
    const [dates, places] = [0, 1].map((k) => [...new Set(rows.map((row) => row[k]))]);
    const cell = (date, place) => rows.find((row) => row[0] === date && row[1] === place)[2];
    return lines(
      ["date", ...places.map((place) => `${column}_${place}`)].join(),
      ...dates.map((date) => [date, ...places.map((place) => cell(date, place))].join()),
    );
  },
};

export const PLAIN = Object.fromEntries(
  Object.keys(DAILY).map((name) => [FILE_OF[name], longTable(name, reports(name))]),
);
