import { hubAtDestination } from "../network/hubs";
import { indices } from "../numbers";
import type { Plan } from "../plan";
import type { Problem } from "../problem";
import { timeOfLoad } from "./route";

interface HubStarts {
  /** When each source starts to send. A hub does so once the last load for it is unloaded, and any other at 0. */
  readonly starts: readonly number[];
  /** The hubs, as sources, that wait for each other in a circle or for such a hub. Their starts leave those waits out. */
  readonly deadlocked: readonly number[];
}

/** Goes through the sources in topological order. */
export function hubStartsOf(problem: Problem, plan: Plan): HubStarts {
  const starts = problem.sources.map(() => 0);
  const awaited = problem.sources.map(() => 0);
  const feeds = problem.sources.map((): { hub: number; duration: number }[] => []);
  for (const shipment of plan) {
    const hub = hubAtDestination(problem, shipment.destination)?.source;
    if (hub === undefined) continue;
    awaited[hub]++;
    feeds[shipment.source].push({ hub, duration: timeOfLoad(problem, shipment) });
  }
  const sources = indices(starts.length);
  const ready = sources.filter((source) => awaited[source] === 0);
  for (const source of ready) {
    for (const { hub, duration } of feeds[source]) {
      starts[hub] = Math.max(starts[hub], starts[source] + duration);
      if (--awaited[hub] === 0) ready.push(hub);
    }
  }
  return { starts, deadlocked: sources.filter((source) => awaited[source] > 0) };
}
