import { buildProblem } from "./inputs/build";
import type { Problem } from "./problem";

export const EXAMPLE_CREDIT =
  "Data: Table 1 of Kowalik and Stopka (2025), doi:10.20858/sjsutst.2025.128.6, CC BY 4.0. " +
  "Unloading times are exact here and rounded there.";

/** Per unit. The paper prints them as hours, rounded. */
export const EXAMPLE_UNLOAD_MINUTES = [20, 20, 10, 30, 20, 20, 20, 20, 40, 20, 10, 30, 10, 10, 20, 20];

const TRAVEL_HOURS = [
  [2, 6, 5, 6, 6, 8, 9, 14, 11, 9, 12, 14, 10, 11, 13, 15],
  [4, 2, 7, 5, 3, 8, 5, 9, 8, 7, 10, 11, 11, 11, 12, 13],
  [7, 1, 8, 5, 3, 8, 2, 6, 5, 6, 8, 8, 10, 9, 10, 10],
  [6, 3, 5, 3, 1, 5, 3, 6, 4, 3, 6, 7, 6, 6, 7, 8],
  [7, 6, 5, 2, 3, 2, 6, 8, 4, 2, 4, 7, 3, 4, 5, 8],
  [11, 7, 9, 7, 6, 8, 5, 3, 2, 4, 4, 2, 7, 7, 6, 5],
  [6, 10, 2, 3, 5, 1, 10, 11, 7, 5, 7, 9, 3, 4, 6, 8],
  [14, 11, 12, 9, 9, 10, 8, 5, 4, 6, 4, 1, 9, 7, 6, 3],
  [13, 10, 9, 9, 8, 6, 9, 8, 5, 6, 2, 4, 5, 3, 2, 2],
];

/** The paper's Table 1. */
export const EXAMPLE: Problem = buildProblem(9, 16, {
  numbers: {
    TravelTime: Float64Array.from(TRAVEL_HOURS.flat()),
    Supply: Float64Array.of(15, 20, 23, 16, 21, 17, 19, 22, 18),
    Demand: Float64Array.of(12, 9, 7, 15, 9, 10, 12, 10, 18, 9, 6, 12, 6, 6, 8, 9),
    UnloadTime: Float64Array.from(EXAMPLE_UNLOAD_MINUTES, (minutes) => minutes / 60),
  },
  texts: {},
});

/** For each shop: the minutes from Lublin, Radom and Kielce, the pallets that it needs, and the hour when they are due. */
const SHOPS: Readonly<Record<string, readonly number[]>> = {
  Świdnik: [20, 130, 190, 30, 12],
  Lubartów: [30, 130, 190, 12, 14],
  Kraśnik: [50, 120, 140, 18, 9],
  Puławy: [50, 70, 130, 18, 14],
  Kozienice: [100, 40, 110, 12, 10],
  Zwoleń: [80, 40, 100, 12, 14],
  Szydłowiec: [140, 30, 50, 18, 14],
  Starachowice: [150, 50, 50, 18, 12],
  Końskie: [180, 70, 50, 12, 14],
  Jędrzejów: [220, 110, 40, 18, 9],
  Opatów: [110, 90, 70, 6, 14],
  Sandomierz: [110, 110, 100, 18, 14],
};
const ofShops = (k: number): number[] => Object.values(SHOPS).map((shop) => shop[k]);

/** Real towns, with made-up figures. */
export const DELIVERY_DAY: Problem = buildProblem(
  3,
  12,
  {
    numbers: {
      TravelTime: Float64Array.from([0, 1, 2].flatMap(ofShops), (minutes) => minutes / 60),
      Supply: Float64Array.of(90, 72, 60),
      Demand: Float64Array.from(ofShops(3)),
      UnloadTime: Float64Array.of(2 / 60),
      VehicleCapacity: Float64Array.of(18),
      Vehicles: Float64Array.of(2, 2, 2),
      ReadyTime: Float64Array.of(6, 6, 6.5),
      DueTime: Float64Array.from(ofShops(4)),
    },
    texts: { Sources: ["Lublin", "Radom", "Kielce"], Destinations: Object.keys(SHOPS) },
    hasTimesOfDay: true,
  },
  "h",
);

/** For each shop, named after its part of town: its latitude and longitude, its crates, and the hours when it opens and is due. */
const TOWN_SHOPS: Readonly<Record<string, readonly number[]>> = {
  Abramowice: [51.2, 22.585, 5, 5.5, 7.5],
  Bronowice: [51.235, 22.592, 8, 5.5, 7],
  Choiny: [51.277, 22.551, 6, 6, 8],
  Czechów: [51.265, 22.545, 11, 5.5, 7],
  Czuby: [51.22, 22.512, 12, 6, 7.5],
  Dziesiąta: [51.214, 22.572, 7, 5.5, 7],
  Felin: [51.225, 22.628, 9, 6, 8],
  Głusk: [51.189, 22.608, 4, 6, 8],
  Hajdów: [51.259, 22.63, 3, 6, 8],
  Kalinowszczyzna: [51.259, 22.588, 10, 6.5, 8],
  Konstantynów: [51.243, 22.505, 6, 6, 8],
  Kośminek: [51.225, 22.589, 5, 5.5, 7],
  Lipniak: [51.236, 22.478, 4, 6.5, 8],
  "Majdan Tatarski": [51.234, 22.609, 5, 5.5, 7.5],
  Ponikwoda: [51.273, 22.592, 7, 6.5, 8],
  Rury: [51.237, 22.53, 10, 6, 7.5],
  Sławin: [51.276, 22.505, 5, 6, 8],
  Sławinek: [51.26, 22.512, 6, 6, 8],
  "Stare Miasto": [51.248, 22.569, 9, 5.5, 6.5],
  Szerokie: [51.253, 22.485, 4, 6.5, 8],
  Śródmieście: [51.247, 22.555, 12, 5.5, 6.5],
  Tatary: [51.246, 22.6, 7, 6, 7.5],
  Węglin: [51.225, 22.488, 8, 6, 8],
  Węglinek: [51.213, 22.482, 6, 6, 8],
  Wieniawa: [51.251, 22.538, 9, 5.5, 7],
  Wrotków: [51.211, 22.548, 8, 5.5, 7.5],
  "Za Cukrownią": [51.226, 22.553, 4, 5.5, 7],
  Zadębie: [51.243, 22.632, 3, 6, 8],
  Zalew: [51.198, 22.535, 5, 6, 8],
  Zemborzyce: [51.18, 22.505, 4, 6, 8],
};
const ofTownShops = (from: number, to = from + 1): Float64Array =>
  Float64Array.from(Object.values(TOWN_SHOPS).flatMap((shop) => shop.slice(from, to)));

/** A made-up bakery and its shops, in Lublin. It is meant to be solved with the option `rounds`. */
export const MORNING_ROUNDS: Problem = buildProblem(1, 30, {
  numbers: {
    SourceLocation: Float64Array.of(51.233, 22.57),
    DestinationLocation: ofTownShops(0, 2),
    Speed: Float64Array.of(30),
    Supply: Float64Array.of(220),
    Demand: ofTownShops(2),
    LoadTime: Float64Array.of(15 / 3600),
    StopTime: Float64Array.of(5 / 60),
    VehicleCapacity: Float64Array.of(60),
    Vehicles: Float64Array.of(4),
    ReadyTime: Float64Array.of(5.25),
    ShiftLength: Float64Array.of(3),
    OpenTime: ofTownShops(3),
    DueTime: ofTownShops(4),
  },
  texts: { Sources: ["Bakery"], Destinations: Object.keys(TOWN_SHOPS) },
  hasTimesOfDay: true,
});

/** For each hub: the minutes from Płock and Opole, and the cost of opening it. */
const HUBS: Readonly<Record<string, readonly number[]>> = {
  Warszawa: [100, 230, 900],
  Radom: [160, 220, 600],
  Kraków: [270, 130, 700],
};
/** For each shop: the minutes from each hub, and the pallets that it needs. */
const HUB_SHOPS: Readonly<Record<string, readonly number[]>> = {
  Białystok: [130, 200, 340, 12],
  Siedlce: [70, 120, 270, 10],
  Lublin: [120, 100, 210, 18],
  Puławy: [100, 60, 190, 8],
  Kielce: [130, 60, 90, 14],
  Sandomierz: [170, 100, 140, 6],
  Rzeszów: [220, 170, 110, 16],
  Tarnów: [230, 160, 60, 12],
};
const hubs = Object.values(HUBS);
const hubShops = Object.values(HUB_SHOPS);
const HUB_MINUTES = Float64Array.from([
  ...[0, 1].flatMap((plant) => [...hubs.map((hub) => hub[plant]), ...hubShops.map(() => Infinity)]),
  ...[0, 1, 2].flatMap((hub) => [...hubs.map(() => Infinity), ...hubShops.map((shop) => shop[hub])]),
]);

/** Real towns, with made-up figures. Plants supply hubs, and hubs supply shops. */
export const HUB_NETWORK: Problem = buildProblem(
  5,
  11,
  {
    numbers: {
      TravelTime: HUB_MINUTES,
      UnitCost: HUB_MINUTES.map((minutes) => minutes / 10),
      Supply: Float64Array.of(60, 50, 0, 0, 0),
      Demand: Float64Array.of(0, 0, 0, ...hubShops.map((shop) => shop[3])),
      UnloadTime: Float64Array.of(2, 2, 2, ...hubShops.map(() => 3)),
      SiteCost: Float64Array.of(NaN, NaN, ...hubs.map((hub) => hub[2])),
    },
    texts: {
      Sources: ["Płock", "Opole", ...Object.keys(HUBS)],
      Destinations: [...Object.keys(HUBS), ...Object.keys(HUB_SHOPS)],
      Hubs: Object.keys(HUBS),
    },
  },
  "min",
);
