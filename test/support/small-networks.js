// Networks that are small enough to work out by hand.

/**
 * Mill has 10 and Quay 6. North is near Mill and Ayr, and South near Quay and Bath. Each unit takes half an hour to
 * unload at North.
 */
export const TWO_HUBS = {
  sources: ["Mill", "Quay", "North", "South"],
  destinations: ["North", "South", "Ayr", "Bath"],
  hubs: ["North", "South"],
  supply: [10, 6, 0, 0],
  demand: [0, 0, 8, 4],
  travelTime: [
    [2, 20, null, null],
    [1, 1, null, null],
    [null, null, 3, 20],
    [null, null, 20, 1],
  ],
  unloadTime: [0.5, 0, 0, 0],
};

export const TWO_PRODUCTS = {
  ...TWO_HUBS,
  products: ["Apples", "Pears"],
  supply: { Apples: [10, 0, 0, 0], Pears: [0, 6, 0, 0] },
  demand: { Apples: [0, 0, 6, 0], Pears: [0, 0, 2, 4] },
};

/** Each depot is cheapest for its own town. West alone costs 10 + 4 + 12 + 20 = 46, and with Mid 10 + 6 + 4 + 4 + 8 = 32. */
export const THREE_SITES = {
  sources: ["West", "Mid", "East"],
  destinations: ["Ayr", "Bath", "Cork"],
  supply: [12, 12, 12],
  demand: [4, 4, 4],
  unitCost: [
    [1, 3, 5],
    [5, 1, 2],
    [9, 9, 1],
  ],
  siteCost: [10, 6, 30],
};

/** Ayr pays 5 for what costs 2 and takes 1. Bath pays 9 for what costs 4 and takes 6. Cork pays less than it costs. */
export const MARKETS = {
  sources: ["Mill"],
  destinations: ["Ayr", "Bath", "Cork"],
  supply: [10],
  demand: [4, 3, 5],
  travelTime: [[1, 6, 9]],
  unitCost: [[2, 4, 3]],
  unitRevenue: [5, 9, 1],
};
