import { indices } from "../../src/model/numbers";
import { REGION } from "./plans";

/** One plant, two hubs that may feed each other, and two shops. */
export const TWO_HUBS = {
  sources: ["Plant", "North", "South"],
  destinations: ["North", "South", "York", "Bath"],
  hubs: ["North", "South"],
  supply: [30, 0, 0],
  demand: [0, 0, 10, 6],
  travelTime: [
    [2, 9, null, null],
    [null, 1, 3, null],
    [1, null, null, 2],
  ],
  unloadTime: 0.25,
  unitCost: 1,
  throughput: [null, 20, 10],
  handlingCost: [0, 0.5, 0.5],
  siteCost: [null, 100, 50],
};

/** Plant to North to South, listed against the flow. */
export const THROUGH_BOTH = [
  { source: 2, destination: 3, quantity: 6 },
  { source: 1, destination: 2, quantity: 10 },
  { source: 1, destination: 1, quantity: 6 },
  { source: 0, destination: 0, quantity: 16 },
];

export const TWO_PRODUCTS = {
  ...TWO_HUBS,
  products: ["Milk", "To"],
  supply: { Milk: [20, 0, 0], To: [10, 0, 0] },
  demand: { Milk: [0, 0, 7, 6], To: [0, 0, 3, 0] },
  unitRevenue: { Milk: 20, To: 30 },
};

export const BOTH_PRODUCTS = THROUGH_BOTH.map((shipment, k) => ({
  ...shipment,
  products: [
    [6, 0],
    [7, 3],
    [6, 0],
    [13, 3],
  ][k],
}));

const PLANTS = ["Mleczarnia Wysokie Mazowieckie", "Zakład Grajewo", "Radzyń Podlaski"];
const HUBS = REGION.sources.slice(0, 5);
const SHOPS = REGION.destinations;

/** 3 plants, 5 hubs that are sites, and 40 shops, with real names, and a plan through three of the hubs. */
export function dairyNetwork(products = ["Milk", "Cheese", "Frozen goods"]) {
  const orders = products.map((_, k) => SHOPS.map((_shop, j) => (3 * j + 5 * k + j * k) % 9));
  const byProduct = (listOf) => Object.fromEntries(products.map((name, k) => [name, listOf(k)]));
  const closed = (places) => places.map(() => null);
  const travelTime = [
    ...PLANTS.map((_, i) => [...HUBS.map((_hub, h) => 1 + ((3 * i + 2 * h) % 7) / 4), ...closed(SHOPS)]),
    ...HUBS.map((_, h) => [...closed(HUBS), ...REGION.travelTime[h]]),
  ];
  const data = {
    sources: [...PLANTS, ...HUBS],
    destinations: [...HUBS, ...SHOPS],
    hubs: HUBS,
    products,
    supply: byProduct(() => [...PLANTS.map(() => 120), ...HUBS.map(() => 0)]),
    demand: byProduct((k) => [...HUBS.map(() => 0), ...orders[k]]),
    travelTime,
    unloadTime: 1 / 60,
    unitCost: travelTime.map((row) => row.map((time) => time && 4.2 * time)),
    routeCost: 35,
    throughput: [...closed(PLANTS), ...HUBS.map(() => 80 * products.length)],
    handlingCost: [...PLANTS.map(() => 0), ...HUBS.map(() => 1.25)],
    siteCost: [...closed(PLANTS), ...HUBS.map((_, h) => 1500 + 250 * h)],
    unitRevenue: byProduct((k) => 60 + 25 * k),
  };
  const total = (loads) => loads.reduce((sum, load) => sum + load, 0);
  const shipment = (source, destination, loads) => ({ source, destination, quantity: total(loads), products: loads });
  const plan = [0, 2, 3].flatMap((hub, plant) => {
    const served = indices(SHOPS.length).filter((j) => j % 3 === plant);
    const needed = orders.map((order) => total(served.map((j) => order[j])));
    const loadsFor = (j) => orders.map((order) => order[j]);
    return [
      shipment(plant, hub, needed),
      ...served.map((j) => shipment(PLANTS.length + hub, HUBS.length + j, loadsFor(j))),
    ];
  });
  return { data, plan };
}
