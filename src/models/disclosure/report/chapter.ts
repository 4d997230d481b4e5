import { kebabCase } from "../../../core/options.js";
import { fixed, listed, percent, rounded, whole } from "../../../core/words.js";
import type { Region } from "../../../region/region.js";
import { bullets, figure, keyFigures, paragraphs, table } from "../../../render/blocks.js";
import { type Chapter, type Found, optionsTable } from "../../../render/chapter.js";
import { type Html, html } from "../../../render/html.js";
import { people } from "../../../render/units.js";
import { disclosureOptions } from "../options.js";
import type { DisclosureResult, ScenarioName } from "../result.js";
import type { Scenario } from "../solver/scenario.js";
import { MOST_MULTIPLE } from "../solver/searches.js";
import { disclosureAnswer, measuredInSeoul, SCENARIO_NAMES, welfareShare } from "./answer.js";
import { infectionsByAge, inflowMap, inflowsOverTime, modelledAgainstReported } from "./figures.js";

export function disclosureChapter(region: Region, result: DisclosureResult): Chapter {
  const { none, full } = result.scenarios;
  const headline = keyFigures([
    {
      value: people(Math.abs(none.deaths - full.deaths)),
      label: `${full.deaths > none.deaths ? "more" : "fewer"} deaths with cases and visits published`,
    },
    {
      value: result.lockdownShare === null ? "None" : percent(result.lockdownShare, 1),
      label: "kept home in the lockdown that it is compared with",
    },
    {
      value: welfareShare(full.welfareLoss - none.welfareLoss),
      label: `more of welfare lost; ${welfareShare(full.feltLoss - none.feltLoss)} if fear counts`,
    },
  ]);
  return {
    title: "Publishing where cases are",
    question: "what publishing case locations would do",
    answer: disclosureAnswer(result),
    body: html`${headline}${inflowMap(region, result)}${scenariosTables(result)}
<h3>The course of the epidemic</h3>${infectionsByAge(result)}${inflowsOverTime(result)}${modelledAgainstReported(result)}
<h3>What would change the answer</h3>${sensitivityTable(result)}${thresholdsInWords(result)}`,
    assumptions: assumptions(result),
    solver: ending(result),
  };
}

function scenariosTables({ scenarios }: DisclosureResult): Html {
  const rows = Object.entries(scenarios) as [ScenarioName, Scenario][];
  const nameColumn = {
    title: "Scenario",
    words: true,
    cell: ([name]: (typeof rows)[number]) => SCENARIO_NAMES[name],
  };
  const isFull = ([name]: (typeof rows)[number]) => name === "full";
  const { full, lockdown } = scenarios;
  const byAge = ["20 to 59", "60 and over"].flatMap((label, age) => [
    { title: `Deaths, ${label}`, cell: ([, { byAge }]: (typeof rows)[number]) => people(byAge[age].deaths) },
    {
      title: "Material loss",
      cell: ([, { byAge }]: (typeof rows)[number]) => welfareShare(byAge[age].welfareLoss),
    },
    { title: "Felt loss", cell: ([, { byAge }]: (typeof rows)[number]) => welfareShare(byAge[age].feltLoss) },
  ]);
  return html`${figure(
    `Disclosure leads to ${people(full.deaths)} deaths, and the lockdown to ${people(lockdown.deaths)}`,
    table(
      [
        nameColumn,
        { title: "Detected cases", cell: ([, scenario]) => people(scenario.detected) },
        { title: "Deaths", cell: ([, scenario]) => people(scenario.deaths) },
        { title: "Material loss", cell: ([, scenario]) => welfareShare(scenario.welfareLoss) },
        { title: "Felt loss", cell: ([, scenario]) => welfareShare(scenario.feltLoss) },
      ],
      rows,
      isFull,
    ),
    "Losses are the mean share of welfare lost, over days and people. The material loss is from going to a second-best place or staying home. The felt loss adds the fear that led to it. Neither counts illness, death or privacy.",
  )}${figure(
    `Among those 60 and over, disclosure leads to ${people(full.byAge[1].deaths)} deaths, and the lockdown to ${people(lockdown.byAge[1].deaths)}`,
    table([nameColumn, ...byAge], rows, isFull),
  )}`;
}

function sensitivityTable({
  sensitivity,
  scenarios: { none, full },
  beta,
  detection,
}: DisclosureResult): Html {
  const rows = [{ change: "As in this report", beta, detection, none, full }, ...sensitivity];
  const averted = (row: (typeof rows)[number]) => 1 - row.full.detected / row.none.detected;
  const [least, most] = [Math.min(...rows.map(averted)), Math.max(...rows.map(averted))];
  return figure(
    `Across these assumptions, disclosure averts from ${percent(least)} to ${percent(most)} of detected cases`,
    table(
      [
        { title: "Assumption", words: true, cell: ({ change }) => change },
        { title: "β", cell: (row) => fixed(row.beta, 4) },
        { title: "d", cell: (row) => fixed(row.detection, 4) },
        { title: "Cases, nothing published", cell: (row) => people(row.none.detected) },
        { title: "Cases, both published", cell: (row) => people(row.full.detected) },
        { title: "Material loss, nothing", cell: (row) => welfareShare(row.none.welfareLoss) },
        { title: "Material loss, both", cell: (row) => welfareShare(row.full.welfareLoss) },
      ],
      rows,
      (row) => row === rows[0],
    ),
    "β is the transmission rate and d the detection rate. For another undetected share, both are set again to give the same cases by the target date.",
  );
}

function thresholdsInWords({ thresholds, detection }: DisclosureResult): Html {
  if (thresholds.response === 1)
    return paragraphs(["With disclosure, R already falls to 1 before another 1% of people are infected."]);
  const times = (multiple: number) => `${rounded(multiple, 2)} times`;
  return html`${paragraphs(["Disclosure alone does not stop the epidemic before immunity does. R would fall to 1 before another 1% of people were infected:"])}${bullets(
    [
      thresholds.response
        ? `if people responded ${times(thresholds.response)} as strongly to what is published;`
        : `not by a response alone, even ${whole(MOST_MULTIPLE)} times as strong;`,
      thresholds.detection
        ? `if ${percent(thresholds.detection * detection, 1)} of the infectious were detected each day, ${times(thresholds.detection)} as many;`
        : "not by detection alone;",
      thresholds.both ? `or if both were ${times(thresholds.both)} as large.` : "nor by both together.",
    ],
  )}`;
}

function assumptions(result: DisclosureResult): Html {
  const { calibration, lockdown, options, defaults } = result;
  const borrowed = measuredInSeoul(result);
  const found: Record<string, Found | false> = {
    beta: !!calibration && [result.beta, "calibrated"],
    detection: !!calibration && [result.detection, "calibrated"],
    lockdownFrom: options.lockdownFrom === "estimate" && [lockdown.fromDay, "set before the peak"],
  };
  return html`${bullets([
    "Each day every adult chooses where to go, or stays home. People shun places with recent published cases and visits, and go out less as region-wide cases rise, whether or not places are published.",
    "Nobody is infected at home, those under 20 are left out, and each detected case is quarantined at once and has made two visits.",
    "At the start, nine people are infectious for each case reported so far. The lockdown keeps a random share home, with nothing published.",
    defaults.includes("caution") &&
      "The paper gives no value for --caution. The default is an assumption, so the level of cases is no test of the model.",
    borrowed.length > 0 &&
      `These are Seoul's figures from 2020: ${listed(
        borrowed.map((name) => `--${kebabCase(name)}`),
        9,
      )}. cordon estimate avoidance fits the responses to a region's own daily flows.`,
  ])}${optionsTable(disclosureOptions, result, found)}`;
}

function ending({ calibration, lockdownShare, scenarios, options }: DisclosureResult): Html {
  return paragraphs([
    calibration &&
      `Calibration: ${calibration.status}, after ${calibration.iterations} Newton steps, at ${fixed(calibration.detected, 1)} cases by ${options.targetDate} with ${percent(calibration.undetected, 2)} undetected.`,
    `The lockdown ${lockdownShare === null ? "that comes nearest " : ""}gives ${whole(scenarios.lockdown.detected)} detected cases, against ${whole(scenarios.full.detected)} with full disclosure.`,
  ]);
}
