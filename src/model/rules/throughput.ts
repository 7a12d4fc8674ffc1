import { showApart } from "../format";
import { clean, sum } from "../numbers";
import { isGiven } from "../problem";
import type { Rule } from "./rule";

/** A source or a hub sends at most so much, of all products together. */
export const throughput = {
  title: "Throughput",
  inputs: ["Throughput"],
  isActive: (problem) => isGiven(problem, "Throughput"),
  *faults(audit) {
    for (const [source, most] of audit.problem.throughput.entries()) {
      const sent = clean(sum(audit.balances.map((balance) => balance.sent[source])));
      if (most < Infinity && !audit.isWithin(sent, clean(most)))
        yield `${audit.problem.sources[source]} sends ${showApart(sent, most)}, but can handle only ${showApart(most, sent)}.`;
    }
  },
} as const satisfies Rule;
