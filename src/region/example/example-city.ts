import { dateOf, dayOf } from "../../core/days.js";
import { checkOptions, withDefaults } from "../../core/options.js";
import { seededRandom } from "../../numerics/random.js";
import { columnSums, entriesOf } from "../../numerics/sparse.js";
import { roundTo } from "../../numerics/vectors.js";
import { toCsv } from "../../tables/write-csv.js";
import { commutingShares } from "../commuting.js";
import { parseRegion } from "../parse-region.js";
import { populations, type Region } from "../region.js";
import { dailyTables, MOST_PLACES_WITH_TRIPS } from "./daily-tables.js";
import { layOutDistricts, onGlobe } from "./geography.js";
import { healthTables, TRUE_SEVERITY, trueFatality } from "./health-tables.js";
import { lateTables } from "./late-reports.js";
import { TRUE_BEHAVIOUR } from "./movement.js";
import { placeNames } from "./names.js";
import { type ExampleOptions, exampleOptions } from "./options.js";
import { simulateOutbreak, TRUE_OUTBREAK } from "./outbreak.js";
import { commute, DISTANCE_DECAY, settle } from "./people.js";

const RESTRICTED_FROM = dateOf(dayOf(TRUE_OUTBREAK.firstDate) + TRUE_OUTBREAK.restrictedFromDay);

/** A generated city with an outbreak of known parameters. The same options give the same city. */
export function exampleCity(options: ExampleOptions = {}): Region {
  return parseRegion(exampleFiles(options));
}

/** The files of the example city, by name. */
export function exampleFiles(options: ExampleOptions = {}): Record<string, string> {
  return generateExample(options).files;
}

/** The files, and the true infections by day and place. */
export function generateExample(options: ExampleOptions = {}): {
  files: Record<string, string>;
  infections: Float64Array[];
} {
  const given = checkOptions(exampleOptions, options, "Options of example:");
  const { places: count, reportingDelay, seed } = withDefaults(exampleOptions, given).values;
  const random = seededRandom(seed);
  const districts = layOutDistricts(count, random);
  const residents = settle(districts, random);
  const places = placeNames(count, random).map((name, i) => ({
    id: `A${String(i + 1).padStart(Math.max(String(count).length, 2), "0")}`,
    name,
    ...residents[i],
  }));
  const flows = commute(districts, residents);
  const jobs = columnSums(flows);
  const areas = Float64Array.from(districts, ({ areaKm2 }) => roundTo(areaKm2, 2));
  const outbreak = simulateOutbreak(
    commutingShares({ places, flows }, "follow"),
    populations({ places }),
    areas,
    count <= MOST_PLACES_WITH_TRIPS,
    random,
  );

  const movement = dailyTables({ places, flows }, districts, outbreak, random);
  const isNorthern = districts.map(({ centre: [, north] }) => north > 0);
  const { deaths, tables: health } = healthTables(places, isNorthern, outbreak.infections, random);
  const ids = places.map(({ id }) => id);

  const features = places.map(({ id, name }, i) => ({
    type: "Feature",
    properties: { id, name },
    geometry: { type: "Polygon", coordinates: [districts[i].outline.map(onGlobe)] },
  }));
  const files = {
    "places.csv": toCsv(
      [
        "id",
        "name",
        "population",
        "area_km2",
        "lon",
        "lat",
        "jobs",
        "wage",
        "population_20_59",
        "population_60_plus",
      ],
      places.map(({ id, name, population, wage, population20To59, population60Plus }, i) => {
        const position = onGlobe(districts[i].centre);
        return [
          id,
          name,
          population,
          areas[i],
          ...position,
          jobs[i],
          wage,
          population20To59,
          population60Plus,
        ];
      }),
    ),
    "flows.csv": toCsv(
      ["origin", "destination", "commuters"],
      entriesOf(flows).map(({ row, column, value }) => [places[row].id, places[column].id, value]),
    ),
    ...lateTables("cases", ids, outbreak.cases, reportingDelay, random),
    ...movement,
    ...lateTables("deaths", ids, deaths, 2 * reportingDelay, random),
    ...health,
    "measures.csv": toCsv(["measure", "place", "start"], [["lockdown", "", RESTRICTED_FROM]]),
    "boundaries.geojson": `${JSON.stringify({ type: "FeatureCollection", features })}\n`,
    "cordon.toml": settingsText(count, seed, reportingDelay, trueFatality(places)),
  };
  return { files, infections: outbreak.infections };
}

function settingsText(count: number, seed: number, reportingDelay: number, fatality: number): string {
  const { r0, densityExponent, ascertainment, incubationDays, infectiousDays } = TRUE_OUTBREAK;
  const { casesResponse, visitsResponse, caution, logDistance, logMobility } = TRUE_BEHAVIOUR;
  const start = RESTRICTED_FROM;
  const assumed = `start = ${start}\nr0 = ${r0}\nascertainment = ${ascertainment}`;
  return `# Generated data: no real place or outbreak. Made by: cordon example DIR --places ${count} --seed ${seed} --reporting-delay ${reportingDelay}
# The true R0 is ${r0}, the true density exponent ${densityExponent} and the true ascertainment ${ascertainment}.
# Commuting changes by -${DISTANCE_DECAY} a kilometre in logs. Nothing spreads through shopping.
# The lockdown acts through commuting alone.
# Where there are daily trips, the responses to cases and visits and the caution are ${casesResponse}, ${visitsResponse} and ${caution},
# and the elasticities of spending to distance and mobility are ${logDistance} and ${logMobility}.
# Cases are dated on the day of infection. Admission follows after ${TRUE_SEVERITY.admissionDelay} days and death after ${TRUE_SEVERITY.deathDelay}, with ${TRUE_SEVERITY.admissionsPerDeath} admissions
# for each death and a stay of ${TRUE_SEVERITY.hospitalDays} days. [fit] has the true periods and fatality.

[region]
name = "Alderport"
generated = true

[fit]
latent-days = ${incubationDays}
infectious-days = ${infectiousDays}
fatality = ${fatality.toPrecision(3)}
case-delay = 0

[plan]
start = ${start}
epidemic = "fitted"
policy-date = ${start}

[lockdown]
${assumed}

[spread]
policy-date = ${start}
time = "none"

[estimate]
policy-date = ${start}

[disclosure]
weekday-home = ${TRUE_BEHAVIOUR.home[0]}
weekend-home = ${TRUE_BEHAVIOUR.home[1]}

[closures]
date = ${start}
r0 = ${r0}
ascertainment = ${ascertainment}
`;
}
