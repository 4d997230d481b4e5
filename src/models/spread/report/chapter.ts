import { fixed, percent, rounded, whole } from "../../../core/words.js";
import type { Region } from "../../../region/region.js";
import { bullets, keyFigures, paragraphs } from "../../../render/blocks.js";
import { type Chapter, optionsTable } from "../../../render/chapter.js";
import { type Html, html } from "../../../render/html.js";
import { spreadOptions } from "../options.js";
import type { SpreadResult } from "../result.js";
import { MOST_DECAY } from "../solver/fit.js";
import { spreadAnswer } from "./answer.js";
import { aheadSection, counterfactualSection } from "./counterfactuals.js";
import { comparisonTable, effectsTable, keyPlaces, networkMap, reproductionTable } from "./network.js";
import { backtestTable, fittedFigures, forecastFigure } from "./over-time.js";

export function spreadChapter(region: Region, result: SpreadResult): Chapter {
  const { fit, options, forecast } = result;
  const shares = keyFigures([
    { value: percent(fit.shares.network), label: "of cases are put down to the network" },
    { value: percent(fit.shares.local), label: "are put down to spread within a place" },
    { value: percent(fit.shares.endemic), label: "are endemic: earlier cases do not explain them" },
  ]);
  return {
    title: "Spread along the network",
    question: "how the epidemic spread between places",
    answer: spreadAnswer(result),
    body: html`${shares}${networkMap(region, result)}${keyPlaces(result)}
<h3>The fit</h3>${fittedFigures(result)}${effectsTable(result)}${reproductionTable(result)}${comparisonTable(result)}
${counterfactualSection(result)}${aheadSection(result)}
${forecast && html`<h3>Forecast</h3>${forecastFigure(result)}${backtestTable(result)}`}`,
    assumptions: html`${bullets([
      "The fit finds association, not cause. Whatever makes linked places' cases rise together, such as shared testing or weekday reporting, can pass for spread along the network.",
      "Only reported cases pass on infection, nobody becomes immune, and the commuting pattern never changes.",
      options.decay === "estimate" &&
        options.lags > 1 &&
        (fit.decay === 0 || fit.decay === MOST_DECAY) &&
        "The cases do not show for how long one case goes on causing others. If you know that, set --lags and --decay.",
      options.policyDate && "Any change in the effects at the policy date is put down to the policy.",
    ])}${optionsTable(spreadOptions, result, { decay: options.decay === "estimate" && options.lags > 1 && [fit.decay, "estimated"] })}`,
    solver: ending(result),
  };
}

function ending({ fit }: SpreadResult): Html {
  return paragraphs([
    `Status: ${fit.status}. The last of ${fit.iterations} Newton steps at the chosen decay promised ${fit.residual.toExponential(0)} of log-likelihood. ` +
      `The log-likelihood is ${fixed(fit.logLikelihood, 2)}, without the prior, on ${whole(fit.observations)} place-days.${fit.size ? ` The counts' size parameter is ${rounded(fit.size.estimate)}.` : ""} ` +
      "Standard errors are from the outer product of the scores, and take the decay as known.",
  ]);
}
