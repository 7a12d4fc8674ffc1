import { listed } from "../format";
import { hubAtDestination } from "../network/hubs";
import type { Rule } from "./rule";

/** Each destination that is no hub is served from one source. */
export const singleSource = {
  title: "one source for each destination",
  inputs: [],
  isActive: (_problem, options) => options.singleSource,
  faults({ problem, plan }) {
    const { sources, destinations } = problem;
    const senders = destinations.map((): string[] => []);
    for (const { source, destination } of plan)
      if (!hubAtDestination(problem, destination)) senders[destination].push(sources[source]);
    return senders.flatMap((names, j) =>
      names.length > 1 ? `${destinations[j]} is served from ${listed(names)}, but may have only one source.` : [],
    );
  },
} as const satisfies Rule;
