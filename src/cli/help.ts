import { INPUT_NAMES, INPUTS, type InputName } from "../model/inputs/declarations";
import { VEHICLE_TYPE_COLUMNS } from "../model/inputs/vehicle-types";
import { DECLARED_FLAGS, PROBLEM_COMMANDS, type Command } from "./flags";

const USAGES: Readonly<Record<Command, string>> = {
  solve: "tmin solve FILE [options] [--json] [--explain] [--confirm] [--out PLAN.xlsx]",
  tradeoff: "tmin tradeoff FILE [options] [--against total|cost|profit] [--json]",
  export: "tmin export FILE [options] --format lp|mps",
  serve: "tmin serve [--port N] [--http]",
  site: "tmin site https://ADDRESS [--out FOLDER]",
};

/** The column at which the explanations of flags and inputs start. */
const INDENT = 23;

function listLine(term: string, explanation: string): string {
  const start = `  ${term} `;
  return start.length > INDENT ? `  ${term}\n${" ".repeat(INDENT)}${explanation}` : start.padEnd(INDENT) + explanation;
}

/** The flags that all of these commands take. */
function optionsOf(...commands: Command[]): string {
  const lines = [...DECLARED_FLAGS].flatMap(([name, flag]) => {
    const isListed = commands.every((command) => flag.commands.includes(command) && command !== flag.unlistedFor);
    const term = flag.placeholder ? `--${name} ${flag.placeholder}` : `--${name}`;
    return flag.help && isListed ? listLine(term, flag.help) : [];
  });
  return ["Options", ...lines].join("\n");
}

const EACH = {
  hop: "from each destination to each",
  route: "for each route",
  source: "for each source",
  destination: "for each destination",
  problem: "one value",
  name: "a list of names",
};

function describeInput(name: InputName): string {
  const { title, per, holds, orPerDestination, byProduct } = INPUTS[name];
  if (name === "Hubs") return `${title}, the names of places that are both a source and a destination`;
  const forProducts = byProduct ? `; with Products, ${byProduct === "required" ? "" : "also "}for each of them` : "";
  if (holds !== "list") return `${title}, ${EACH[per]}${orPerDestination ? " or destination" : ""}${forProducts}`;
  return `${title}, a list of name, source, ${Object.keys(VEHICLE_TYPE_COLUMNS).join(", ")}`;
}

const FILE = `FILE is .xlsx, .xlsm, .xls, .ods, delimited text or .json. It is never changed. Its table is searched for,
unless it has these inputs as named ranges. In JSON they are keys with a small first letter, and an input
that is given for each product is an object by its name.

Inputs
${INPUT_NAMES.map((name) => listLine(name, describeInput(name))).join("\n")}`;

const EXIT_CODES = "Exit codes: 0 a plan was found, 1 no plan or no best one, 2 bad input";

const DETAILS: Readonly<Record<Command, readonly string[]>> = {
  solve: [
    "Finds the best plan, and says whether that is proven. Ctrl+C stops and prints the best so far.",
    `A saved Solver or OpenSolver model that the planner does not recognise is solved as it is written, if it is linear or
can be made so. The options that set the planner's goal and rules do not apply to it.`,
    `Examples
  tmin solve depots.xlsx --out plan.xlsx
  tmin solve depots.csv --minimize total --deadline 8:00
  tmin solve day.xlsx --minimize vehicles --deadline 14:00
  tmin solve shops.xlsx --rounds --one-visit --minimize driving
  tmin solve warehouses.xlsx --minimize cost --single-source --explain
  tmin solve markets.xlsx --maximize profit
  tmin solve depots.xlsx --shortage fair --json
  tmin solve model.xlsx --as-written --explain --out report.xlsx
  tmin solve costs.xls --range UnitCost=B2:D4 --range Supply=E2:E4 --range Demand=B5:D5
  tmin solve hubs.xlsx --range TravelTime=B2:C3,B6:D7 --range Hubs=A6:A7`,
    optionsOf("solve"),
    FILE,
    EXIT_CODES,
  ],
  tradeoff: [
    "Lists the plans that no other beats on both the latest delivery and a second figure.",
    `Examples
  tmin tradeoff depots.xlsx
  tmin tradeoff depots.xlsx --against cost --json`,
    optionsOf("tradeoff"),
    FILE,
    EXIT_CODES,
  ],
  export: [
    "Prints the linear model of the goal, or a saved Solver model as it is written, for another solver.",
    `Examples
  tmin export depots.xlsx --format lp > model.lp
  tmin export depots.xlsx --minimize total --format mps > model.mps
  tmin export model.xlsx --as-written --format lp > model.lp`,
    optionsOf("export"),
    FILE,
  ],
  serve: [
    "Serves the add-in and its browser preview from this computer. It uses HTTPS if there is a development certificate.",
    `Examples
  tmin serve
  tmin serve --port 8080 --http`,
  ],
  site: [
    "Writes the add-in's files and manifest, to be hosted at that address.",
    `Example
  tmin site https://example.com/planner --out site`,
  ],
};

export function helpOn(command: Command | undefined): string {
  if (command) return [USAGES[command], ...DETAILS[command]].join("\n\n");
  return [
    "Delivery Time Planner",
    Object.values(USAGES)
      .map((usage) => `  ${usage}`)
      .join("\n"),
    "Each command has examples and input names in its own help, as in: tmin solve --help",
    optionsOf(...PROBLEM_COMMANDS),
    EXIT_CODES,
  ].join("\n\n");
}
