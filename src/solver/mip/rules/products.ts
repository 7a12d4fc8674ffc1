// Each product has an x of its own. They share the route's capacity.

import { sum } from "../../../model/numbers";
import type { RuleRows } from "./rule-rows";

export const productRows: RuleRows = {
  inDesign(builder, columns) {
    const { limit, products } = columns.design;
    if (products.length === 1) return;
    for (const route of columns.routes)
      if (limit[route] < sum(products.map((product) => product.limit[route])))
        builder.atMost(`capacity_${columns.nameOf(route)}`, columns.load([route]), limit[route]);
  },
};
