import { type Context, runTask } from "../../core/context.js";
import { mapValues } from "../../core/records.js";
import type { Draw } from "../../epidemic/parameters.js";
import { dailyCounts } from "../../epidemic/tally.js";
import { centralInterval, roundTo, sum } from "../../numerics/vectors.js";
import type { Allocation, AllocationName } from "./result.js";
import { Campaign } from "./solver/campaign.js";
import type { Problem } from "./solver/problem.js";
import { deathsTally, drawsTask, type Searched } from "./solver/search.js";

const DRAWS_A_JOB = 25;

/** Each allocation's figures in the best fit, and over the draws. */
export async function compare(
  problem: Problem,
  draws: Draw[],
  all: Record<AllocationName, Pick<Searched, "doses" | "status">>,
  context: Context,
) {
  const names = Object.keys(all) as AllocationName[];
  const batches = Array.from({ length: Math.ceil(draws.length / DRAWS_A_JOB) }, (_, k) =>
    runTask(
      drawsTask,
      {
        problem,
        draws: draws.slice(k * DRAWS_A_JOB, (k + 1) * DRAWS_A_JOB),
        allocations: names.map((name) => all[name].doses),
      },
      context,
    ),
  );
  const drawn = (await Promise.all(batches)).flat();
  const [campaign, tally] = [new Campaign(problem), deathsTally(problem.best)];
  const fewest = campaign.run(all.best.doses);
  const intervalOf = (values: number[]) => (values.length > 1 ? centralInterval(values) : null);
  const scored = mapValues(all, ({ doses, status }, name) => {
    const caused = campaign.run(doses);
    const own = drawn.map((deaths) => deaths[names.indexOf(name)]);
    const excess = drawn.map((deaths, draw) => own[draw] - deaths[names.indexOf("best")]);
    const allocation: Allocation = {
      status,
      deaths: sum(tally.due) + caused,
      interval: intervalOf(own),
      infections: sum(campaign.infections),
      doses: sum(doses),
      dailyDeaths: Array.from(dailyCounts(tally, campaign.caused, campaign.caused.length), (count) =>
        roundTo(count, 3),
      ),
      excess: {
        estimate: caused - fewest,
        interval: intervalOf(excess),
        shareOfDraws: drawn.length > 0 ? excess.filter((more) => more > 0).length / drawn.length : null,
      },
    };
    return { allocation, byPlace: campaign.byPlace.slice() };
  });
  return {
    allocations: mapValues(scored, ({ allocation }) => allocation),
    deathsByPlace: mapValues(scored, ({ byPlace }) => byPlace),
  };
}
