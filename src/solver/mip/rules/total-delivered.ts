// In a shortage, the destinations receive enough between them to meet each quota.

import type { Quota } from "../../../model/problem";
import { minus, plus, times, type LinearExpression, type ModelBuilder } from "../highs/model";
import { gainAt } from "./hubs";
import type { RuleRows } from "./rule-rows";

/** What goes toward a destination's demand: the terms, and the stock of a hub. It is at most `most`. */
interface Receipt {
  readonly terms: LinearExpression;
  readonly stock: number;
  readonly most: number;
}

export const totalDeliveredRows: RuleRows = {
  once(builder, { quotas, sourceCount, most }, routesByPlace) {
    addQuotaRows(builder, quotas, (j) => ({
      terms: routesByPlace[sourceCount + j].flatMap(({ x }) => plus(x)),
      stock: 0,
      most: most[sourceCount + j],
    }));
  },
  inDesign(builder, columns) {
    const { quotas, products, sourceCount, destinationCount, sourceOfHub } = columns.design;
    addQuotaRows(builder, quotas, (position) => {
      const product = Math.floor(position / destinationCount);
      const j = position % destinationCount;
      const { most } = products[product];
      const stock = sourceOfHub[j] < 0 ? 0 : most[sourceOfHub[j]];
      return { terms: gainAt(columns, j, product), stock, most: stock > 0 ? Infinity : most[sourceCount + j] };
    });
  },
};

function addQuotaRows(builder: ModelBuilder, quotas: readonly Quota[], receiptOf: (position: number) => Receipt): void {
  for (const [k, { ceilings, weights, least }] of quotas.entries()) {
    const counted = ceilings.flatMap((ceiling, j) => {
      if (ceiling === 0) return [];
      const { terms, stock, most } = receiptOf(j);
      if (most <= ceiling) return times(weights[j], terms);
      // The destination can receive more than counts, so a column holds the part that does.
      const part = builder.column(`counted_${k + 1}_${j + 1}`, ceiling, false);
      builder.atLeast(`received_${k + 1}_${j + 1}`, [...terms, ...minus(part)], 0 - stock);
      return plus(part, weights[j]);
    });
    builder.atLeast(k === 0 ? "delivered" : `delivered_${k + 1}`, counted, least);
  }
}
