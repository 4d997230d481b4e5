// Generated counts whose reports arrive by a known curve. It shares no code with the nowcast or the example city.
import { randomBinomial, randomPoisson } from "d3-random";
import { dateAfter } from "#src/core/days.js";
import { parseRegion } from "#src/region/parse-region.js";
import { lines, seededRandom } from "./regions.js";

/** A Monday. */
const FIRST = "2032-02-02";
export const dateOfDay = (day) => dateAfter(FIRST, day);
const WEEK = [1.2, 1.15, 1.1, 1.1, 1.05, 0.75, 0.65];
const IDS = ["a", "b", "c", "d", "e", "f"];
export const SHARES = [0.1, 0.5, 0.8, 0.93];

const TOWNS = {
  "places.csv": lines("id,population", ...IDS.map((id, k) => `${id},${400_000 + 100_000 * k}`)),
  "flows.csv": lines(
    "origin,destination,commuters",
    ...IDS.flatMap((id, k) => [`${id},${id},150000`, `${id},${IDS[(k + 1) % IDS.length]},9000`]),
  ),
};
export const regionWith = (files) => parseRegion({ ...TOWNS, ...files });

/** `rate` is the region's count on a day. `shareAt(age, release)` is the share that is in, from an age of 1. */
export function lateCounts({
  seed = 1,
  days = 70,
  rate = (day) => 300 * Math.exp(0.03 * day),
  shareAt = (age) => SHARES[age - 1] ?? 1,
  name = "cases",
} = {}) {
  const random = seededRandom(seed);
  const cells = Array.from({ length: days }, (_, day) => {
    const wobble = 0.9 + 0.2 * random();
    return IDS.map((id) => {
      const final = randomPoisson.source(random)((wobble * WEEK[day % 7] * rate(day)) / IDS.length)();
      const byAge = [0];
      for (let age = 1, before = 0; before < 1; age++) {
        const share = Math.max(shareAt(age, day + age), before);
        const waiting = final - byAge[age - 1];
        byAge.push(
          byAge[age - 1] + randomBinomial.source(random)(waiting, (share - before) / (1 - before))(),
        );
        before = share;
      }
      return { day, id, final, on: (release) => byAge[release - day] ?? final };
    });
  }).flat();
  const rowsOn = (release, kept = Infinity) =>
    cells
      .filter(({ day }) => day < release && day >= release - kept)
      .map(({ day, id, on }) => `${dateOfDay(day)},${id},${on(release)}`);
  const header = `date,place,${name}`;
  return {
    finalOver: (from, to) =>
      cells.reduce((all, { day, final }) => all + (day >= from && day <= to) * final, 0),
    /** As it stands on the day after the last. */
    countedOver: (from, to) =>
      cells.reduce((all, { day, on }) => all + (day >= from && day <= to ? on(days) : 0), 0),
    final: (last = days - 1) =>
      lines(
        header,
        ...cells
          .filter(({ day }) => day <= last)
          .map(({ day, id, final }) => `${dateOfDay(day)},${id},${final}`),
      ),
    fileOn: (release) => lines(header, ...rowsOn(release)),
    /** The first release is whole, and each later one has its last ten days. */
    releases: (first, last) =>
      lines(
        `as_of,${header}`,
        ...Array.from({ length: last + 1 - first }, (_, k) =>
          rowsOn(first + k, k > 0 ? 10 : Infinity).map((row) => `${dateOfDay(first + k)},${row}`),
        ).flat(),
      ),
  };
}
