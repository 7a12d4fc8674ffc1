// Scales the loads, times and charges of a design task to numbers that suit HiGHS, with the way back to a plan.

import { largest, toleranceAt } from "../../../model/numbers";
import type { Plan } from "../../../model/plan";
import { justAfter } from "../../../model/schedule/route";
import { DRIFT } from "../../../model/tolerances";
import type { Design, DesignLoads } from "../../core/design/design";
import { minLoadOf } from "../../core/design/limits";
import { planOfDesign } from "../../core/design/loads";
import { mostEarned, type DesignSum } from "../../core/design/sums";
import { scaledQuota, scaleFactorFor, TARGET_LOAD, withoutNoise } from "../highs/conditioning";
import type { DesignTask } from "./formulation";

/** A fractional load this far below the least that is worth a route is rounding error. */
const NOISE = 1e-3;

interface ScaledDesignTask {
  readonly task: DesignTask;
  /** What the criterion has been multiplied by. */
  readonly factor: number;
  /** From scaled loads to a plan in the analyst's units. */
  readonly planOf: (loads: DesignLoads) => Plan;
}

export function scaledDesignTask({ design, objective, capRows }: DesignTask): ScaledDesignTask {
  const { whole, travel, perUnit, limit, deadline } = design;
  const loadFactor = whole ? 1 : scaleFactorFor(largest(limit), TARGET_LOAD);
  const longest = largest(travel.map((time, route) => time + perUnit[route] * limit[route]));
  const timeFactor = scaleFactorFor(deadline < Infinity ? deadline : longest);
  const scaledSum = ({ perPack, perRoute, perSite }: DesignSum, factor: number): DesignSum => ({
    perPack: perPack.map((rates) => scaled(rates, factor / loadFactor)),
    perRoute: scaled(perRoute, factor),
    perSite: scaled(perSite, factor),
  });
  // A cap is a rounded figure, which must neither shut out the plan that gave it nor leave room for a tiny load.
  const scaledCaps = capRows.map(({ sum, value }) => {
    const size = Math.abs(value) + mostEarned(design, sum);
    const margin = whole ? Math.max(toleranceAt(value) / 10, DRIFT * size) : 10 * DRIFT * size;
    const factor = scaleFactorFor(size);
    return { sum: scaledSum(sum, factor), value: (value + margin) * factor };
  });
  const noise = NOISE * minLoadOf(design);
  const unscaled = (load: number): number => (load > noise * loadFactor ? withoutNoise(load / loadFactor) : 0);
  return {
    task: {
      design: scaledDesign(design, loadFactor, timeFactor),
      objective: objective && scaledSum(objective, 1),
      capRows: scaledCaps,
    },
    factor: objective ? 1 : timeFactor,
    planOf: (loads) => planOfDesign(design, whole ? loads : loads.map((own) => own.map(unscaled))),
  };
}

/** Costs and revenues are left as they are, because the model takes them from the task's sums. */
function scaledDesign(design: Design, loadFactor: number, timeFactor: number): Design {
  const { deadline, whole } = design;
  const loads = (amounts: Float64Array): Float64Array => scaled(amounts, loadFactor);
  return {
    ...design,
    deadline: (whole ? justAfter(deadline) : deadline * (1 + 10 * DRIFT)) * timeFactor,
    travel: scaled(design.travel, timeFactor),
    perUnit: scaled(design.perUnit, timeFactor / loadFactor),
    least: loads(design.least),
    limit: loads(design.limit),
    throughput: loads(design.throughput),
    products: design.products.map((product) => ({
      ...product,
      least: loads(product.least),
      most: loads(product.most),
      limit: loads(product.limit),
    })),
    quotas: design.quotas.map((quota) => scaledQuota(quota, loadFactor)),
  };
}

function scaled(values: Float64Array, factor: number): Float64Array {
  return values.map((value) => value * factor);
}
