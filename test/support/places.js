const at = ([latitude, longitude]) => ({ latitude, longitude });

export const DEPOT_LIST = [
  ["Depot", "Lat", "Lon", "Stock (cases)"],
  ["Warszawa", 52.23, 21.01, 900],
  ["Kraków", 50.06, 19.94, 700],
];
export const SHOP_LIST = [
  ["Shop", "Lat", "Lon", "Demand (cases)"],
  ["Kielce", 50.87, 20.63, 600],
  ["Lublin", 51.25, 22.57, 400],
  ["Radom", 51.4, 21.15, 240],
];

/** What the two lists say. */
const AMOUNTS = {
  sources: ["Warszawa", "Kraków"],
  destinations: ["Kielce", "Lublin", "Radom"],
  supply: [900, 700],
  demand: [600, 400, 240],
};
export const PLACES = {
  ...AMOUNTS,
  locations: {
    sources: DEPOT_LIST.slice(1).map((row) => at(row.slice(1))),
    destinations: SHOP_LIST.slice(1).map((row) => at(row.slice(1))),
  },
};

export const PLACES_JSON = {
  ...AMOUNTS,
  sourceLocation: DEPOT_LIST.slice(1).map((row) => row.slice(1, 3)),
  destinationLocation: SHOP_LIST.slice(1).map((row) => row.slice(1, 3)),
  speed: 65,
};

/** The depots in rows 1 to 3, the shops in 5 to 8 and the speed in 10. */
export const PLACES_SHEET = [...DEPOT_LIST, [], ...SHOP_LIST, [], ["Speed (km/h)", 65]];
export const PLACES_NAMES = {
  SourceLocation: "Data!B2:C3",
  DestinationLocation: "Data!B6:C8",
  Supply: "Data!D2:D3",
  Demand: "Data!D6:D8",
  Speed: "Data!B10",
};
