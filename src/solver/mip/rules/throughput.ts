// A source or a hub sends at most so much, of all products together.

import type { RuleRows } from "./rule-rows";

export const throughputRows: RuleRows = {
  inDesign(builder, columns) {
    columns.design.throughput.forEach((most, source) => {
      const routes = columns.routesFrom(source);
      if (most < columns.mostLoad(routes)) builder.atMost(`throughput_${source + 1}`, columns.load(routes), most);
    });
  },
};
