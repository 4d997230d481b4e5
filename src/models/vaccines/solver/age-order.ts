import { ageOf, fatalityAtAge } from "../../../epidemic/fatality.js";
import type { FullDisease } from "../../../epidemic/given-disease.js";
import { sum } from "../../../numerics/vectors.js";
import { finestRows } from "../../../region/health/areas.js";
import type { Ages } from "../../../region/health/health-tables.js";
import type { Region } from "../../../region/region.js";
import type { VaccinesSettings } from "../options.js";
/** One place's people who accept a dose, from the oldest down, a year of age at a time. */
export interface AgeOrder {
  /** At each knot: the doses given so far, and the share of the place's risk of death that the next dose covers. */
  doses: Float64Array;
  risk: Float64Array;
}

const OLD_FROM = 60;

/** The years of age in a band. An open one reaches as far above its usual age as it begins below it. */
const yearsIn = (band: Ages["bands"][number]) => Math.ceil(2 * (ageOf(band) - band.from));

/** Each place's order, and its people aged 60 or more. Without ages, everyone accepts alike and is at the same risk. */
export function ageOrders(region: Region, disease: FullDisease, { uptake, youngest }: VaccinesSettings) {
  const { bands = [], rows = [] } = region.health?.ages ?? {};
  const everyone = bands.map((_, band) => sum(rows.map(({ people }) => people[band])));
  const finest = finestRows(rows, region.places.length);
  const places = region.places.map(({ population, population60Plus }, i) => {
    const counts = finest[i] && sum(finest[i].people) > 0 ? finest[i].people : everyone;
    if (!(sum(counts) > 0) || population === 0) {
      const risk = new Float64Array(2).fill(1 / (population || 1));
      return { order: { doses: Float64Array.of(0, uptake * population), risk }, old: population60Plus ?? 0 };
    }
    const years = bands.flatMap((band, k) =>
      Array.from({ length: yearsIn(band) }, (_, year) => ({
        age: band.from + year,
        people: (population * counts[k]) / sum(counts) / yearsIn(band),
      })),
    );
    const deaths = sum(
      years.map(
        ({ age, people }) => (people * (fatalityAtAge(age, disease) + fatalityAtAge(age + 1, disease))) / 2,
      ),
    );
    const given = years.filter(({ age }) => age >= youngest).reverse();
    const doses = new Float64Array(given.length + 1);
    for (const [k, { people }] of given.entries()) doses[k + 1] = doses[k] + uptake * people;
    const risk = doses.map((_, k) => fatalityAtAge((given[0]?.age ?? 0) + 1 - k, disease) / deaths);
    return {
      order: { doses, risk },
      old: sum(years.map(({ age, people }) => (age >= OLD_FROM ? people : 0))),
    };
  });
  return {
    orders: places.map(({ order }): AgeOrder => order),
    old: Float64Array.from(places, ({ old }) => old),
  };
}

/** Follows one place's rising coverage: the share of its risk that is covered, and that share's slope. */
export class Coverage {
  covered = 0;
  slope = 0;
  private knot = 0;
  private upToKnot = 0;

  constructor(private readonly order: AgeOrder) {}

  restart(): void {
    [this.knot, this.upToKnot] = [0, 0];
  }

  reach(given: number): void {
    const { doses, risk } = this.order;
    while (this.knot + 1 < doses.length && given >= doses[this.knot + 1]) {
      this.upToKnot +=
        ((doses[this.knot + 1] - doses[this.knot]) * (risk[this.knot] + risk[this.knot + 1])) / 2;
      this.knot++;
    }
    const { knot } = this;
    const beyond = given - doses[knot];
    const fall =
      knot + 1 < doses.length ? (risk[knot + 1] - risk[knot]) / (doses[knot + 1] - doses[knot]) : 0;
    this.slope = risk[knot] + fall * beyond;
    this.covered = this.upToKnot + (beyond * (risk[knot] + this.slope)) / 2;
  }
}
