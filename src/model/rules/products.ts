import { showApart } from "../format";
import { clean, sum } from "../numbers";
import { onRoute, routeOf } from "../problem";
import type { Rule } from "./rule";

/** A load is made up of products, each on a route that is open to it. No product stands in for another. */
export const products = {
  title: "Products",
  inputs: ["Products"],
  isActive: (problem) => !!problem.products,
  *faults(audit) {
    const { problem } = audit;
    for (const shipment of audit.plan) {
      const loads = shipment.products ?? [];
      const total = clean(sum(loads));
      if (!audit.isWithin(total, shipment.quantity) || !audit.isWithin(shipment.quantity, total))
        yield audit.shipmentFault(shipment, `its products come to ${showApart(total, shipment.quantity)}`, total);
      for (const [k, { name, unitCost }] of (problem.products ?? []).entries()) {
        if (!loads[k]) continue;
        if (!audit.isLoad(loads[k])) yield audit.shipmentFault(shipment, `its part of ${name} is no whole load`);
        if (onRoute(unitCost, routeOf(problem, shipment)) === Infinity)
          yield audit.shipmentFault(shipment, `that route is closed to ${name}`);
      }
    }
  },
} as const satisfies Rule;
