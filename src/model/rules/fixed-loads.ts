import { showApart } from "../format";
import { clean } from "../numbers";
import { routeOf } from "../problem";
import { fixedLoadsOn, hasFixedLoads, keptProductsOn } from "../route-limits";
import type { Rule } from "./rule";

/** A route carries exactly so much, on all its trips together. */
export const fixedLoads = {
  title: "fixed loads",
  inputs: ["FixedLoad"],
  isActive: hasFixedLoads,
  *faults(audit) {
    const { problem, plan } = audit;
    const n = problem.destinations.length;
    const carried = new Map(plan.map((shipment) => [routeOf(problem, shipment), shipment.quantity]));
    for (let route = 0; route < problem.travelTime.length; route++) {
      for (const load of fixedLoadsOn(problem, route).map(clean)) {
        const quantity = carried.get(route) ?? 0;
        if (audit.isWithin(load, quantity) && audit.isWithin(quantity, load)) continue;
        const shipment = { source: Math.floor(route / n), destination: route % n, quantity };
        yield audit.shipmentFault(shipment, `that route's load is fixed at ${showApart(load, quantity)}`, load);
      }
    }
    for (const shipment of problem.keptProducts ? plan : []) {
      for (const [k, kept] of keptProductsOn(problem, routeOf(problem, shipment))?.entries() ?? []) {
        const load = shipment.products?.[k] ?? 0;
        if (audit.isWithin(load, kept) && audit.isWithin(kept, load)) continue;
        const loads = `${showApart(load, kept)} of that is ${problem.products?.[k].name}, where the kept row has ${showApart(kept, load)}`;
        yield audit.shipmentFault(shipment, loads);
      }
    }
  },
} as const satisfies Rule;
