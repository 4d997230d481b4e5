import { InputError } from "../../core/errors.js";
import { quoted } from "../../core/words.js";
import { melt } from "../../tables/wide.js";
import { type Format, needing, renamed } from "../formats.js";
import { COUNTS } from "./counts.js";
import { byCountyAndDate, countyCodes, stateAndCounty } from "./county-codes.js";
import { GOOGLE } from "./google.js";
import { OXFORD } from "./oxford.js";

const FLOWS: Format[] = [
  {
    title: "LODES origin-destination jobs",
    table: "flows",
    layout: needing({ origin: ["h_geocode"], destination: ["w_geocode"], commuters: ["S000"] }),
    streams: true,
    censusCodes: true,
  },
  {
    title: "LODES jobs by ZIP code",
    table: "flows",
    layout: needing({ origin: ["h_zip"], destination: ["w_zip"], commuters: ["total"] }),
  },
  {
    title: "ACS county-to-county commuting",
    table: "flows",
    layout: needing({
      homeState: ["State FIPS Code"],
      homeCounty: ["County FIPS Code"],
      workState: ["State FIPS Code 2"],
      workCounty: ["County FIPS Code 2"],
      commuters: ["Workers in Commuting Flow"],
    }),
    tidy: (table) =>
      table
        .with("origin", stateAndCounty(table, "homeState", "homeCounty"))
        .with("destination", stateAndCounty(table, "workState", "workCounty")),
  },
  {
    title: "ACS county-to-county commuting",
    table: "flows",
    layout: needing({ origin: ["OFIPS"], destination: ["DFIPS"], commuters: ["FLOW"] }),
    tidy: (table) =>
      table
        .with("origin", countyCodes(table, "origin"))
        .with("destination", countyCodes(table, "destination")),
  },
  {
    title: "a Nomis matrix",
    table: "flows",
    layout: needing({ origin: [/^usualresidence./] }, {}, false),
    joinsNames: true,
    tidy: (table) =>
      table.changed((grid) => {
        const origin = grid.header.indexOf("origin");
        const across = [...grid.header.keys()].filter(
          (k) => k > origin && !/^(mnemonic|)$/i.test(grid.header[k]),
        );
        return melt(grid, origin, across, ["origin", "destination", "commuters"], "0");
      }),
  },
  {
    title: "GeoDS daily flows",
    table: "mobility",
    layout: needing({
      origin: ["geoid_o"],
      destination: ["geoid_d"],
      date: ["date_range", "date"],
      trips: ["pop_flows"],
    }),
    streams: true,
    censusCodes: true,
  },
];

const ACTIVITY: Format[] = [
  GOOGLE,
  {
    title: "Descartes Labs' mobility index",
    table: "activity",
    layout: needing({ admin_level: [], label: ["admin2"], place: ["fips"] }, {}, false),
    units: { level: (index) => index / 100 },
    tidy(table) {
      if (!/index/i.test(table.file))
        throw new InputError(
          `${table.file} may be in kilometres. Import DL-us-m50_index.csv, under that name.`,
        );
      const levels = table.text("admin_level");
      return byCountyAndDate(
        table.filter((i) => levels[i] === "2"),
        "level",
      );
    },
  },
];

const PLACES: Format[] = [
  {
    title: "the Census Bureau's county populations",
    table: "places",
    layout: needing({
      SUMLEV: [],
      STATE: [],
      COUNTY: [],
      name: ["CTYNAME"],
      population: [/^popestimate\d{4}$/],
    }),
    tidy(table, warn) {
      const levels = table.numbers("SUMLEV");
      const counties = table.filter((i) => levels[i] === 50);
      if (counties.length < table.length)
        warn(`${table.file}: left out ${table.length - counties.length} of the rows as state totals.`);
      return counties.with("id", stateAndCounty(counties, "STATE", "COUNTY"));
    },
  },
  {
    title: "the ONS mid-year populations",
    table: "places",
    layout: needing(
      {
        id: ["Code"],
        name: [],
        tier: ["Geography1", "Geography"],
        population: [/^estimatedpopulationmid\d{4}$/, "All ages"],
      },
      { area_km2: ["Area (sq km)"] },
    ),
    tidy(table, warn) {
      const [tiers, names] = [table.text("tier"), table.text("name")];
      const isTotal = (i: number) => /^(country|region|(metropolitan )?county)$/i.test(tiers[i]);
      const totals = names.filter((_, i) => isTotal(i));
      if (totals.length > 0)
        warn(`${table.file}: left out ${totals.length} of the rows as totals, such as ${quoted(totals[0])}.`);
      return table.filter((i) => !isTotal(i));
    },
  },
  {
    title: "the ONS table of districts",
    table: "places",
    layout: needing(
      { id: [/^lad\d\dcd$/], name: [/^lad\d\dnm$/], area: ["st_areashape", "Shape__Area"] },
      { lat: [], lon: ["long"] },
    ),
    units: { area_km2: (squareMetres) => squareMetres / 1e6 },
    tidy: (table) => renamed(table, "area", "area_km2"),
  },
];

export const PUBLISHERS = [...COUNTS, ...FLOWS, ...ACTIVITY, ...PLACES, ...OXFORD];
