import { counted } from "../format";
import { openSitesIn } from "../network/sites";
import type { Rule } from "./rule";

/** At most so many sites send anything. */
export const maxSites = {
  title: "MaxSites",
  inputs: ["MaxSites"],
  isActive: (problem) => problem.maxSites < Infinity,
  *faults({ problem, plan }) {
    const open = openSitesIn(problem, plan).length;
    if (open > problem.maxSites) yield `It opens ${counted(open, "site")}, but may open only ${problem.maxSites}.`;
  },
} as const satisfies Rule;
