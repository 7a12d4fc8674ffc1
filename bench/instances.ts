import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Criterion } from "../src/model/criteria";
import { EXAMPLE } from "../src/model/example";
import { SCRATCH } from "./contenders";
import { costsThroughHubs, deliveryDay, depots, throughHubs, travelOnly, UNITS } from "./draws";
import { roadNetwork } from "./roads";
import { solverWorkbook } from "./workbooks";

const FIGURES: Readonly<Record<string, Criterion | undefined>> = {
  latestDelivery: "latest",
  totalTime: "total",
  routes: "routes",
  cost: "cost",
  driving: "driving",
};

const RULE_FLAGS = ["--one-visit", "--single-source"];

export interface Instance {
  readonly name: string;
  readonly file: string;
  readonly criterion: Criterion;
  /** The default tie-break is solved too, and is what the figures are about. */
  readonly hasTieBreak?: boolean;
  readonly published?: number;
  /** Those of the published problem's flags that are rules. */
  readonly flags?: readonly string[];
  /** A workbook whose Solver model is solved as it is written, whatever the criterion. */
  readonly isSavedModel?: true;
}

/** The instances of one table. */
export interface Group {
  readonly title: string;
  readonly instances: readonly Instance[];
  /** Seconds for the planner. */
  readonly limit: number;
  /** The model is too large for CBC to give anything. */
  readonly withoutCbc?: true;
  /** CBC solves the model that an analyst would write, in place of the export. */
  readonly isNetwork?: true;
}

function saved(name: string, data: object, criterion: Criterion, hasTieBreak = false): Instance {
  const file = join(SCRATCH, `${name}.json`);
  writeFileSync(file, JSON.stringify(data));
  return { name, file, criterion, hasTieBreak };
}

function savedModel(m: number, n: number): Instance {
  const name = `as-written-${m * n}`;
  const file = join(SCRATCH, `${name}.xlsx`);
  writeFileSync(file, solverWorkbook(m, n));
  return { name, file, criterion: "cost", isSavedModel: true };
}

export function instancesIn(folder: string): Instance[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .map((name) => {
      const file = join(folder, name);
      const data = JSON.parse(readFileSync(file, "utf8")) as {
        about?: { figure?: string; best?: number; flags?: string };
      };
      const { about } = data;
      return {
        name: name.replace(/\.json$/, ""),
        file,
        criterion: FIGURES[about?.figure ?? ""] ?? "total",
        published: about?.best,
        flags: RULE_FLAGS.filter((flag) => about?.flags?.includes(flag)),
      };
    });
}

export function groupsOf(given: readonly Instance[]): Group[] {
  const matching = (pattern: RegExp): Instance[] => given.filter(({ name }) => pattern.test(name));
  const road = (m: number, n: number, criterion: Criterion): Instance =>
    saved(`road-${m}x${n}`, roadNetwork(m, n, 1), criterion);
  const drawn = (m: number, n: number, seeds: number[], units: readonly (typeof UNITS)[number][] = UNITS): Instance[] =>
    units.flatMap((unit) =>
      seeds.map((seed) => saved(`${unit}-${m}x${n}-${seed}`, depots(unit, m, n, seed), "latest", true)),
    );
  const hubs = (m: number, h: number, n: number, hasTieBreak = false): Instance[] =>
    [1, 2, 3].map((seed) =>
      saved(
        `hubs-${m}x${h}x${n}-${seed}${hasTieBreak ? "-ties" : ""}`,
        throughHubs(m, h, n, seed),
        "latest",
        hasTieBreak,
      ),
    );
  const networks: Group[] = [
    { title: "Sites to open, within 60 s", instances: matching(/^sites-/), limit: 60 },
    {
      title: "Two stages and fixed-charge flows, within 60 s",
      instances: matching(/^(two-stages|fixed-charge-flow)-/),
      limit: 60,
    },
    {
      title: "Earliest finish through hubs, within 10 s",
      instances: [...hubs(3, 5, 40), ...hubs(5, 8, 100)],
      limit: 10,
    },
    { title: "Default solve through hubs, within 10 s", instances: hubs(3, 5, 40, true), limit: 10 },
    {
      title: "Least cost through hubs, 100,000 routes",
      instances: [saved("hubs-100x100x900-cost", costsThroughHubs(100, 100, 900, 1), "cost")],
      limit: 60,
    },
  ];
  const { supply, demand, unloadTime } = EXAMPLE;
  const travelTime = supply.map((_, i) => [...EXAMPLE.travelTime.subarray(i * demand.length, (i + 1) * demand.length)]);
  const table = { supply, demand, unloadTime, travelTime };
  return [
    {
      title: "t_min",
      instances: [saved("table-1", table, "latest"), road(30, 60, "latest"), road(100, 200, "latest")],
      limit: 60,
    },
    {
      title: "Growth of t_min",
      instances: [
        road(100, 1000, "latest"),
        road(1000, 1000, "latest"),
        saved("road-1000x1000-vehicles-of-8", { ...roadNetwork(1000, 1000, 1), vehicleCapacity: 8 }, "latest"),
      ],
      limit: 60,
      withoutCbc: true,
    },
    { title: "Default solve, Table 1", instances: [saved("table-1-ties", table, "latest", true)], limit: 10 },
    { title: "Default solve, 6 x 40", instances: drawn(6, 40, [1, 2, 3]), limit: 10 },
    { title: "Default solve, 12 x 100", instances: drawn(12, 100, [1, 2, 3]), limit: 10 },
    { title: "Default solve, 100 x 1000", instances: drawn(100, 1000, [1]), limit: 10 },
    {
      title: "Default solve, 1000 x 1000 and with second trips",
      instances: [
        ...drawn(1000, 1000, [1], ["pallets"]),
        saved(
          "pallets-100x1000-1-vehicles-of-8",
          { ...depots("pallets", 100, 1000, 1), vehicleCapacity: 8 },
          "latest",
          true,
        ),
      ],
      limit: 10,
      withoutCbc: true,
    },
    {
      title: "Total time, small",
      instances: [...matching(/^spk.*15x15/), road(10, 20, "total"), road(12, 24, "total"), road(15, 30, "total")],
      limit: 60,
    },
    { title: "Total time, Gottlieb set", instances: matching(/^(bal|bk|gr|ran)\d/), limit: 60 },
    { title: "Total time within 10 s", instances: matching(/30x30|^N3\d{3}$/), limit: 10 },
    {
      title: "Total time within 60 s",
      instances: [70, 120].map((n) => saved(`travel-only-${n}`, travelOnly(n, 1), "total")),
      limit: 60,
      withoutCbc: true,
    },
    {
      title: "Fleets within 10 s",
      instances: [
        ...matching(/^fleet-/),
        ...[
          [3, 20, 4],
          [6, 40, 4],
          [12, 150, 6],
        ].map(([m, n, vehicles]) => saved(`day-${m}x${n}`, deliveryDay(m, n, vehicles, 1), "latest")),
      ],
      limit: 10,
    },
    {
      title: "Special cases of vehicles, within 60 s",
      instances: [
        saved("table-1-three-vehicles", { ...table, vehicles: 3, vehicleCapacity: 8 }, "latest"),
        ...matching(/^(truckloads|rcmax|pcmax)-/),
      ],
      limit: 60,
    },
    {
      title: "Saved Solver models",
      instances: [savedModel(10, 20), savedModel(50, 200), savedModel(200, 500)],
      limit: 60,
    },
    { title: "Other instances", instances: matching(/^(ampl|bat|burkard|dantzig|pulp)/), limit: 10 },
    ...networks.map((group): Group => ({ ...group, isNetwork: true })),
  ];
}
