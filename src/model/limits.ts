/** The size limits keep a solve within the memory of an Excel web view. */
export const MAX_ROUTES = 2_000_000;
const MAX_PLACES = 10_000;
/** These keep the planning of vehicles' days, and the list of trips, within that memory too. */
export const MAX_SCHEDULED_ROUTES = 250_000;
export const MAX_VEHICLES = 10_000;
export const MAX_TRIPS = 100_000;
/** With hubs, sites, products or revenue: the open routes times the products, each of which is a column for HiGHS. */
export const MAX_NETWORK_LOADS = 250_000;
export const MAX_PRODUCTS = 200;
/** Sums of whole numbers up to this stay exact in floating point. */
export const MAX_NUMBER = 1e12;

export function sizeFault(sources: number, destinations: number): string | undefined {
  if (sources * destinations <= MAX_ROUTES && Math.max(sources, destinations) <= MAX_PLACES) return undefined;
  return (
    `is ${sources} x ${destinations}. The limit is ${MAX_ROUTES.toLocaleString("en")} routes and ` +
    `${MAX_PLACES.toLocaleString("en")} sources or destinations. Split the problem, for example by region.`
  );
}

/** The times between this many destinations take 50 MB in each worker. */
const MAX_ROUND_DESTINATIONS = 2_500;

export function roundSizeFault(destinations: number): string | undefined {
  if (destinations <= MAX_ROUND_DESTINATIONS) return undefined;
  return (
    `has ${destinations.toLocaleString("en")} destinations. The limit with rounds is ` +
    `${MAX_ROUND_DESTINATIONS.toLocaleString("en")}. Split the problem, for example by region.`
  );
}
