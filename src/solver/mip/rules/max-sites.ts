// At most so many sites send anything. Where some number of them is paid for in any case, an idle one may count.

import { sitesOf } from "../../../model/network/sites";
import { plus } from "../highs/model";
import type { RuleRows } from "./rule-rows";

export const maxSiteRows: RuleRows = {
  inDesign(builder, columns) {
    const { problem, from, maxSites } = columns.design;
    const { minSites = 0 } = problem;
    const senders = new Set(from);
    const sites = sitesOf(problem).filter((source) => minSites > 0 || senders.has(source));
    if (sites.length <= maxSites && minSites === 0) return;
    const openSites = sites.flatMap((source) => plus(columns.open(source)));
    builder.between("sites", Math.min(minSites, sites.length) || -Infinity, openSites, maxSites);
  },
};
