// Each destination is served from one source.

import type { Route } from "../../../model/schedule/route";
import type { Design } from "../../core/design/design";
import type { FleetInstance } from "../../core/fleet";
import { plus } from "../highs/model";
import { amountRowName } from "../paper";
import type { RouteColumns, RuleRows } from "./rule-rows";

export const singleSourceRows: RuleRows = {
  perDestination(builder, { options, least, sourceCount }, place, routes) {
    if (!options.singleSource) return;
    const routesUsed = routes.flatMap(({ y }) => plus(y));
    builder.row(`single_${amountRowName(place, sourceCount)}`, least[place] > 0 ? 1 : -Infinity, routesUsed, 1);
  },
  inDesign(builder, columns) {
    const { options, products, sourceCount, sourceOfHub } = columns.design;
    if (!options.singleSource) return;
    sourceOfHub.forEach((hub, destination) => {
      if (hub >= 0) return;
      const place = sourceCount + destination;
      const routesUsed = columns.routesTo(destination).flatMap((route) => plus(columns.used(route)));
      const isServed = products.some(({ least }) => least[place] > 0);
      builder.row(`single_${amountRowName(place, sourceCount)}`, isServed ? 1 : -Infinity, routesUsed, 1);
    });
  },
};

/** As `isAllOrNothing`, for one product on a route of a design. */
export function fillsRoute(design: Design, route: number, product: number): boolean {
  const { options, to, sourceOfHub, sourceCount } = design;
  const { least, limit } = design.products[product];
  return options.singleSource && sourceOfHub[to[route]] < 0 && least[sourceCount + to[route]] >= limit[route];
}

/** A route that must bring the whole demand is either full or empty, which makes formula (28) an equation. */
export function isAllOrNothing({ options, least, sourceCount }: FleetInstance, route: Route): boolean {
  return options.singleSource && least[sourceCount + route.destination] >= route.most;
}

/** Only one route to a destination is used, so the vehicles that have those routes to themselves share one row (29). */
export function finishRowOf({ options }: FleetInstance, { route, name }: RouteColumns): string {
  return options.singleSource ? `to_${route.destination + 1}` : name;
}
