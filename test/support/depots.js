/** A problem that can be checked by hand: the stock of North is one short of serving Kielce alone. */
export const DEPOTS = {
  sources: ["North", "South"],
  destinations: ["Kielce", "Lublin", "Radom"],
  travelTime: [
    [1, 4, 3],
    [5, 2, 1.5],
  ],
  supply: [9, 20],
  demand: [10, 6, 4],
  unloadTime: [0.25, 0.5, 0.25],
};

/** South sends 1 to Kielce and arrives at 5.25. The other three routes take 3.25, 5 and 2.5. */
export const BEST = {
  latest: 5.25,
  total: 16,
  quantity: [
    [9, 0, 0],
    [1, 6, 4],
  ],
};

export const TABLEAU = [
  ["", "Kielce", "Lublin", "Radom", "Supply"],
  ["North", 1, 4, 3, 9],
  ["South", 5, 2, 1.5, 20],
  ["Demand", 10, 6, 4],
  ["Unloading time", 0.25, 0.5, 0.25],
];

export const NAMES = { TravelTime: "Data!B2:D3", Supply: "Data!E2:E3", Demand: "Data!B4:D4", UnloadTime: "Data!B5:D5" };
