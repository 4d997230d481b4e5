import type { Family } from "../epidemic/policy.js";
import { denseMatrix, multiply, multiplyTransposed, workingCopy } from "../numerics/sparse.js";
import type { SparseMatrix } from "../numerics/sparse-matrix.js";
import { dot, sum, timesEach, vectors } from "../numerics/vectors.js";
import { effortMatrix } from "./economy.js";
import type { Production, Trade } from "./production.js";
import { RestrictedMatrix } from "./restricted-matrix.js";

/**
 * Fajgelbaum and others' equations 4 to 9 at given wages, with their derivatives. The unknown is u = ln(wage / observed wage):
 *
 *     h = λ (δ + (1 − δ) χ)      L = h' workers       Y = workers · h w
 *     K = τ^(1−σ)                q = (w/z)^(1−σ)      Φ = K q = P^(1−σ)
 *     T = K' (Y/Φ)               gap = ln(q T / w L) − π·u
 *
 * Wages have no unit, so the rank-one term π·u, with π the normal shares of the wage bill, fixes one.
 */
export class Markets {
  private readonly size: number;
  private readonly billShare: Float64Array;
  /** 1 − δ: the share of each workplace's work that needs the commute. */
  private readonly lost: Float64Array;
  /** h and K */
  private readonly effort: RestrictedMatrix;
  private readonly access: RestrictedMatrix;
  /** λ, as it multiplies fastest. */
  private readonly commuting: SparseMatrix;
  private family: Family = "bilateral";
  private levels: Float64Array = new Float64Array();
  private workers: Float64Array = new Float64Array();
  /** L, w, q, Y, Φ, Y/Φ, T and 1/P */
  private readonly at: Record<
    "labour" | "wage" | "appeal" | "income" | "choice" | "demand" | "marketAccess" | "deflator",
    Float64Array
  >;
  /** Derivatives of the Lagrangian aim + μ·gap by T, Y, Φ and L; K and K' times two of them; and a spare vector. */
  private readonly adjoint: Record<
    "marketAccess" | "income" | "choice" | "labour" | "demand" | "appeal" | "spare",
    Float64Array
  >;

  /** The aim's own derivatives by Y, Φ and u. The aim is U, or a weighted sum of purchases. */
  private readonly aim: Record<"income" | "choice" | "wages", Float64Array>;

  constructor(
    private readonly production: Production,
    private readonly trade: Trade,
  ) {
    const { pairs, population, wages } = production;
    const n = pairs.size;
    const zeros = () => new Float64Array(n);
    const bill = multiplyTransposed(pairs, population).map((labour, j) => labour * wages[j]);
    const total = sum(bill);
    this.size = n;
    this.billShare = bill.map((value) => value / total);
    this.effort = effortMatrix(production);
    this.access = new RestrictedMatrix(denseMatrix(n, trade.access), (level) =>
      Math.exp(accessPower(trade) * Math.log(level)),
    );
    this.lost = production.telework.map((share) => 1 - share);
    this.commuting = workingCopy(pairs);
    this.at = {
      labour: zeros(),
      wage: zeros(),
      appeal: zeros(),
      income: zeros(),
      choice: zeros(),
      demand: zeros(),
      marketAccess: zeros(),
      deflator: zeros(),
    };
    this.adjoint = {
      marketAccess: zeros(),
      income: zeros(),
      choice: zeros(),
      labour: zeros(),
      demand: zeros(),
      appeal: zeros(),
      spare: zeros(),
    };
    this.aim = { income: zeros(), choice: zeros(), wages: zeros() };
  }

  restrict(levels: Float64Array, family: Family): void {
    [this.levels, this.family] = [levels, family];
    this.effort.restrict(levels, family);
    this.access.restrict(levels, family);
  }

  employ(workers: Float64Array): void {
    this.workers = workers;
    this.effort.multiplyTransposed(workers, this.at.labour);
  }

  /** Writes each market's gap at u, and returns the largest. A place where nobody works keeps its wage. */
  gaps(u: Float64Array, gap: Float64Array): number {
    const { size: n, workers, trade } = this;
    const { labour, wage, appeal, income, choice, demand, marketAccess } = this.at;
    for (let j = 0; j < n; j++) {
      wage[j] = this.production.wages[j] * Math.exp(u[j]);
      appeal[j] = trade.appeal[j] * Math.exp((1 - trade.substitution) * u[j]);
    }
    this.effort.multiply(wage, income);
    this.access.multiply(appeal, choice);
    for (let i = 0; i < n; i++) {
      income[i] *= workers[i];
      demand[i] = income[i] / choice[i];
    }
    this.access.multiplyTransposed(demand, marketAccess);
    const unit = dot(this.billShare, u);
    let largest = 0;
    for (let j = 0; j < n; j++) {
      gap[j] = this.sells(j) ? Math.log((appeal[j] * marketAccess[j]) / (wage[j] * labour[j])) - unit : -u[j];
      largest = Math.max(largest, Math.abs(gap[j]));
    }
    return largest;
  }

  /** U = Σ Y/P at the last wages. */
  realIncome(): number {
    const { income, choice, deflator } = this.at;
    const power = 1 / (this.trade.substitution - 1);
    for (let i = 0; i < this.size; i++) deflator[i] = Math.exp(power * Math.log(choice[i]));
    return dot(income, deflator);
  }

  /** The share of all spending that is in the buyer's own place, at the last wages. */
  localSpending(): number {
    const { demand, appeal, income } = this.at;
    let local = 0;
    for (let i = 0; i < this.size; i++) local += demand[i] * this.access.diagonal(i) * appeal[i];
    return local / sum(income);
  }

  /** Makes U the aim. Needs `realIncome` first. */
  aimAtIncome(): void {
    const { income, choice, deflator } = this.at;
    const { aim } = this;
    for (let i = 0; i < this.size; i++) {
      aim.income[i] = deflator[i];
      aim.choice[i] = (income[i] * deflator[i]) / ((this.trade.substitution - 1) * choice[i]);
      aim.wages[i] = 0;
    }
  }

  /** out ← the quantity that each resident of i buys from j, (Y_i/N_i) s(i,j)/p(i,j) = (Y_i/Φ_i N_i) (K q)^(σ/(σ−1)). */
  purchases(out: Float64Array): void {
    const { size: n } = this;
    const { demand, appeal } = this.at;
    const power = this.trade.substitution / (this.trade.substitution - 1);
    for (let i = 0; i < n; i++) {
      const perResident = demand[i] > 0 ? demand[i] / this.production.population[i] : 0;
      const access = this.access.row(i, this.adjoint.spare);
      for (let j = 0; j < n; j++)
        out[i * n + j] = perResident * Math.exp(power * Math.log(access[j] * appeal[j]));
    }
  }

  /** Makes a weighted sum of the purchases the aim, given each one times its weight. */
  aimAtPurchases(weighted: Float64Array): void {
    const { size: n, aim } = this;
    const { income, choice } = this.at;
    aim.wages.fill(0);
    for (let i = 0; i < n; i++) {
      let total = 0;
      for (let j = 0; j < n; j++) {
        total += weighted[i * n + j];
        aim.wages[j] -= this.trade.substitution * weighted[i * n + j];
      }
      aim.income[i] = income[i] > 0 ? total / income[i] : 0;
      aim.choice[i] = -total / choice[i];
    }
  }

  /** out ← −∂gap/∂u at the last wages. */
  negatedJacobian(out: Float64Array): void {
    const { size: n, workers, billShare } = this;
    const { wage, appeal, income, choice, marketAccess } = this.at;
    const sigma = this.trade.substitution;
    const [response, access, effort] = vectors(3, n);
    out.fill(0);
    for (let i = 0; i < n; i++) {
      this.access.row(i, access);
      this.effort.row(i, effort);
      // ∂(Y_i/Φ_i)/∂u_k
      for (let k = 0; k < n; k++) {
        const diverted = ((sigma - 1) * income[i] * access[k] * appeal[k]) / choice[i];
        response[k] = (workers[i] * effort[k] * wage[k] + diverted) / choice[i];
      }
      for (let j = 0; j < n; j++) {
        const weight = this.sells(j) ? access[j] / marketAccess[j] : 0;
        for (let k = 0; k < n; k++) out[j * n + k] -= weight * response[k];
      }
    }
    for (let j = 0; j < n; j++) {
      out[j * n + j] += this.sells(j) ? sigma : 1;
      if (this.sells(j)) for (let k = 0; k < n; k++) out[j * n + k] += billShare[k];
    }
  }

  /** out ← the diagonal of that matrix, as far as it comes from each place's own residents. */
  ownResponses(out: Float64Array): void {
    const { wage, appeal, choice, demand, marketAccess } = this.at;
    const sigma = this.trade.substitution;
    for (let j = 0; j < this.size; j++) {
      const access = this.access.diagonal(j);
      const response =
        this.workers[j] * this.effort.diagonal(j) * wage[j] + (sigma - 1) * demand[j] * access * appeal[j];
      out[j] = this.sells(j)
        ? sigma - (access * response) / (marketAccess[j] * choice[j]) + this.billShare[j]
        : 1;
    }
  }

  /** out ← ∂(aim + μ·gap)/∂u, which is zero at the right multipliers μ. */
  lagrangianByWages(mu: Float64Array, out: Float64Array): void {
    const { size: n, workers, billShare, adjoint, aim } = this;
    const { labour, wage, appeal, demand, choice, marketAccess } = this.at;
    const sigma = this.trade.substitution;
    let unit = 0;
    for (let j = 0; j < n; j++) {
      const sells = this.sells(j);
      adjoint.marketAccess[j] = sells ? mu[j] / marketAccess[j] : 0;
      adjoint.labour[j] = sells ? -mu[j] / labour[j] : 0;
      unit += sells ? mu[j] : 0;
    }
    this.access.multiply(adjoint.marketAccess, adjoint.demand);
    for (let i = 0; i < n; i++) {
      const throughDemand = adjoint.demand[i] / choice[i];
      adjoint.income[i] = aim.income[i] + throughDemand;
      adjoint.choice[i] = aim.choice[i] - demand[i] * throughDemand;
      adjoint.spare[i] = adjoint.income[i] * workers[i];
    }
    this.effort.multiplyTransposed(adjoint.spare, out);
    this.access.multiplyTransposed(adjoint.choice, adjoint.appeal);
    for (let j = 0; j < n; j++) {
      const throughPrices = aim.wages[j] + (1 - sigma) * appeal[j] * adjoint.appeal[j];
      out[j] = this.sells(j)
        ? wage[j] * out[j] + throughPrices - sigma * mu[j] - billShare[j] * unit
        : -mu[j];
    }
  }

  /** The Lagrangian's derivatives by workers and by ln χ, at the last multipliers. */
  lagrangianByInputs(workersAdjoint: Float64Array, levelAdjoint: Float64Array): void {
    const { size: n, family, levels, workers, adjoint, commuting } = this;
    if (family === "bilateral") {
      this.lagrangianByPairs(workersAdjoint, levelAdjoint);
      return;
    }
    const { wage, appeal, demand, choice, marketAccess } = this.at;
    const [lost, power] = [this.lost, accessPower(this.trade)];
    // The derivatives by pair, summed over a row or a column, which takes only products with λ.
    const [paid, hired] = [workersAdjoint, adjoint.spare];
    if (family === "origin") {
      multiply(commuting, timesEach(lost, wage, levelAdjoint), paid);
      multiply(commuting, timesEach(lost, adjoint.labour, levelAdjoint), hired);
      for (let i = 0; i < n; i++)
        levelAdjoint[i] =
          levels[i] * workers[i] * (adjoint.income[i] * paid[i] + hired[i]) +
          power * (demand[i] * adjoint.demand[i] + adjoint.choice[i] * choice[i]);
    } else {
      multiplyTransposed(commuting, timesEach(workers, adjoint.income, hired), paid);
      multiplyTransposed(commuting, workers, hired);
      levelAdjoint.fill(0);
      for (let j = 0; j < n; j++) {
        const k = family === "uniform" ? 0 : j;
        levelAdjoint[k] +=
          lost[j] * levels[k] * (wage[j] * paid[j] + adjoint.labour[j] * hired[j]) +
          power * (adjoint.marketAccess[j] * marketAccess[j] + appeal[j] * adjoint.appeal[j]);
      }
    }
    this.effort.multiply(wage, paid);
    this.effort.multiply(adjoint.labour, hired);
    for (let i = 0; i < n; i++) workersAdjoint[i] = adjoint.income[i] * paid[i] + hired[i];
  }

  private lagrangianByPairs(workersAdjoint: Float64Array, pairAdjoint: Float64Array): void {
    const { size: n, levels, workers, adjoint, trade } = this;
    const [access, effort] = [this.access.pairValues, this.effort.pairValues];
    const { wage, appeal, demand } = this.at;
    const { telework, pairs } = this.production;
    const power = accessPower(trade);
    for (let i = 0, k = 0; i < n; i++) {
      let total = 0;
      for (let j = 0; j < n; j++, k++) {
        const byEffort = adjoint.income[i] * wage[j] + adjoint.labour[j];
        const accessAdjoint = demand[i] * adjoint.marketAccess[j] + adjoint.choice[i] * appeal[j];
        total += effort[k] * byEffort;
        pairAdjoint[k] =
          workers[i] * pairs.values[k] * (1 - telework[j]) * levels[k] * byEffort +
          power * access[k] * accessAdjoint;
      }
      workersAdjoint[i] = total;
    }
  }

  private sells(place: number): boolean {
    return this.billShare[place] > 0;
  }
}

/** K follows χ to this power. */
const accessPower = ({ restrictionCost, substitution }: Trade) => restrictionCost * (substitution - 1);
