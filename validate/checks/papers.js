// Cordon's figures beside the four papers. Each must still round to the one in docs/validation.md.
import { lossAt } from "#built/models/lockdown/frontier.js";
import { asPrinted, resultsOf } from "../figures.js";

const NEW_YORK = "--start 2020-03-22 --ascertainment 0.1 --r0 2.94";

function lockdown() {
  const { calibration, frontier } = resultsOf("frontier", "nym", `${NEW_YORK} --until 2020-04-30`);
  const uniform = frontier.uniform.find(({ infections }) => infections < 1e5);
  const r0 = (name, from) =>
    resultsOf("estimate transmission", name, `--from ${from} --to 2020-04-30`).coefficients.r0.estimate;
  const exponent = (flags) =>
    resultsOf("lockdown", "nym", `${NEW_YORK} --policy uniform --density-exponent estimate ${flags}`)
      .calibration.densityExponent;
  const saving = (held) =>
    resultsOf(
      "lockdown",
      "nym",
      `${NEW_YORK} --policy destination --value-of-life 150 --density-exponent ${held}`,
    ).savings.destination;
  return [
    asPrinted("as New York's scale of shopping costs", calibration.kappa0, "0.66"),
    asPrinted("as Seoul's", resultsOf("lockdown", "seoul", "--policy uniform").calibration.kappa0, "1.08"),
    asPrinted(
      "% of income saved",
      100 * (1 - lossAt(frontier.bilateral, uniform.infections) / uniform.incomeLoss),
      "51",
    ),
    asPrinted("thousand infections", uniform.infections / 1000, "62"),
    asPrinted("as R0 in New York", r0("nym", "2020-04-14"), "6.3"),
    asPrinted("in Seoul", r0("seoul", "2020-03-20"), "1.75"),
    asPrinted(
      "as the density exponent",
      exponent("--density-from 2020-03-12 --density-to 2020-03-22"),
      "0.12",
    ),
    asPrinted("in plan's window", exponent("--density-from 2020-03-08 --density-to 2020-03-21"), "0.16"),
    asPrinted("% saved at an exponent of 1", 100 * saving(1), "47"),
    asPrinted("% at 0.2", 100 * saving(0.2), "9"),
  ];
}

function closures() {
  return [
    ["decline", "--date 2020-04-18 --ascertainment 0.0617", "0.466", "0.110"],
    ["contain", "", "0.923", "0.845"],
  ].flatMap(([goal, flags, targeted, uniform]) => {
    const { efficiency, uniformEfficiency } = resultsOf("closures", "nyc-zip", `--goal ${goal} ${flags}`);
    return [
      asPrinted(`for ${goal}`, efficiency, targeted),
      asPrinted("if uniform", uniformEfficiency, uniform),
    ];
  });
}

function spread() {
  const flags = "--from 2020-03-03 --to 2020-06-04 --policy-date 2020-03-23 --decay 0.8 --close 3";
  const { fit: fitted, reproduction, targets } = resultsOf("spread", "london", flags);
  const effect = (name, before, multiplier) => [
    asPrinted(name, fitted.effects[name].before, before),
    asPrinted("as its multiplier", fitted.effects[name].policyMultiplier, multiplier),
  ];
  const named = ["E09000033", "E09000028", "E09000007"].filter((id) => targets[2].places.includes(id));
  return [
    asPrinted("as the log-likelihood", fitted.logLikelihood, "-7355.1"),
    asPrinted("as pseudo-R²", fitted.pseudoR2, "0.820"),
    ...effect("local", "0.253", "0.80"),
    ...effect("work-to-home", "0.363", "1.04"),
    ...effect("home-to-work", "0.051", "0.00"),
    ...Object.entries({ local: "0.37", network: "0.30", endemic: "0.32" }).map(([name, printed]) =>
      asPrinted(`of cases ${name}`, fitted.shares[name], printed),
    ),
    asPrinted("as R0 before", reproduction.before.singular.estimate, "1.04"),
    asPrinted("after", reproduction.after.singular.estimate, "0.94"),
    asPrinted("of Westminster, Southwark and Camden are the best three", named.length, "3"),
  ];
}

function disclosure() {
  const { scenarios, lockdownShare, thresholds } = resultsOf("disclosure", "seoul", "--start 2020-01-30");
  const calibrated = resultsOf("disclosure", "seoul", "--start 2020-01-30 --calibrate --target-cases 861");
  return [
    asPrinted("thousand detected with none", scenarios.none.detected / 1000, "849"),
    asPrinted("with full", scenarios.full.detected / 1000, "780"),
    asPrinted("thousand deaths with none", scenarios.none.deaths / 1000, "23.1"),
    asPrinted("with full", scenarios.full.deaths / 1000, "20.6"),
    asPrinted("% lost with full", 100 * scenarios.full.welfareLoss, "0.12"),
    asPrinted("% with the lockdown", 100 * scenarios.lockdown.welfareLoss, "0.38"),
    asPrinted("% kept home", 100 * lockdownShare, "9.7"),
    asPrinted("as transmission", calibrated.beta, "0.1548"),
    asPrinted("as detection", calibrated.detection, "0.0156"),
    asPrinted("times the response", thresholds.response, "18"),
    asPrinted("a kilometre", resultsOf("estimate gravity", "seoul").coefficients.distance.estimate, "-0.184"),
  ];
}

export default {
  "paper lockdown": lockdown,
  "paper closures": closures,
  "paper spread": spread,
  "paper disclosure": disclosure,
};
