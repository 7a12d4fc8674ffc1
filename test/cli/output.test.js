import { expect, it } from "vitest";
import { withExplanations } from "../../src/cli/output/explanations";
import { solvedOutput, unsolvedOutput } from "../../src/cli/output/output";
import { roundLines } from "../../src/cli/output/round-text";
import { problemFromJson } from "../../src/files/json";
import { measure } from "../../src/model/criteria";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { planOfItineraries } from "../../src/model/schedule/itinerary";
import { BOTH_PRODUCTS, TWO_PRODUCTS } from "../support/network-plans";

it("lists each vehicle's trips", () => {
  const data = { travelTime: [[2]], supply: [30], demand: [30], unloadTime: 1 / 30, vehicles: 1, readyTime: 6 };
  const problem = {
    ...problemFromJson({ ...data, vehicleCapacity: 20 }),
    hasTimesOfDay: true,
    hasClockTimes: true,
    timeUnit: "h",
  };
  const trips = [20, 10].map((quantity, turn) => ({ vehicle: 0, turn, quantity }));
  const plan = [{ source: 0, destination: 0, quantity: 30, trips }];
  const criteria = [{ criterion: "latest", state: "optimal", value: 13, bound: 13 }];
  const { lines } = solvedOutput(
    problem,
    DEFAULT_OPTIONS,
    { status: "optimal", plan, figures: measure(problem, plan), criteria },
    [],
  );
  expect(lines).toEqual([
    "Latest delivery 13:00: proven best.",
    "",
    "Total time     7:00 h",
    "Routes used    1",
    "Vehicles used  1",
    "",
    "S1, vehicle 1",
    "  1.  20 to D1  leaves 06:00, done 08:40",
    "  2.  10 to D1  leaves 10:40, done 13:00  critical",
  ]);
});

it.each([
  [{ singleSource: false }, "No plan. A plan exists without --single-source."],
  [{ shortage: "most" }, "No plan. To deliver what can be, add --shortage most or --shortage fair."],
  [{ deadline: 7 }, "No plan."],
])("words the remedy %j as a flag", (change, line) => {
  const unsolved = { status: "infeasible", message: "No plan.", remedies: [{ label: "", change }] };
  expect(unsolvedOutput(unsolved, []).lines).toEqual([line]);
});

it("compares with today's plan", () => {
  const data = {
    travelTime: [
      [1, 4],
      [null, 2],
    ],
    supply: [10, 10],
    demand: [6, 4],
    currentPlan: [
      [0, 4],
      [6, 0],
    ],
  };
  const problem = problemFromJson(data);
  const plan = [
    { source: 0, destination: 0, quantity: 6 },
    { source: 1, destination: 1, quantity: 4 },
  ];
  const criteria = [{ criterion: "latest", state: "optimal", value: 2, bound: 2 }];
  const result = { status: "optimal", plan, figures: measure(problem, plan), criteria };
  const { json, lines } = solvedOutput(problem, DEFAULT_OPTIONS, result, []);
  const fault = "S2 sends 6 to D1, but that route is closed.";
  expect(json.current).toEqual({ latestDelivery: 4, totalTime: 4, routes: 2, cost: 0, faults: [fault] });
  expect(lines).toEqual(
    expect.arrayContaining([
      "                 This plan  Today",
      "Latest delivery  2          4",
      expect.stringContaining("finishes 2 sooner"),
      "4 routes to change:",
      "S2    D1  6      0",
      fault,
    ]),
  );
});

it("lists each vehicle's rounds, with their waiting", () => {
  const problem = problemFromJson({
    destinations: ["Rynek", "Dworzec"],
    travelTime: [[0.5, 1]],
    betweenTime: [
      [0, 0.25],
      [0.25, 0],
    ],
    supply: [9],
    demand: [4, 5],
    readyTime: "06:00",
    openTime: ["07:00", null],
    fleet: [{ name: "Van" }],
  });
  const trips = [problem.demand.map((quantity, destination) => ({ destination, quantity }))];
  expect(roundLines(problem, planOfItineraries(problem, [{ source: 0, vehicleType: 0, trips }]))).toEqual([
    "S1, vehicle 1 (Van)",
    "  Trip 1: 2 stops, load 9, leaves 06:00, back 08:15",
    "    4 to Rynek    arrives 06:30  done 07:00  waits 0:30 h",
    "    5 to Dworzec  arrives 07:15  done 07:15  critical",
  ]);
});

it("suggests --rounds where trips leave mostly empty, and gives the driving where it is the goal", () => {
  const destinationLocation = [1, 2, 3, 4].map((k) => [50 + k / 100, 20]);
  const places = { sourceLocation: [[50, 20]], destinationLocation, speed: 30 };
  const problem = problemFromJson({ ...places, supply: [4], demand: [1, 1, 1, 1], vehicleCapacity: 10, vehicles: 1 });
  const trips = problem.demand.map((quantity, destination) => [{ destination, quantity }]);
  const plan = planOfItineraries(problem, [{ source: 0, trips }]);
  const figures = measure(problem, plan);
  const criteria = [{ criterion: "driving", state: "optimal", value: figures.driving, bound: figures.driving }];
  const options = { ...DEFAULT_OPTIONS, minimize: "driving" };
  const { lines, json } = solvedOutput(problem, options, { status: "optimal", plan, figures, criteria }, []);
  expect(lines.join("\n")).toMatch(/^Driving time.*10% full.*Add --rounds.*Distance +28\.9 km/s);
  expect(json).toMatchObject({ driving: figures.driving, notes: [expect.stringContaining("--rounds")] });
});

const solvedAs = (problem, plan, criteria) => ({ status: "optimal", plan, figures: measure(problem, plan), criteria });

it("lists a network's sites, money, hubs and legs, and gives no bound on a profit as null", () => {
  const problem = { ...problemFromJson(TWO_PRODUCTS), units: { currency: { symbol: "£", isAfter: false } } };
  const criteria = [{ criterion: "profit", state: "feasible", value: 151, bound: Infinity }];
  const options = { ...DEFAULT_OPTIONS, minimize: "profit" };
  const { lines, json } = solvedOutput(problem, options, solvedAs(problem, BOTH_PRODUCTS, criteria), []);
  expect(json).toMatchObject({ bound: null, criteria: [{ bound: null }], profit: 151, sites: ["North", "South"] });
  expect(lines.slice(6)).toEqual([
    "Open (2 of 2 sites): North and South.",
    "",
    "Transport   £38.00",
    "Handling    £11.00",
    "Open sites  £150.00",
    "Total cost  £199.00",
    "Revenue     £350.00",
    "Profit      £151.00",
    "",
    "Hub    In  Out  Most out  Starts",
    "North  16  16   20        6",
    "South  6   6    10        8.5",
    "",
    "From   To     Quantity  Starts  Done  Products",
    "Plant  North  16        0       6     13 Milk, 3 To",
    "North  South  6         6       8.5   6 Milk",
    "North  York   10        6       11.5  7 Milk, 3 To",
    "South  Bath   6         8.5     12    6 Milk         critical",
  ]);
});

it("gives a route's cost its currency, and says nothing of sooner plans for costs alone", () => {
  const data = { unitCost: [[2.5]], supply: [4], demand: [4] };
  const problem = { ...problemFromJson(data), units: { currency: { symbol: "£", isAfter: false } } };
  const criteria = [{ criterion: "cost", state: "optimal", value: 10, bound: 10 }];
  const result = solvedAs(problem, [{ source: 0, destination: 0, quantity: 4 }], criteria);
  const solved = solvedOutput(problem, { ...DEFAULT_OPTIONS, minimize: "cost" }, result, []);
  const finish = { sentences: ["Only costs are given, so no plan is sooner than another."], suggestions: [] };
  const { lines, json } = withExplanations(solved, problem, { finish });
  expect(lines.at(-1)).toBe("S1    D1  4         £10.00");
  expect(json.whyNotSooner).toBe(finish);
});
