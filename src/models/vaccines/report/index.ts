import { dateAfter } from "../../../core/days.js";
import { sum } from "../../../numerics/vectors.js";
import { convergedOnly } from "../../../render/converged-only.js";
import { toCsv } from "../../../tables/write-csv.js";
import type { ModelReport } from "../../model.js";
import { convergedVaccines, type VaccinesResult } from "../result.js";
import { allocationsShown, vaccinesAnswer } from "./answer.js";
import { vaccinesChapter } from "./chapter.js";

export const vaccinesReport: ModelReport<VaccinesResult> = convergedOnly(convergedVaccines, {
  summary: vaccinesAnswer,
  tables: vaccinesTables,
  chapters: (region, result) => [vaccinesChapter(region, result)],
});

function vaccinesTables(result: VaccinesResult): Record<string, string> {
  const { allocations, places, supply, options } = result;
  const names = allocationsShown(result);
  return {
    // Rounding down keeps whole doses within every limit.
    "vaccines-doses.csv": toCsv(
      ["date", "place", "doses"],
      supply.flatMap((_, week) =>
        places.map(({ id, doses }) => [dateAfter(options.start, 7 * week), id, Math.floor(doses[week])]),
      ),
    ),
    "vaccines-places.csv": toCsv(
      ["id", "name", "doses", "doses_by_population", "deaths_prevented"],
      places.map((place) => [
        place.id,
        place.name,
        sum(place.doses),
        place.dosesByPopulation,
        place.deathsPrevented,
      ]),
    ),
    "vaccines-allocations.csv": toCsv(
      [
        "allocation",
        "doses",
        "deaths",
        "deaths_low",
        "deaths_high",
        "infections",
        "excess",
        "excess_low",
        "excess_high",
        "share_of_draws",
      ],
      names.map((name) => {
        const { doses, deaths, interval, infections, excess } = allocations[name];
        return [
          name,
          doses,
          deaths,
          interval?.[0],
          interval?.[1],
          infections,
          excess.estimate,
          excess.interval?.[0],
          excess.interval?.[1],
          excess.shareOfDraws,
        ];
      }),
    ),
    "vaccines-days.csv": toCsv(
      ["allocation", "date", "deaths"],
      names.flatMap((name) =>
        allocations[name].dailyDeaths.map((count, day) => [name, dateAfter(options.start, day), count]),
      ),
    ),
  };
}
