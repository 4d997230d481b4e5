import { nonEmpty } from "../../core/words.js";
import { whereItStands } from "../../models/fit-in-plan.js";
import { placeLabels, type Region } from "../../region/region.js";
import { bullets, paragraphs } from "../../render/blocks.js";
import { type Html, html } from "../../render/html.js";
import type { AdvisedPlan } from "./advised-plan.js";
import {
  onSafety,
  onTargeting,
  onTriggers,
  sinceLastPlan,
  whatToAnnounce,
  whoBearsIt,
} from "./announcement-words.js";
import { onHospitals, theChoice } from "./choice-words.js";
import { announcementMap, bedsFigure, fitBesideCounts, strategiesTable, tiersTable } from "./figures.js";
import { doubtsAbout, howFarToTrust } from "./trust-words.js";
import { periodOf } from "./wording.js";

/** The brief without its figures, for a terminal. */
export function adviceSummary(plan: AdvisedPlan): string[] {
  return nonEmpty(
    ...doubtsAbout(plan),
    whatToAnnounce(plan),
    ...theChoice(plan),
    whereItStands(plan.fit),
    onHospitals(plan),
    `${onSafety(plan)} ${onTriggers(plan)}`,
    sinceLastPlan(plan),
    howFarToTrust(plan).slice(0, 2).join(" "),
  );
}

/** Two printed pages. */
export function advicePage(region: Region, plan: AdvisedPlan): Html {
  const { fit, announcement, strategies } = plan;
  const currency = strategies.none.incomeLossMoney === null ? "" : " Money is in the wages' currency.";
  return html`<div class="brief">
${doubtsAbout(plan).map((doubt) => html`<p class="banner">${doubt}</p>`)}
<div class="answer">${paragraphs([html`<b>${whatToAnnounce(plan)}</b>`, ...theChoice(plan)])}</div>
<h2>Where the epidemic stands</h2>${paragraphs([whereItStands(fit)])}${fitBesideCounts(fit)}
<h2>The strategies</h2>${strategiesTable(plan)}
<p class="note">Costs are shares of one year's income, and 100% in hospitals is capacity. A vaccine may come at any time, but hospitals are shown as if none does. Ranges allow for weekly corrections.${currency}</p>
<div class="together">${bedsFigure(plan)}</div>${paragraphs([onHospitals(plan)])}
<div class="together"><h2>What to announce for ${periodOf(announcement)}</h2>${announcementMap(region, plan)}</div>${tiersTable(plan)}
${bullets([onSafety(plan), onTriggers(plan), onTargeting(plan), whoBearsIt(plan, placeLabels(region)), sinceLastPlan(plan)])}
<h2>How far to trust it</h2>${bullets(howFarToTrust(plan))}
</div>`;
}
