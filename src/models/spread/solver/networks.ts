import { mapValues } from "../../../core/records.js";
import { largestEigenpair } from "../../../numerics/eigen.js";
import {
  entriesOf,
  forEachEntry,
  fromEntries,
  isMostlyFull,
  mapEntries,
  multiply,
  multiplyTransposed,
  rowSums,
  type SparseMatrix,
  symmetricPattern,
  transpose,
  withEveryEntry,
  workingCopy,
} from "../../../numerics/sparse.js";
import { addScaled, vectors } from "../../../numerics/vectors.js";
import type { NetworkName } from "../options.js";
import { type CommutingNetwork, isCommuting, NETWORKS } from "../options.js";

export type Product = (x: Float64Array, out: Float64Array) => void;

/** The three networks, each divided by its largest singular value. K is the flows less their diagonal. */
export interface Networks {
  /** K and K', stored on one pattern, with the diagonal, so that they add entry by entry. */
  workToHome: SparseMatrix;
  homeToWork: SparseMatrix;
  /** P P' less its diagonal, with P the rows of K as shares. It is nearly dense, so only P is kept. */
  homeToHome: { shares: SparseMatrix; diagonal: Float64Array; scale: number };
  /** From files, by name: the links into each place and those out of it, on the same pattern as K. */
  further: Record<string, { into: Float64Array; outOf: Float64Array }>;
}

/** The weights in A = diag(local) + Σ_g effect_g W_g. */
export interface Effects extends Record<CommutingNetwork, number> {
  local: Float64Array;
  further: Record<string, number>;
  /** The further networks run backwards, as in A'. */
  isReversed?: boolean;
}

/** Places whose rows and columns in each network are multiplied by a factor. */
export interface Closure {
  places: readonly number[];
  factors: Record<string, number>;
}

/** `links` are further networks, from origin (row) to destination (column). */
export function buildNetworks(flows: SparseMatrix, links: Record<string, SparseMatrix> = {}): Networks {
  const { size } = flows;
  const between = (matrix: SparseMatrix) => mapEntries(matrix, (i, j, value) => (i === j ? 0 : value));
  const commuters = between(flows);
  const all = Object.values(links);
  const both = symmetricPattern(
    all.length > 0 ? fromEntries(size, [flows, ...all].flatMap(entriesOf)) : flows,
  );
  const pattern = isMostlyFull(both) ? withEveryEntry(both) : both;
  const work = new Float64Array(size);
  /** A matrix and its transpose, over its largest singular value. */
  const bothWays = (matrix: SparseMatrix) => {
    const norm =
      Math.sqrt(
        largestEigenpair(size, (x, out) => multiplyTransposed(matrix, multiply(matrix, x, work), out)).value,
      ) || 1;
    return [matrix, transpose(matrix)].map((one) => {
      const values = new Float64Array(pattern.values.length);
      let at = 0;
      forEachEntry(one, (i, j, value) => {
        at = Math.max(at, pattern.rowStart[i]);
        while (pattern.columns[at] < j) at++;
        values[at] = value / norm;
      });
      return { ...pattern, values };
    });
  };
  const [workToHome, homeToWork] = bothWays(commuters);
  const further = mapValues(links, (matrix) => {
    const [outOf, into] = bothWays(between(matrix));
    return { into: into.values, outOf: outOf.values };
  });

  const outflow = rowSums(commuters);
  const shares = mapEntries(commuters, (i, _, value) => (value > 0 ? value / outflow[i] : 0));
  const homeToHome = {
    shares,
    diagonal: rowSums(mapEntries(shares, (_, __, share) => share * share)),
    scale: 1,
  };
  // The matrix is symmetric with no negative entry and none below −1 in its spectrum, so its norm is the top of W + I, less 1.
  const unscaled = homeToHomeProduct(homeToHome);
  const top = largestEigenpair(size, (x, out) => {
    unscaled(x, out);
    for (let i = 0; i < size; i++) out[i] += x[i];
  }).value;
  return {
    workToHome,
    homeToWork,
    further,
    homeToHome: { ...homeToHome, scale: top > 1 + 1e-9 ? 1 / (top - 1) : 0 },
  };
}

function homeToHomeProduct({ shares: given, diagonal, scale }: Networks["homeToHome"]): Product {
  const shares = workingCopy(isMostlyFull(given) ? withEveryEntry(given) : given);
  const work = new Float64Array(shares.size);
  return (x, out) => {
    multiply(shares, multiplyTransposed(shares, x, work), out);
    for (let i = 0; i < out.length; i++) out[i] = scale * (out[i] - diagonal[i] * x[i]);
  };
}

export function networkProduct(networks: Networks, name: NetworkName): Product {
  if (name === "home-to-home") return homeToHomeProduct(networks.homeToHome);
  const { workToHome, homeToWork, further } = networks;
  const matrix =
    name === "work-to-home"
      ? workToHome
      : name === "home-to-work"
        ? homeToWork
        : { ...workToHome, values: further[name].into };
  const fast = workingCopy(matrix);
  return (x, out) => multiply(fast, x, out);
}

/**
 * A as [direct], or with home-to-home as [direct, toWork, fromWork], where A = direct + fromWork · toWork.
 * The local effect is on the diagonal of `direct`, less what the product adds there.
 */
export function transmissionMatrices(
  networks: Networks,
  effects: Effects,
  closure?: Closure,
): SparseMatrix[] {
  const { workToHome, homeToWork, homeToHome } = networks;
  const { size, rowStart, columns } = workToHome;
  const openness = (name: NetworkName) => {
    const factors = new Float64Array(size).fill(1);
    for (const place of closure?.places ?? []) factors[place] = closure?.factors[name] ?? 1;
    return factors;
  };
  const [inward, outward, sideways] = [
    openness("work-to-home"),
    openness("home-to-work"),
    openness("home-to-home"),
  ];
  const { local, "work-to-home": fromWork, "home-to-work": fromHome } = effects;
  const betweenHomes = effects["home-to-home"] * homeToHome.scale;
  const direct = { ...workToHome, values: new Float64Array(columns.length) };
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = columns[k];
      direct.values[k] =
        i === j
          ? local[i] - betweenHomes * sideways[i] ** 2 * homeToHome.diagonal[i]
          : fromWork * inward[i] * inward[j] * workToHome.values[k] +
            fromHome * outward[i] * outward[j] * homeToWork.values[k];
    }
  }
  for (const [name, effect] of Object.entries(effects.further)) {
    const [links, open] = [networks.further[name][effects.isReversed ? "outOf" : "into"], openness(name)];
    forEachEntry(workToHome, (i, j, _, k) => {
      direct.values[k] += effect * open[i] * open[j] * links[k];
    });
  }
  if (betweenHomes === 0) return [direct];
  const half = mapEntries(homeToHome.shares, (i, _, share) => Math.sqrt(betweenHomes) * sideways[i] * share);
  return [direct, transpose(half), half];
}

/** out ← A x: the cases that active cases x lead to on the next day. */
export function transmission(networks: Networks, effects: Effects, closure?: Closure): Product {
  const [direct, toWork, fromWork] = transmissionMatrices(networks, effects, closure);
  const [atWork, backHome] = vectors(2, direct.size);
  return (x, out) => {
    multiply(direct, x, out);
    if (toWork) addScaled(out, 1, multiply(fromWork, multiply(toWork, x, atWork), backHome));
  };
}

/** The effects whose matrix is A'. */
export function reversed(effects: Effects): Effects {
  return {
    ...effects,
    "work-to-home": effects["home-to-work"],
    "home-to-work": effects["work-to-home"],
    isReversed: !effects.isReversed,
  };
}

export const effectOn = (effects: Effects, name: NetworkName) =>
  isCommuting(name) ? effects[name] : effects.further[name];

/** The effects with each network's own in place of the one that it has. */
export function withEachNetwork(effects: Effects, weight: (name: NetworkName) => number): Effects {
  const further = mapValues(effects.further, (_, name) => weight(name));
  return { ...effects, ...Object.fromEntries(NETWORKS.map((name) => [name, weight(name)])), further };
}
