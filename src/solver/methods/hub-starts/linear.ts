// With fractional loads, starts and loads can be shaved without end. But once it is known which routes are in time to
// carry anything, the finish is a linear programme, whose optimum is exact.

import type { Highs } from "highs";
import { indices, largest, toleranceAt } from "../../../model/numbers";
import type { Loads } from "../../core/network";
import { minus, ModelBuilder, plus, type LinearExpression } from "../../mip/highs/model";
import { runHighs } from "../../mip/highs/run";
import type { StartRanges, TimedFlow } from "./timed-flow";

interface FinishProgramme {
  /** The last entries are the finish's. */
  readonly ranges: StartRanges;
  /** The routes that may carry something, and the most. */
  readonly routes: readonly number[];
  readonly limit: Float64Array;
  /** The route must fit between its two starts, even if it carries nothing. */
  readonly isTimed: (route: number) => boolean;
}

export class LinearFinish {
  constructor(
    private readonly highs: Highs,
    private readonly flow: TimedFlow,
    /** In milliseconds, as `Date.now` counts them. */
    private readonly endsAt: number,
  ) {}

  /** The loads that finish first on the same routes. HiGHS keeps the amounts only within its tolerance, so check them. */
  polished(loads: Loads): Loads | undefined {
    const { flow } = this;
    const routes = flow.usedRoutes(loads);
    return this.solve({ ranges: flow.rangesBy(Infinity), routes, limit: flow.network.limit, isTimed: () => true })
      .loads;
  }

  /** Whether no starts within the ranges meet the deadline. The flow must have been solved for them. */
  refutes({ earliest, latest }: StartRanges): boolean {
    const { flow } = this;
    const { hubCount, tailHub, headHub, restricted } = flow;
    const deadline = latest[hubCount];
    const ranges = { earliest: earliest.with(hubCount, deadline), latest: latest.with(hubCount, Infinity) };
    // A route that is too slow at some of the starts keeps only its limit, which is a relaxation.
    const isTimed = (route: number): boolean => {
      const lastStart = tailHub[route] < hubCount ? latest[tailHub[route]] : 0;
      return lastStart + restricted.travel[route] <= ranges.earliest[headHub[route]];
    };
    const { finish } = this.solve({
      ranges,
      routes: flow.usedRoutes(restricted.limit),
      limit: restricted.limit,
      isTimed,
    });
    return finish > deadline + toleranceAt(deadline);
  }

  private solve({ ranges, routes, limit, isTimed }: FinishProgramme): { finish: number; loads?: Loads } {
    const { network, hubCount, tailHub, headHub } = this.flow;
    const { from, to, least, most, travel, perUnit, committed } = network;
    // HiGHS's tolerances are absolute. A power of two scales the loads without rounding.
    const unit = 2 ** Math.round(Math.log2((largest(most) || 1) / 256));
    const builder = new ModelBuilder();
    const moments = indices(hubCount + 1).map((hub) => builder.column(`s_${hub}`, ranges.latest[hub], false));
    const finish = moments[hubCount];
    for (const [hub, moment] of moments.entries()) {
      builder.atLeast(`earliest_${hub}`, plus(moment), ranges.earliest[hub]);
      builder.atMost(`start_${hub}`, [...plus(moment), ...minus(finish)], 0);
    }

    const addedRoutes = indices(limit.length).slice(tailHub.length);
    const moved = Array.from(least, (): LinearExpression[] => []);
    const columns = [...routes, ...addedRoutes].map((route) => {
      const column = builder.column(`x_${route}`, limit[route] / unit, false);
      moved[from[route]].push(plus(column));
      moved[to[route]].push(plus(column));
      if (route < tailHub.length && isTimed(route)) {
        const start = tailHub[route] < hubCount ? minus(moments[tailHub[route]]) : [];
        const spare = [...plus(moments[headHub[route]]), ...start, ...minus(column, perUnit[route] * unit)];
        builder.atLeast(`time_${route}`, spare, travel[route] + perUnit[route] * committed[route]);
      }
      return { route, column };
    });
    for (const [place, terms] of moved.entries())
      builder.row(`place_${place}`, least[place] / unit, terms.flat(), most[place] / unit);

    const quiet = { onSolution: () => undefined, onBound: () => undefined, shouldStop: () => false };
    const run = { endsAt: this.endsAt, cutoff: Infinity, preset: "strict", ...quiet } as const;
    const { finished, bound, values } = runHighs(this.highs, builder.minimising(plus(finish)), run);
    if (!finished || !values) return { finish: finished ? bound : 0 };
    const loads = new Float64Array(limit.length);
    for (const { route, column } of columns) loads[route] = Math.max(0, values[column]) * unit;
    return { finish: bound, loads };
  }
}
