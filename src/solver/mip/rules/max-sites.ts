// At most so many sites send anything.

import { plus } from "../highs/model";
import type { RuleRows } from "./rule-rows";

export const maxSiteRows: RuleRows = {
  inDesign(builder, columns) {
    const { from, isSite, maxSites } = columns.design;
    const sites = [...new Set(from)].filter((source) => isSite[source]);
    if (sites.length <= maxSites) return;
    const openSites = sites.flatMap((source) => plus(columns.open(source)));
    builder.atMost("sites", openSites, maxSites);
  },
};
