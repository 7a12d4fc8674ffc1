import { expect, it } from "vitest";
import { problemFromJson } from "../../../src/files/json";
import { measure } from "../../../src/model/criteria";
import { costsByKind } from "../../../src/model/network/cost-kinds";
import { describeGraph, describePlace } from "../../../src/taskpane/view/map/descriptions";
import { graphOf, servedBy } from "../../../src/taskpane/view/map/graph";
import { layersOf } from "../../../src/taskpane/view/map/layers";
import { kindOf } from "../../../src/taskpane/view/map/symbols";
import { chartOf, rowsOf } from "../../../src/taskpane/view/timeline/chart";

const NETWORK = problemFromJson({
  sources: ["Plant", "East", "West"],
  destinations: ["East", "West", "Oslo", "Bern"],
  hubs: ["East", "West"],
  products: ["Dry", "Cold"],
  supply: { Dry: [9, 0, 0], Cold: [9, 0, 0] },
  demand: { Dry: [0, 0, 2, 1], Cold: [0, 0, 3, 4] },
  travelTime: [
    [2, 3, null, null],
    [null, null, 1, 4],
    [null, null, 2, 2],
  ],
  unloadTime: 0.5,
  unitCost: 1,
  routeCost: 10,
  handlingCost: [0, 2, 2],
  siteCost: [null, 100, 200],
});
const PLAN = [
  { source: 0, destination: 0, quantity: 6, products: [3, 3] },
  { source: 1, destination: 2, quantity: 5, products: [2, 3] },
  { source: 1, destination: 3, quantity: 1, products: [1, 0] },
];
const textWidth = (text) => 6 * text.length;

it("splits the cost by kind, with nothing left over", () => {
  expect(costsByKind(NETWORK, PLAN).map(({ title, amount }) => [title, amount])).toEqual([
    ["Transport", 12],
    ["Use of routes", 30],
    ["Handling", 12],
    ["Open sites", 100],
  ]);
  expect(measure(NETWORK, PLAN).cost).toBe(154);
});

it("starts a leg on the timeline when its hub has unloaded", () => {
  const rows = rowsOf(NETWORK, PLAN);
  expect(rows.map(({ name, trips: [{ start, time, critical }] }) => [name, start, time, critical])).toEqual([
    ["Plant → East", 0, 5, false],
    ["East → Bern", 5, 9.5, true],
    ["East → Oslo", 5, 8.5, false],
  ]);
  expect(rows[1].products).toEqual([{ name: "Dry", quantity: 1 }]);
  const spans = chartOf(NETWORK, rows).phases.map(({ spanOf }) => Object.values(spanOf(rows[1].trips[0])));
  expect(spans).toEqual([
    [0, 5],
    [5, 4],
    [9, 0.5],
  ]);
});

it("has a hub on the map once, with what comes in and goes out", () => {
  const graph = graphOf(NETWORK, PLAN);
  expect(graph.places.map((place) => `${place.name} ${kindOf(place)}`)).toEqual([
    "Plant source",
    "East hub",
    "West closed",
    "Oslo destination",
    "Bern short",
  ]);
  expect(describePlace(NETWORK, graph.places[1], 3)).toBe(
    "East receives 6 from Plant (3\u00a0Dry, 3\u00a0Cold, done 5). It sends 6 to Oslo (2\u00a0Dry, 3\u00a0Cold, done 8.5) and Bern (1\u00a0Dry, done 9.5, critical).",
  );
  expect(describeGraph(graph)).toMatch("1 source, 2 hubs, 2 destinations and 3 routes. Closed: West.");
  expect(servedBy(graph, graph.places[1]).routes).toHaveLength(3);
});

it("lays the places out from left to right, with no label on another", () => {
  const { scene, labels, size } = layersOf(graphOf(NETWORK, PLAN), 300, textWidth);
  const [plant, east, west, oslo, bern] = scene.markers.map(({ at: [x] }) => x);
  expect([plant < east, east === west, west < oslo, oslo === bern]).not.toContain(false);
  const boxes = labels.map(({ box }) => ({ ...box, right: box.left + box.width, bottom: box.top + box.height }));
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  for (const box of boxes) {
    expect(boxes.filter((other) => meet(box, other))).toEqual([box]);
    expect([box.left >= 0, box.top >= 0, box.right <= 300, box.bottom <= size.height]).not.toContain(false);
  }
});

it("lays out hubs that supply each other in a circle", () => {
  const circle = [
    ...PLAN,
    ...[
      [1, 1],
      [2, 0],
    ].map(([source, destination]) => ({ ...PLAN[2], source, destination })),
  ];
  const { scene } = layersOf(graphOf(NETWORK, circle), 300, textWidth);
  expect(new Set(scene.markers.map(({ at }) => at.join())).size).toBe(5);
  expect(scene.lines.flatMap(({ pieces }) => pieces.flat(2)).every(Number.isFinite)).toBe(true);
});
