// A route carries at least its minimum.

import { leastLoadOn } from "../../../model/route-limits";
import type { FleetInstance } from "../../core/fleet";
import { plus } from "../highs/model";
import type { RuleRows } from "./rule-rows";

export const routeMinimumRows: RuleRows = {
  perRoute(builder, { route, name, x }) {
    if (route.least > 0) builder.atLeast(`minimum_${name}`, plus(x), route.least);
  },
  once(builder, fleet) {
    // An unusable route has no x, so its minimum becomes the infeasible row 0 >= 1.
    if (hasMinimumOnUnusableRoute(fleet)) builder.atLeast("minimum_out_of_reach", [], 1);
  },
  inDesign(builder, columns) {
    const { least, missesMinimum } = columns.design;
    for (const route of columns.routes)
      if (least[route] > 0) builder.atLeast(`minimum_${columns.nameOf(route)}`, columns.load([route]), least[route]);
    if (missesMinimum) builder.atLeast("minimum_out_of_reach", [], 1);
  },
};

function hasMinimumOnUnusableRoute({ problem, routes }: FleetInstance): boolean {
  const required = problem.travelTime.filter((_, cell) => leastLoadOn(problem, cell) > 0);
  return routes.filter((route) => route.least > 0).length < required.length;
}
