import { edited } from "./books";

/** A problem of costs alone. */
export const SHIPPING = {
  sources: ["Leeds", "York"],
  destinations: ["Bath", "Hull", "Ely"],
  unitCost: [
    [4, 6, 9],
    [5, 3, 7],
  ],
  supply: [30, 40],
  demand: [20, 25, 15],
};

export const COSTS = [
  ["Cost per case", "Bath", "Hull", "Ely"],
  ["Leeds", 4, 6, 9],
  ["York", 5, 3, 7],
];

export const COST_TABLEAU = [
  [...COSTS[0], "Supply"],
  [...COSTS[1], 30],
  [...COSTS[2], 40],
  ["Demand", 20, 25, 15],
];

export const formula = (text, value = 0) => ({ formula: `=${text}`, value });

/** The usual Solver sheet, with no heading to help: costs in B2:D3, and a stale plan in B6:D7. */
export const SOLVER_SHEET = [
  ...edited(COSTS, { A1: "" }),
  [],
  ["", "Bath", "Hull", "Ely"],
  ["Leeds", 12, 8, 5, formula("SUM(B6:D6)", 25), "", 30],
  ["York", 9, 11, 13, formula("SUM(B7:D7)", 33), "", 40],
  ["", formula("SUM(B6:B7)", 21), formula("C6+C7", 19), formula("SUM(D6:D7)", 18)],
  [],
  ["", 20, 25, 15, "", "", formula("SUMPRODUCT(B2:D3,B6:D7)", 310)],
];

export const USUAL_CONSTRAINTS = [
  ["E6:E7", "<=", "G6:G7"],
  ["B8:D8", "=", "B10:D10"],
];

/** The hidden names in which Solver keeps a model on the sheet Data. */
export function solverNames({ changing = "B6:D7", objective = "G10", type = 2, constraints = USUAL_CONSTRAINTS } = {}) {
  const on = (cells) => String(cells).replace(/[A-Z]\d+(:[A-Z]\d+)?/g, "Data!$&");
  const names = { adj: on(changing), opt: on(objective), typ: type, num: constraints.length };
  constraints.forEach(([left, rule, right = '"integer"'], k) => {
    const rel = 1 + ["<=", "=", ">=", "whole", "binary"].indexOf(rule);
    Object.assign(names, { [`lhs${k + 1}`]: on(left), [`rel${k + 1}`]: rel, [`rhs${k + 1}`]: on(right) });
  });
  return Object.fromEntries(Object.entries(names).map(([name, value]) => [`Data!solver_${name}`, String(value)]));
}
