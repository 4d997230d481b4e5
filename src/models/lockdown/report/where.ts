import { counted, fixed, percent, whole } from "../../../core/words.js";
import { NOTICEABLE_CUT } from "../../../epidemic/policy.js";
import { descendingOrder, maxAbs, sum } from "../../../numerics/vectors.js";
import { placeLabels, type Region } from "../../../region/region.js";
import { figure, table } from "../../../render/blocks.js";
import { calendarFrom, duration } from "../../../render/figures/calendar.js";
import { colourRamp, type Ramp } from "../../../render/figures/colour-ramp.js";
import { heatMap } from "../../../render/figures/heat-map.js";
import { placeMap } from "../../../render/figures/map.js";
import { timeMap } from "../../../render/figures/time-map.js";
import { type Html, html } from "../../../render/html.js";
import {
  type Cuts,
  cutsOf,
  daysShown,
  featuredPolicy,
  placeSpell,
  policiesOf,
  regionSpell,
} from "../cuts.js";
import type { LockdownResult } from "../result.js";
import { POLICY_NAMES } from "./wording.js";

const LABEL = "Commuting stopped";
const MOST_ROWS = 36;
const GROUPED_ROWS = 6;
const MOST_LISTED = 12;

function rampFor(plans: Cuts[]): Ramp {
  const deepest = maxAbs(plans.flatMap(({ shares }) => shares.map(maxAbs)));
  return colourRamp(LABEL, Math.max(Math.ceil(10 * deepest - 1e-9) / 10, 0.1), percent);
}

export function restrictionMap(region: Region, result: LockdownResult): Html {
  const [featured, policy] = featuredPolicy(result);
  const calendar = calendarFrom(result.options.start);
  const others = policiesOf(result.policies).filter(([name]) => name !== featured && name !== "none");
  const plans = [[featured, policy] as const, ...others].map(([name, outcome]) => ({
    name: POLICY_NAMES[name],
    cuts: cutsOf(result, outcome),
  }));
  const films = plans.map(({ name, cuts }) => ({
    name,
    caption: captionOf(cuts),
    opening: cuts.hardest,
    frames: cuts.shares.map((shares, p) => ({
      shares,
      firstDay: cuts.breaks[p],
      label: calendar.span(cuts.breaks[p], cuts.breaks[p + 1]),
    })),
  }));
  return figure(
    films[0].caption,
    timeMap(films, {
      region,
      label: LABEL,
      ramp: rampFor(plans.map(({ cuts }) => cuts)),
      named: plans[0].cuts.byCommutersStopped,
    }),
    `A place's figure is the share of ${result.fitted?.relativeTo === "today" ? "today's" : "normal"} commuting to its workplaces that stops; for a plan by home, the share of its residents' commuting.`,
  );
}

function captionOf({ shares, hardest, overall }: Cuts): string {
  const restricted = shares[hardest].filter((cut) => cut >= NOTICEABLE_CUT).length;
  return `At its hardest the plan stops ${percent(overall[hardest])} of commuting, and restricts ${whole(restricted)} of ${counted(shares[hardest].length, "place")}`;
}

export function restrictionThroughTime(result: LockdownResult): Html {
  const cuts = cutsOf(result, featuredPolicy(result)[1]);
  const labels = placeLabels(result);
  const order = descendingOrder(result.places.map((place) => place.centrality));
  const weightedMean = (places: number[], values: number[]) =>
    sum(places.map((i) => values[i] * cuts.weights[i])) / (sum(places.map((i) => cuts.weights[i])) || 1);
  const rows = rowsByRank(order.length).map(([from, to]) => ({
    label: to - from === 1 ? labels[order[from]] : `Ranks ${whole(from + 1)} to ${whole(to)}`,
    values: cuts.shares.map((shares) => weightedMean(order.slice(from, to), shares)),
  }));
  const top = Math.max(Math.round(order.length / 5), 1);
  const [central, rest] = [order.slice(0, top), order.slice(top)].map((places) =>
    percent(weightedMean(places, cuts.means), 1),
  );
  const period = duration(daysShown(result));
  const title =
    order.length === 1
      ? `Over ${period}, ${central} of commuting stops`
      : `Over ${period}, ${central} of commuting stops in the ${top === 1 ? "most central place" : `${whole(top)} most central places`}, and ${rest} elsewhere`;
  const calendar = calendarFrom(result.options.start);
  const heat = heatMap({
    description: title,
    rows,
    breaks: cuts.breaks,
    calendar,
    ramp: rampFor([cuts]),
    format: percent,
  });
  const note = "Places run from the most central to the least.";
  return html`${figure(title, heat, note)}${restrictedPlaces(result, cuts)}`;
}

/** A row for each of the top ranks, then bands that widen geometrically. */
function rowsByRank(count: number): [from: number, to: number][] {
  const single = count <= MOST_ROWS ? count : MOST_ROWS - GROUPED_ROWS;
  const edges = Array.from({ length: single + 1 }, (_, rank) => rank);
  for (let band = 1; count > single && band <= GROUPED_ROWS; band++) {
    edges.push(Math.round(single * (count / single) ** (band / GROUPED_ROWS)));
  }
  return [...new Set(edges)].flatMap((to, k, all): [number, number][] => (k > 0 ? [[all[k - 1], to]] : []));
}

function restrictedPlaces(result: LockdownResult, cuts: Cuts): Html | false {
  const labels = placeLabels(result);
  const calendar = calendarFrom(result.options.start);
  const rows = cuts.byCommutersStopped.flatMap((place) => {
    const spell = placeSpell(cuts, place);
    return spell ? [{ label: labels[place], ...spell }] : [];
  });
  const anywhere = rows.length > 1 && regionSpell(cuts);
  const overall = anywhere ? [{ label: "The whole region", ...anywhere }] : [];
  const listing = table(
    [
      { title: "Place", words: true, cell: ({ label }) => label },
      { title: "Deepest cut", cell: ({ deepest }) => percent(deepest) },
      { title: "From", cell: ({ from }) => calendar.name(from) },
      {
        title: "Until",
        cell: ({ to }) => calendar.name(to - 1),
      },
      { title: "Time restricted", cell: ({ days }) => duration(days) },
    ],
    [...overall, ...rows.slice(0, MOST_LISTED)],
    (row) => overall.includes(row),
  );
  const title =
    rows.length > MOST_LISTED
      ? `The ${MOST_LISTED} places that lose the most commuting, of ${whole(rows.length)} restricted`
      : "The restricted places";
  return (
    rows.length > 0 &&
    figure(
      title,
      listing,
      `A place counts as restricted while ${percent(NOTICEABLE_CUT)} or more of its commuting is stopped, and the region while any place is.`,
    )
  );
}

/** Fajgelbaum and others' Figure 2. */
export function centralityMap(region: Region, result: LockdownResult): Html | false {
  const values = result.places.map(({ centrality }) => centrality);
  const label = "Centrality, where the most central place is 1";
  const labels = placeLabels(result);
  const format = (value: number) => fixed(value, 2);
  return (
    values.length > 1 &&
    figure(
      `${labels[descendingOrder(values)[0]]} is the most central place, and ${counted(values.filter((value) => value >= 0.5).length - 1, "other is", "others are")} at least half as central`,
      placeMap({ region, label, values, ramp: colourRamp(label, 1, format, "Blues"), format }),
      "A place is central if its residents make up much of the epidemic as it grows unchecked. This is its entry in the leading eigenvector of the next-generation matrix.",
    )
  );
}
