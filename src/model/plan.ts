/** A used route. Sources and destinations are numbered from 0. */
export interface Shipment {
  readonly source: number;
  readonly destination: number;
  readonly quantity: number;
  /** Exactly where the problem has products: the quantity of each, in their order. They add up to `quantity`. */
  readonly products?: readonly number[];
  /** Exactly where the problem has trips. */
  readonly trips?: readonly Trip[];
}

/** What one trip brings along a route. On a round, each stop belongs to the shipment of its own destination. */
export interface Trip {
  /** From 0, within its source. */
  readonly vehicle: number;
  /** A vehicle makes its trips in the order of this number. */
  readonly turn: number;
  /** From 0. The stops of a round have the same source, vehicle and turn, and are made in this order. */
  readonly stop?: number;
  /** The vehicle's position in `Problem.fleet`. */
  readonly vehicleType?: number;
  readonly quantity: number;
}

export type Plan = readonly Shipment[];

/** The quantity of each of `productsOf` the problem. */
export function loadsOf({ products, quantity }: Shipment): readonly number[] {
  return products ?? [quantity];
}
