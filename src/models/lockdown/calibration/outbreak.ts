import type { Capacity } from "../../../epidemic/capacity.js";
import type { FullDisease } from "../../../epidemic/given-disease.js";
import { byOutcome, usualOutcomes } from "../../../epidemic/outcomes.js";
import { infectionRates, type PresentEpidemic } from "../../../epidemic/present.js";
import type { State } from "../../../epidemic/state.js";
import { type RecentInfections, tallyOf } from "../../../epidemic/tally.js";
import type { Outbreak, Ward } from "../../../planner/problem.js";

/** The places' passing differences have faded by then. */
const FADING_WEEKS = 16;

type Followed = RecentInfections & Pick<PresentEpidemic, "outcomes">;

/** `asymptomatic` is the share of the infectious who go on working. */
export function fittedOutbreak(present: PresentEpidemic, capacity: Capacity, asymptomatic: number): Outbreak {
  const { population, susceptible, exposed, infectious, homeShare, contact, imports } = present;
  const weeks = [...Array(FADING_WEEKS).keys(), Infinity];
  return {
    disease: { onset: 1 / present.latentDays, removal: 1 / present.infectiousDays, death: 0, asymptomatic },
    contact,
    transmission: weeks.map((week) => {
      const rates = infectionRates(present, week);
      return {
        work: rates.map((rate) => (1 - homeShare) * rate),
        home: rates.map((rate, i) => (population[i] > 0 ? (homeShare * rate) / population[i] : 0)),
      };
    }),
    imports,
    initial: { susceptible, exposed, infectious, living: population },
    ...talliesOf(present, capacity),
  };
}

/** The paper's epidemic. Its patients follow from its infections at the disease's usual rates and delays. */
export function assumedOutbreak(
  { initial, ...dynamics }: Pick<Outbreak, "disease" | "contact"> & { initial: State },
  recent: RecentInfections,
  disease: FullDisease,
  capacity: Capacity,
): Outbreak {
  const alike = (value: number) => initial.living.map(() => value);
  const outcomes = usualOutcomes(disease, initial.living.length);
  return {
    ...dynamics,
    transmission: [{ work: alike(1), home: alike(0) }],
    imports: 0,
    initial,
    ...talliesOf({ ...recent, outcomes }, capacity),
  };
}

function talliesOf(followed: Followed, { pools }: Capacity): Pick<Outbreak, "tallies" | "wards"> {
  const { outcomes } = followed;
  const everywhere = [...outcomes.deaths.rates.keys()];
  return {
    tallies: byOutcome((outcome) => tallyOf(everywhere, outcomes[outcome], followed)),
    wards: pools.flatMap(({ places, beds, icuBeds }): Ward[] => [
      { ...tallyOf(places, outcomes.occupied, followed), kind: "beds", available: beds },
      ...(icuBeds
        ? [{ ...tallyOf(places, outcomes.icu, followed), kind: "icu" as const, available: icuBeds }]
        : []),
    ]),
  };
}
