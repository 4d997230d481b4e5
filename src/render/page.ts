import type { Status } from "../core/status.js";
import { counted, whole } from "../core/words.js";
import type { Region } from "../region/region.js";
import { type RunRecord, regionTitle } from "../region/run-record.js";
import { bullets, paragraphs, unfolding } from "./blocks.js";
import type { Chapter } from "./chapter.js";
import { driveTimeMaps } from "./figures/map-script.js";
import { type Content, html, trusted } from "./html.js";
import type { Report } from "./report.js";
import { STYLE } from "./style.js";

export interface Page {
  record: RunRecord<string, object>;
  /** A first page. Without one, the only chapter is the whole report. */
  brief?: Content;
  chapters: Chapter[];
  status: Status;
  /** Models that did not run, with the reason. */
  skipped?: Record<string, string>;
}

/** One HTML file that needs nothing else. */
export function renderPage({ record, brief, chapters, status, skipped = {} }: Page): string {
  const { region, warnings, inputs } = record;
  const single = !brief;
  const title = `${regionTitle(region)}: ${single ? chapters[0].question : "where, how hard and how long to restrict"}`;
  const gather = (part: "assumptions" | "solver") =>
    chapters
      .filter((chapter) => chapter[part])
      .map((chapter) =>
        single
          ? chapter[part]
          : part === "assumptions" && !chapter.folded
            ? html`<h3>${chapter.title}</h3>${chapter[part]}`
            : unfolding(chapter.title, chapter[part]),
      );
  const answerOf = (chapter: Chapter) => html`<div class="answer">${paragraphs(chapter.answer)}</div>`;
  const sections: [title: string, content: Content[]][] = [
    ...(single ? [] : chapters).map((chapter): [string, Content[]] => [
      chapter.title,
      [answerOf(chapter), chapter.folded ? unfolding("The detail", chapter.body) : chapter.body],
    ]),
    [
      "Models that did not run",
      Object.entries(skipped).map(([model, reason]) => html`<p><b>${model}</b>: ${reason}</p>`),
    ],
    ["Assumptions", gather("assumptions")],
    [
      "Warnings",
      [warnings.length > 0 ? bullets(warnings) : html`<p>The data needed no repair and raised no doubt.</p>`],
    ],
    ["How the solver ended", gather("solver")],
  ];
  const shown = sections.filter(([, content]) => content.length > 0);
  const anchor = (heading: string) => heading.toLowerCase().replaceAll(" ", "-");
  const fingerprints = Object.entries(inputs).map(([file, hash]) => `${file} ${hash.slice(0, 12)}`);

  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${trusted(STYLE)}</style>
</head>
<body>
<main>
<header>
<p class="kicker">Cordon ${record.command}</p>
<h1>${title}</h1>
<p class="byline">${counted(region.places, "place")}, ${whole(region.population)} people${
    warnings.length > 0 && html` · <a href="#warnings">${counted(warnings.length, "warning")}</a>`
  }</p>
${region.generated && html`<p class="banner">Generated data: this city, its people and its outbreak are made up.</p>`}
${region.generatedFlows && html`<p class="banner">Generated flows: commuting comes from a ${region.generatedFlows} model of positions and populations, and was not counted. What is said of single places is far less sure than what is said of the region.</p>`}
${status === "infeasible" && html`<p class="banner">No plan meets the goal that was set. See <a href="#how-the-solver-ended">how the solver ended</a>.</p>`}
${status !== "converged" && status !== "infeasible" && html`<p class="banner">A fit or a search did not converge, and its figures are left out. See <a href="#warnings">the warnings</a>.</p>`}
</header>
${single ? [answerOf(chapters[0]), chapters[0].body] : brief}
${!single && html`<nav>${shown.map(([heading]) => html`<a href="#${anchor(heading)}">${heading}</a>`)}</nav>`}
${shown.map(([heading, content]) => html`<section id="${anchor(heading)}"><h2>${heading}</h2>${content}</section>\n`)}
<p class="note">Made by Cordon from these files, each with the start of its SHA-256: ${fingerprints.join(", ")}.</p>
</main>
<script>(${trusted(String(driveTimeMaps))})(document)</script>
</body>
</html>
`.text;
}

export function renderResult<Result extends Page["record"]>(
  report: Report<Result>,
  region: Region,
  result: Result,
  status: Status,
): string {
  return renderPage({
    record: result,
    brief: report.brief?.(region, result),
    chapters: report.chapters(region, result),
    status,
    skipped: report.skipped?.(result),
  });
}
