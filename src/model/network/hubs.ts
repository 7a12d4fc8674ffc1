import type { Hub, Problem } from "../problem";

interface HubIndex {
  readonly bySource: ReadonlyMap<number, Hub>;
  readonly byDestination: ReadonlyMap<number, Hub>;
}

const indexes = new WeakMap<readonly Hub[], HubIndex>();

function indexOf(hubs: readonly Hub[]): HubIndex {
  const index = indexes.get(hubs) ?? {
    bySource: new Map(hubs.map((hub) => [hub.source, hub])),
    byDestination: new Map(hubs.map((hub) => [hub.destination, hub])),
  };
  indexes.set(hubs, index);
  return index;
}

export function hasHubs({ hubs }: Problem): boolean {
  return hubs.length > 0;
}

/** The hub that this row of the tables is, if any. */
export function hubAtSource({ hubs }: Problem, source: number): Hub | undefined {
  return hubs.length > 0 ? indexOf(hubs).bySource.get(source) : undefined;
}

/** The hub that this column of the tables is, if any. */
export function hubAtDestination({ hubs }: Problem, destination: number): Hub | undefined {
  return hubs.length > 0 ? indexOf(hubs).byDestination.get(destination) : undefined;
}
