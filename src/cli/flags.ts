// Each flag is declared here, once. Parsing, help and the solver's options follow.

import type { parseArgs } from "node:util";
import { CRITERIA, CRITERION_NAMES, MINIMIZED_CRITERIA } from "../model/criteria";
import { InputError } from "../model/errors";
import { SHORTAGES, type Options } from "../model/options";
import { parseTyped } from "../sheet/read/text/numerals";

export const COMMANDS = ["solve", "tradeoff", "export", "serve", "site"] as const;
export type Command = (typeof COMMANDS)[number];

/** The commands that read a problem from a file. */
export const PROBLEM_COMMANDS = ["solve", "tradeoff", "export"] as const;

/** What `tradeoff` can set against the latest delivery. The first is the default, unless the goal is profit. */
export const SECOND_FIGURES = ["total", "cost", "profit"] as const;
const MAXIMIZED = CRITERION_NAMES.filter((name) => CRITERIA[name].isMaximized);
const METHODS = ["auto", "paper"] as const;

/** `type`, `multiple` and `short` are as Node's `parseArgs` takes them. */
interface FlagDeclaration {
  readonly type: "string" | "boolean";
  readonly multiple?: true;
  readonly short?: string;
  readonly commands: readonly Command[];
  /** What stands for its value in help. */
  readonly placeholder?: string;
  /** Its line in the list of options. A flag without one is shown only in its command's usage. */
  readonly help?: string;
  /** A command that takes it, but for which `help` would be untrue. */
  readonly unlistedFor?: Command;
  /** A Solver model that is solved as it is written has nothing like it. */
  readonly isPlannerOnly?: true;
  /** The solver's options that it sets. */
  readonly toOptions?: (given: string) => Partial<Options>;
}

const PROBLEM_VALUE = { type: "string", commands: PROBLEM_COMMANDS } as const;
const PROBLEM_SWITCH = { type: "boolean", commands: PROBLEM_COMMANDS } as const;
const PLANNER_VALUE = { ...PROBLEM_VALUE, isPlannerOnly: true } as const;
const PLANNER_SWITCH = { ...PROBLEM_SWITCH, isPlannerOnly: true } as const;
const SOLVE_SWITCH = { type: "boolean", commands: ["solve"] } as const;

/** In the order of the help. */
export const FLAGS = {
  minimize: {
    ...PLANNER_VALUE,
    placeholder: MINIMIZED_CRITERIA.join("|"),
    help: "What to minimise (latest; with costs alone, cost)",
    toOptions: (given) => ({ minimize: oneOf("--minimize", given, MINIMIZED_CRITERIA) }),
  },
  maximize: {
    ...PLANNER_VALUE,
    placeholder: MAXIMIZED.join("|"),
    help: "Revenue less cost, where a demand is the most that sells (the goal with revenue and no times)",
    toOptions: (given) => ({ minimize: oneOf("--maximize", given, MAXIMIZED) }),
  },
  then: {
    ...PLANNER_VALUE,
    placeholder: "A,B|none",
    help: "Criteria that break ties (total after latest, else latest; with costs alone, none)",
    toOptions: (given) => {
      const names = given === "none" ? [] : given.split(",");
      return { tieBreakers: names.map((name) => oneOf("A criterion of --then", name, CRITERION_NAMES)) };
    },
  },
  fractional: { ...PLANNER_SWITCH, help: "Allow fractional quantities", toOptions: () => ({ fractional: true }) },
  // Its meaning depends on the problem's unit of time, so it becomes an option only once the file is read.
  deadline: { ...PLANNER_VALUE, placeholder: "T", help: 'No delivery later than T, such as 6.5, 6:30 or "90 min"' },
  shortage: {
    ...PLANNER_VALUE,
    placeholder: SHORTAGES.join("|"),
    help: "If not all can be served: deliver as much as can be, or share it out evenly",
    toOptions: (given) => ({ shortage: oneOf("--shortage", given, SHORTAGES) }),
  },
  "ship-all": { ...PLANNER_SWITCH, help: "Every source sends all that it has", toOptions: () => ({ shipAll: true }) },
  "single-source": {
    ...PLANNER_SWITCH,
    help: "Serve each destination from one source",
    toOptions: () => ({ singleSource: true }),
  },
  rounds: {
    ...PLANNER_SWITCH,
    help: "Several stops on a trip, with the times between them estimated from locations",
    toOptions: () => ({ rounds: true }),
  },
  "one-visit": {
    ...PLANNER_SWITCH,
    help: "Never split an order that fits one vehicle",
    toOptions: () => ({ oneVisit: true }),
  },
  confidence: {
    ...PLANNER_VALUE,
    placeholder: "P",
    help: "How sure to be that enough vehicles are available, where Readiness is given (0.95)",
    toOptions: (given) => ({
      confidence: numberFlag("confidence", given, "a chance above 0 and up to 1, such as 0.95", (p) => p > 0 && p <= 1),
    }),
  },
  method: {
    ...PLANNER_VALUE,
    placeholder: METHODS.join("|"),
    help: "paper hands HiGHS the paper's model as printed (auto)",
    toOptions: (given) => ({ method: oneOf("--method", given, METHODS) }),
  },
  "time-limit": {
    ...PROBLEM_VALUE,
    placeholder: "S",
    help: "Seconds for the whole command (to solve: 10 for latest with auto, else 60)",
    toOptions: (given) => ({
      timeLimit: numberFlag("time-limit", given, "a number of seconds above 0", (seconds) => seconds > 0),
    }),
  },
  "as-written": {
    type: "boolean",
    commands: ["solve", "export"],
    help: "Take the saved Solver model as it is written, even one that the planner recognises",
  },
  sheet: { ...PROBLEM_VALUE, placeholder: "NAME", help: "Which problem, where a workbook holds several" },
  table: { ...PLANNER_VALUE, placeholder: "N", help: "Which reading, where a sheet can be read in several ways" },
  range: {
    ...PLANNER_VALUE,
    multiple: true,
    placeholder: "NAME=ADDRESS",
    help: "Where an input is, such as Supply=E2:E4. May be repeated; the rest is searched for",
  },
  encoding: { ...PROBLEM_VALUE, placeholder: "NAME", help: "The encoding of a text file, such as windows-1250" },
  against: {
    type: "string",
    commands: ["tradeoff"],
    placeholder: SECOND_FIGURES.join("|"),
    help: `The second figure (${SECOND_FIGURES[0]}; with --maximize profit, profit)`,
  },
  json: { ...PROBLEM_SWITCH, help: "Print one JSON object", unlistedFor: "export" },
  verbose: { type: "boolean", commands: ["solve", "tradeoff"], help: "Also say how the sheet was read" },
  explain: {
    ...SOLVE_SWITCH,
    help: "Say what one more unit or site would change, and why no plan is sooner. As written: what each limit is worth",
  },
  confirm: { ...SOLVE_SWITCH, help: "Have HiGHS solve the linear model as well" },
  out: {
    type: "string",
    commands: ["solve", "site"],
    placeholder: "PLAN.xlsx",
    help: "Write a new workbook with the inputs and the plan. As written: with a report",
    unlistedFor: "site",
  },
  overwrite: { ...SOLVE_SWITCH, help: "Let --out replace a file that is not one of these plans" },
  "driver-pages": {
    ...SOLVE_SWITCH,
    isPlannerOnly: true,
    help: "With --out: add a sheet with a page to print for each vehicle, or each source",
  },
  format: { type: "string", commands: ["export"] },
  port: { type: "string", commands: ["serve"] },
  http: { type: "boolean", commands: ["serve"] },
  help: { type: "boolean", short: "h", commands: COMMANDS },
  version: { type: "boolean", commands: COMMANDS },
} as const satisfies Record<string, FlagDeclaration>;

export const DECLARED_FLAGS: ReadonlyMap<string, FlagDeclaration> = new Map(Object.entries(FLAGS));

export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"];

/** Only the options that the flags ask for, since the defaults depend on the problem. */
export function optionsAsked(flags: Flags): Partial<Options> {
  const given = new Map<string, unknown>(Object.entries(flags));
  if (given.has("minimize") && given.has("maximize"))
    throw new InputError("--minimize and --maximize each set the goal. Keep one, and put the other in --then.");
  const asked: Partial<Options> = {};
  for (const [name, { toOptions }] of DECLARED_FLAGS)
    if (toOptions && given.has(name)) Object.assign(asked, toOptions(String(given.get(name))));
  return asked;
}

/** Those of the given flags that only the planner has. The default method asks for nothing. */
export function plannerOnlyFlags(flags: Flags): string[] {
  return Object.entries(flags)
    .filter(([name, value]) => DECLARED_FLAGS.get(name)?.isPlannerOnly && !(name === "method" && value === "auto"))
    .map(([name]) => `--${name}`);
}

export function oneOf<Word extends string>(what: string, given: string, choices: readonly Word[]): Word {
  const choice = choices.find((each) => each === given.trim().toLowerCase());
  if (!choice) throw new InputError(`${what} is "${given}". Use one of ${choices.join(", ")}.`);
  return choice;
}

/** `needs` says in words what `isValid` accepts. */
export function numberFlag(name: string, given: string, needs: string, isValid: (value: number) => boolean): number {
  const value = parseTyped(given);
  if (value === undefined || !isValid(value)) throw new InputError(`--${name} is "${given}". Use ${needs}.`);
  return value;
}
