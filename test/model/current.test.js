import { describe, expect, it } from "vitest";
import { parseJsonProblem, problemFromJson } from "../../src/files/json";
import { measure } from "../../src/model/criteria";
import { currentOf, describeSaving } from "../../src/model/current-plan";
import { optionsFor } from "../../src/model/options";
import { replay } from "../../src/model/schedule/replay";
import { BEST, DEPOTS } from "../support/depots";
import { MARKETS, TWO_HUBS } from "../support/small-networks";

const SLOW = [
  [0, 5, 4],
  [10, 1, 0],
];

function today(currentPlan, inputs = {}, asked = {}) {
  const problem = problemFromJson({ ...DEPOTS, currentPlan, ...inputs });
  const options = optionsFor(problem, asked);
  return { problem, options, ...currentOf(problem, options) };
}

it("measures today's plan as any other", () => {
  expect(today(SLOW)).toMatchObject({ figures: { latest: 7.5, total: 20.5, routes: 4 }, faults: [], notes: [] });
});

it.each([
  [
    [
      [10, 2, 0],
      [0, 4, 4],
    ],
    {},
    {},
    ["North sends 12, but has only 9."],
  ],
  [
    [
      [9, 0, 0],
      [2, 6, null],
    ],
    {},
    {},
    ["Kielce receives 11, but needs only 10.", "Radom receives nothing, but needs 4."],
  ],
  [SLOW, { supplyRule: ["<=", ">="] }, {}, ["South sends 11, but must send 20."]],
  [
    SLOW,
    {
      routeMinimum: [
        [1, 0, 0],
        [0, 0, 0],
      ],
    },
    {},
    ["North sends nothing to Kielce, but that route must carry at least 1."],
  ],
  [SLOW, {}, { singleSource: true }, ["Lublin is served from North and South, but may have only one source."]],
  [SLOW, { vehicles: [0, 1] }, {}, ["North has no vehicles for what it sends."]],
  [
    [
      [9, 0, 0],
      [1, 6, 4],
    ],
    { packSize: 2 },
    {},
    [
      "North sends 9, but has only 8 in whole packs.",
      "North sends 9 to Kielce, but loads are in whole packs of 2.",
      "South sends 1 to Kielce, but loads are in whole packs of 2.",
    ],
  ],
  [
    [
      [8.9, 0.1, 0],
      [1.1, 5.9, 4],
    ],
    {},
    { fractional: true },
    [],
  ],
  [
    [
      [9, 0, 0],
      [0, 6, 0],
    ],
    {},
    { shortage: "fair" },
    [],
  ],
  [
    [
      [8, 0, 0],
      [0, 6, 0],
    ],
    {},
    { shipAll: true },
    [],
  ],
  [
    [
      [9, 0, 0],
      [2, 6, 0],
    ],
    {},
    { shortage: "most" },
    ["Kielce receives 11, but needs only 10."],
  ],
])("says what %j breaks, with %j and %j", (plan, inputs, asked, faults) => {
  expect(today(plan, inputs, asked).faults).toEqual(faults);
});

it.each([[{}], [{ vehicles: 1, dueTime: 99 }]])("keeps its figures finite on a closed route, with %j", (inputs) => {
  const { figures, faults, notes } = today(SLOW, {
    ...inputs,
    travelTime: [
      [1, 4, 3],
      [null, 2, 1.5],
    ],
  });
  expect(Object.values(figures).every(Number.isFinite)).toBe(true);
  expect(faults).toEqual(["South sends 10 to Kielce, but that route is closed."]);
  expect(notes.at(-1)).toMatch(/closed routes/);
});

it("makes trips of full loads, the earliest due first, on the vehicle that is back first", () => {
  const inputs = { vehicles: 2, vehicleCapacity: 4, dueTime: [null, null, 9], supply: [0, 20] };
  const { problem, plan, faults, notes } = today(
    [
      [0, 0, 0],
      [10, 6, 4],
    ],
    inputs,
  );
  const trips = replay(problem, plan).map(({ vehicle, destination, quantity, start }) => [
    vehicle,
    destination,
    quantity,
    start,
  ]);
  expect(trips).toEqual([
    [0, 2, 4, 0],
    [0, 0, 4, 4],
    [0, 1, 4, 15],
    [0, 1, 2, 21],
    [1, 0, 4, 0],
    [1, 0, 2, 11],
  ]);
  expect([faults, notes]).toEqual([[], [expect.stringContaining("assume full loads")]]);
});

it("refuses a plan with more trips than can be listed", () => {
  const data = {
    ...DEPOTS,
    vehicleCapacity: 1,
    currentPlan: [
      [1e9, 0, 0],
      [0, 0, 0],
    ],
  };
  expect(() => parseJsonProblem(JSON.stringify(data))).toThrow("currentPlan would take 1,000,000,000 trips.");
});

describe("the saving", () => {
  function saving(before, after, inputs, asked) {
    const { problem, options, ...current } = today(before, inputs, asked);
    const { plan } = today(after, inputs, asked);
    return describeSaving(problem, options, current, measure(problem, plan), plan);
  }

  it.each([
    [
      SLOW,
      BEST.quantity,
      {},
      {},
      "Compared with today's, this plan finishes 2.25 sooner and takes 4.5 less in total (22%).",
    ],
    [
      SLOW,
      BEST.quantity,
      {
        unitCost: [
          [2, 1, 1],
          [1, 1, 1],
        ],
      },
      {},
      /sooner and .*, but costs 9 more \(45%\)\.$/,
    ],
    [SLOW, SLOW, {}, {}, "Today's plan has the same figures as this one."],
    [
      [
        [10, 0, 0],
        [0, 6, 4],
      ],
      BEST.quantity,
      {},
      {},
      /finishes 0.25 later .* Today's plan breaks 1 rule, so this is not like for like\.$/,
    ],
    [
      [
        [9, 0, 0],
        [0, 6, 4],
      ],
      BEST.quantity,
      {},
      { shortage: "most" },
      /Today's plan delivers 19 in place of 20, so/,
    ],
    [BEST.quantity, SLOW, {}, {}, /finishes 2.25 later .* Today's plan keeps every rule, so keep it/],
    [
      [
        [0, 0, 0],
        [0, 0, 0],
      ],
      SLOW,
      {},
      {},
      "Today's plan is empty, so there is nothing to compare with.",
    ],
  ])("from %j to %j is told honestly, with %j %j", (before, after, inputs, asked, sentence) => {
    expect(saving(before, after, inputs, asked)).toMatch(sentence);
  });
});

describe("in a network", () => {
  const saving = (data, asked, plan) => {
    const problem = problemFromJson(data);
    const options = optionsFor(problem, asked);
    return describeSaving(problem, options, currentOf(problem, options), measure(problem, plan), plan);
  };
  const leg = (source, destination, quantity) => ({ source, destination, quantity });

  it("more profit is a gain, whatever is delivered", () => {
    const data = { ...MARKETS, currentPlan: [[4, 0, 1]] };
    expect(saving(data, { minimize: "profit" }, [leg(0, 0, 4), leg(0, 1, 3)])).toBe(
      "Compared with today's, this plan makes 17 more profit (170%), finishes 3 sooner and takes 3 less in total (30%), but costs 9 more (82%).",
    );
  });

  it("a load through a hub is delivered once", () => {
    const travelTime = TWO_HUBS.travelTime.with(0, [2, 20, 30, 30]);
    const none = [0, 0, 0, 0];
    const data = { ...TWO_HUBS, supply: [12, 0, 0, 0], travelTime, currentPlan: [[0, 0, 8, 4], none, none, none] };
    expect(saving(data, {}, [leg(0, 0, 12), leg(2, 2, 8), leg(2, 3, 4)])).not.toContain("like for like");
  });
});
