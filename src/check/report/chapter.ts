import { whole } from "../../core/words.js";
import { descendingOrder, maxAbs } from "../../numerics/vectors.js";
import { placeLabels, type Region } from "../../region/region.js";
import { figure, table } from "../../render/blocks.js";
import type { Chapter } from "../../render/chapter.js";
import { colourRamp } from "../../render/figures/colour-ramp.js";
import { placeMap } from "../../render/figures/map.js";
import { html } from "../../render/html.js";
import type { CheckResult } from "../check.js";
import { filesFigure, seriesFigures } from "./accounts.js";
import { casesFigures, coverageFigure, healthFigure, modelsFigure } from "./figures.js";
import { checkSummary } from "./tables.js";

const MOST_LISTED = 40;

export function checkChapter(region: Region, result: CheckResult): Chapter {
  const { places } = result;
  const labels = placeLabels(region);
  const hasFlows = result.flows > 0;
  const counts = places.map((place) => (hasFlows ? place.inflow : place.population));
  const kind = region.generatedFlows ? " (generated)" : "";
  const label = hasFlows ? `Commuters who work in the place${kind}` : "Residents";
  const map = placeMap({
    region,
    label,
    values: counts,
    ramp: colourRamp(label, maxAbs(counts), whole, "Blues"),
    format: whole,
  });
  const largest = descendingOrder(places.map((place) => place.population)).slice(0, MOST_LISTED);
  const listing = table<number>(
    [
      { title: "Place", words: true, cell: (i) => labels[i] },
      { title: "Id", words: true, cell: (i) => places[i].id },
      { title: "Population", cell: (i) => whole(places[i].population) },
      hasFlows && { title: `Work here${kind}`, cell: (i) => whole(places[i].inflow) },
      hasFlows && { title: `Commute from here${kind}`, cell: (i) => whole(places[i].outflow) },
      result.caseDates && { title: "Cases", cell: (i) => whole(places[i].cases) },
    ],
    largest,
  );
  return {
    title: "The data",
    question: "the data as read",
    answer: checkSummary(result),
    body: html`${modelsFigure(result)}${filesFigure(result)}${seriesFigures(result)}${figure(`More people ${hasFlows ? "work" : "live"} in ${labels[descendingOrder(counts)[0]]} than anywhere else${region.generatedFlows ? ", by the generated flows" : ""}`, map)}${casesFigures(region, result)}${coverageFigure(result)}${healthFigure(result)}${figure(
      places.length > MOST_LISTED ? `The ${MOST_LISTED} most populous places` : "Every place",
      listing,
      `${hasFlows ? "Flows include those who work in their own place. " : ""}check-places.csv lists every place.`,
    )}`,
  };
}
