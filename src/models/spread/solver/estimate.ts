import { abortCheckpoint, type Task } from "../../../core/context.js";
import type { NetworkName } from "../options.js";
import { type Decomposition, decompose, goodnessOfFit } from "./decompose.js";
import { type Dynamics, dynamicsOf } from "./dynamics.js";
import { type Fit, fitStudy } from "./fit.js";
import { type Inference, infer } from "./inference.js";
import { firstCoefficient } from "./likelihood.js";
import { type Reproduction, reproductionNumbers } from "./reproduction.js";
import { hasSpike, needsSpline } from "./spike.js";
import type { Study } from "./study.js";

export interface Estimated extends Decomposition, ReturnType<typeof goodnessOfFit> {
  fit: Fit;
  inference: Inference;
  dynamics: Dynamics;
  reproduction: { before: Reproduction; after: Reproduction | null };
  hasSpike: boolean;
}

export interface FitInput {
  study: Study;
  decay: number | "estimate";
  /** Nobody chose the trend, so a spline may take its place. */
  mayUseSpline: boolean;
}

async function fitSoundly({ study, decay, mayUseSpline }: FitInput, checkpoint: () => Promise<void>) {
  const fit = await fitStudy(study, decay, checkpoint);
  return mayUseSpline && needsSpline(fit.design, fit.parameters)
    ? fitStudy({ ...study, time: "spline" }, decay, checkpoint)
    : fit;
}

/** The fit, and all that needs its design. */
export const estimateTask: Task<FitInput, Estimated> = {
  name: "spread.estimate",
  async run(input, context) {
    const checkpoint = abortCheckpoint(context);
    const { design, ...fit } = await fitSoundly(input, checkpoint);
    const { parameters } = fit;
    const inference = await infer(design, fit, checkpoint);
    const reproduction = (regime: number) =>
      reproductionNumbers(design, parameters, inference.covariance, regime);
    return {
      fit,
      inference,
      dynamics: dynamicsOf(design, parameters),
      reproduction: { before: reproduction(0), after: design.regimes === 2 ? reproduction(1) : null },
      hasSpike: hasSpike(design, parameters),
      ...decompose(design, parameters),
      ...goodnessOfFit(design, parameters),
    };
  },
};

/** A row of the table that compares choices of network. */
export interface NetworkChoice {
  networks: NetworkName[];
  status: Fit["status"];
  logLikelihood: number;
  /** Akaike's criterion, counting only the effects, since the other parameters are common to all rows. */
  aic: number;
  pseudoR2: number;
  networkShare: number;
}

export const choiceTask: Task<{ study: Study; near: Fit }, NetworkChoice> = {
  name: "spread.choice",
  async run({ study, near }, context) {
    const { design, status, parameters, logLikelihood } = await fitStudy(
      study,
      near.decay,
      abortCheckpoint(context),
      near,
    );
    return {
      networks: study.used,
      status,
      logLikelihood,
      aic: 2 * firstCoefficient(design) - 2 * logLikelihood,
      pseudoR2: goodnessOfFit(design, parameters).pseudoR2,
      networkShare: decompose(design, parameters).shares.network,
    };
  },
};

export interface DispersionChoice extends Pick<NetworkChoice, "status" | "logLikelihood" | "networkShare"> {
  dispersion: Study["dispersion"];
}

/** The dispersion sets how much each count weighs, and so can move the network's share severalfold. */
export const otherDispersionTask: Task<FitInput, DispersionChoice> = {
  name: "spread.other-dispersion",
  async run({ study, ...rest }, context) {
    const dispersion = study.dispersion === "active" ? "constant" : "active";
    const { design, status, parameters, logLikelihood } = await fitSoundly(
      { ...rest, study: { ...study, dispersion } },
      abortCheckpoint(context),
    );
    return { dispersion, status, logLikelihood, networkShare: decompose(design, parameters).shares.network };
  },
};
