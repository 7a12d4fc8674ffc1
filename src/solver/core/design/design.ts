import type { Options } from "../../../model/options";
import type { Problem, Quota } from "../../../model/problem";

/**
 * A problem with hubs, sites, products or revenue, with only its usable routes, in flat arrays. Sources and destinations
 * are numbered as in the problem. Amounts and loads are counted in packs, and include the routes' minimums.
 */
export interface Design {
  readonly problem: Problem;
  readonly options: Options;
  /** Loads are whole numbers. */
  readonly whole: boolean;
  readonly sourceCount: number;
  readonly destinationCount: number;
  /** Every load must arrive by then. Without hubs, `limit` alone sees to that. It is Infinity where there are no times. */
  readonly deadline: number;

  /** One entry per route, row by row: its source and its destination. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The part of a delivery's time that does not grow with the load, and the time for each pack. */
  readonly travel: Float64Array;
  readonly perUnit: Float64Array;
  readonly routeCost: Float64Array;
  /** What the route must carry, of all products together. */
  readonly least: Float64Array;
  /** The largest load worth considering, of all products together. Only profit can make it Infinity. */
  readonly limit: Float64Array;
  /** Some route has a minimum that it cannot carry, so no plan exists. */
  readonly missesMinimum: boolean;

  /** A problem without products has one. */
  readonly products: readonly DesignProduct[];
  /** For a source that is a hub, the destination that is the same place, and the other way round. Otherwise -1. */
  readonly destinationOfHub: Int32Array;
  readonly sourceOfHub: Int32Array;

  /** By source. Infinity is no limit. */
  readonly throughput: Float64Array;
  /** By source: 1 if it counts towards `maxSites`, and what it costs if it sends anything. */
  readonly isSite: Uint8Array;
  readonly siteCost: Float64Array;
  readonly maxSites: number;
  /** In a shortage, what the destinations must receive between them. */
  readonly quotas: readonly Quota[];
}

export interface DesignProduct {
  /**
   * By place, which is the sources and then the destinations: what it must move, and may, which can be Infinity. For a
   * hub, these are what it draws from its own supply and what it keeps.
   */
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** By route, for each pack. The cost includes the source's handling, and a delivery to a hub earns 0. */
  readonly unitCost: Float64Array;
  readonly unitRevenue: Float64Array;
  /** By route: the largest load worth considering. It is 0 where the route is closed to this product. */
  readonly limit: Float64Array;
}

/** By product and then by route, in packs. */
export type DesignLoads = readonly Float64Array[];
