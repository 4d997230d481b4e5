import { type Declaration, without } from "../../../core/options.js";
import { counted, fixed, percent } from "../../../core/words.js";
import type { Region } from "../../../region/region.js";
import { bullets, figure, keyFigures, paragraphs } from "../../../render/blocks.js";
import { type Chapter, type Found, optionsTable } from "../../../render/chapter.js";
import { barChart } from "../../../render/figures/bars.js";
import { colourRamp } from "../../../render/figures/colour-ramp.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { placeMap } from "../../../render/figures/map.js";
import { type Html, html } from "../../../render/html.js";
import { closuresOptions } from "../options.js";
import type { ClosuresResult } from "../result.js";
import { OWN_EPIDEMIC } from "../shared-epidemic.js";
import { closuresAnswer, extentInWords, restrictedPlaces } from "./answer.js";
import { deathsAndBeds, outsideFigure, scheduleFigure, simulatedCourse } from "./over-time.js";
import { whyClosed } from "./why.js";

export function closuresChapter(region: Region, result: ClosuresResult): Chapter {
  return {
    title: "Targeted closures",
    question: "the cheapest closures that meet the goal",
    answer: closuresAnswer(result),
    body: html`${headlineFigures(result)}${activityMap(region, result)}${againstUniform(result)}${outsideFigure(result)}${whyClosed(result)}
<h3>The simulated course</h3>${simulatedCourse(result)}${deathsAndBeds(result)}${scheduleFigure(result)}`,
    assumptions: assumptions(result),
    solver: proof(result),
  };
}

function headlineFigures({
  status,
  efficiency,
  uniformEfficiency,
  tiers,
  reproductionNumber,
  r0,
  fitted,
}: ClosuresResult): Html | false {
  return (
    status !== "infeasible" &&
    keyFigures([
      { value: percent(efficiency, 1), label: "of jobs open with targeted closures" },
      {
        value: percent(tiers?.uniformEfficiency ?? uniformEfficiency ?? 0, 1),
        label: `with one ${tiers ? "tier" : "level"} for every place`,
      },
      {
        value: fixed(reproductionNumber, 2),
        label: `R under the plan, ${fitted ? "with today's immunity" : "before immunity"}; ${fixed(r0, 2)} with everything open${fitted ? " and nobody immune" : ""}`,
      },
    ])
  );
}

function activityMap(region: Region, result: ClosuresResult): Html {
  const { levels, status } = result;
  const label = "Activity closed";
  const outside = levels.filter((place) => place.outside).length;
  const indexOfId = new Map(levels.map(({ id }, k) => [id, k]));
  const named = (result.infeasibility?.places ?? restrictedPlaces(result).map(({ id }) => id)).map(
    (id) => indexOfId.get(id) ?? 0,
  );
  return figure(
    status === "infeasible"
      ? "Even these, the lowest levels allowed, miss the goal"
      : `The plan ${extentInWords(result)}`,
    placeMap({
      region,
      label,
      values: levels.map(({ level }) => 1 - level),
      ramp: colourRamp(label, 1, percent),
      format: percent,
      named,
      marked: levels.map((place) => place.outside),
    }),
    outside > 0 && `A dashed outline marks the ${counted(outside, "place")} outside the planner's control.`,
  );
}

function againstUniform({ efficiency, uniformEfficiency, tiers, evaluated }: ClosuresResult): Html | false {
  if (uniformEfficiency === null) return false;
  const bars = [
    { label: "Targeted", value: tiers?.continuousEfficiency ?? efficiency, colour: COLOURS.blue },
    tiers && { label: "Targeted, on the tiers", value: efficiency, colour: COLOURS.sky },
    { label: "Uniform", value: uniformEfficiency, colour: COLOURS.orange },
    tiers && { label: "Uniform, on one tier", value: tiers.uniformEfficiency, colour: COLOURS.grey },
    evaluated && {
      label: evaluated.meetsGoal ? "Your plan" : "Your plan (misses the goal)",
      value: evaluated.efficiency,
      colour: COLOURS.pink,
    },
  ].filter((bar) => !!bar);
  const avoided = uniformEfficiency < 1 ? (bars[0].value - uniformEfficiency) / (1 - uniformEfficiency) : 0;
  return figure(
    `${tiers ? "Without tiers, targeting" : "Targeting"} avoids ${percent(avoided)} of the job closures that a uniform policy needs`,
    barChart({ bars, axis: "Share of jobs open", format: (share) => percent(share, 1) }),
  );
}

function assumptions(result: ClosuresResult): Html {
  const { options, seeded, shared, fitted } = result;
  const origin = fitted ? "the fit" : "the lockdown model";
  const borrowed = shared ? OWN_EPIDEMIC.filter((name) => name !== "date") : [];
  const found: Record<string, Found | false> = shared
    ? { r0: [result.r0, origin] }
    : {
        ascertainment: options.seroprevalence !== null &&
          !seeded && [options.ascertainment, "from --seroprevalence"],
        contactRate: options.r0 !== null && [result.contactRate, "from --r0"],
      };
  const used = without(
    closuresOptions as Declaration,
    borrowed.filter((name) => !found[name]),
  );
  return html`${bullets([
    `Closing a share of a place keeps that share of its visitors at home, where they infect nobody, and suspends that share of its jobs. Every job counts the same, ${result.teleworkShare == null ? "and none is done from home" : "unless it can be done from home"}.`,
    shared
      ? `The periods, the people infected and the contagion in each place are those of the ${fitted ? "fitted" : "lockdown model's"} epidemic, which advances a day at a time.${shared.homeShare > 0 ? ` No level is below ${percent(shared.homeShare)}, the share of spread that is at home.` : ""}`
      : "People mix evenly wherever they spend time, and density plays no part.",
    "The kind of flow matters: with commuting alone, visitors nearly follow jobs, so a business district closes where trips of all purposes would keep it partly open.",
    options.goal === "contain"
      ? fitted
        ? "The goal counts on the immunity that people have at the start."
        : "The goal treats everyone as susceptible, as at the start of an epidemic."
      : `The goal holds on the plan's first day.${shared ? "" : " Those reported in the three days up to it count as infectious, and those in the three days after as exposed."}`,
    seeded && "No case is active, so the simulation begins from an assumed share of every place.",
    options.r0 === null &&
      `The disease's default rates are early estimates for COVID-19. With this much time at home they give an R0 of ${fixed(result.r0, 2)}; --r0 sets another.`,
  ])}${optionsTable(used, result, found)}`;
}

function proof({ status, upperBound, efficiency, tiers, iterations, load, options }: ClosuresResult): Html {
  const measure = options.goal === "contain" ? "R" : "the worst ratio of new infections to recoveries";
  if (upperBound === null)
    return paragraphs([
      `Infeasible: at the lowest levels allowed, ${measure} is ${fixed(load, 6)}, and it only rises with any level.`,
    ]);
  const method =
    options.goal === "contain" ? "interior-point steps on the rank-one dual" : "simplex iterations of HiGHS";
  const continuous = tiers?.continuousEfficiency ?? efficiency;
  return paragraphs([
    `Status: ${status}, after ${iterations} ${method}. The best plan found on any levels keeps ${fixed(continuous, 8)} of jobs open, and the dual shows that none keeps more than ${fixed(upperBound, 8)}: a gap of ${(upperBound - continuous).toExponential(0)}. Under the plan, ${measure} is ${fixed(load, 8)}.`,
  ]);
}
