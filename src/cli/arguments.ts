import { parseArgs } from "node:util";
import { InputError } from "../model/inputs";
import { CRITERIA, type Options } from "../model/options";
import { messageOf } from "../model/words";
import { parseTyped } from "../sheet/read/numeral";

export const USAGE = `Delivery Time Planner

  tmin solve FILE [options] [--json] [--explain] [--confirm] [--out PLAN.xlsx]
  tmin tradeoff FILE [options] [--json]
  tmin export FILE [options] --format lp|mps
  tmin serve [--port N] [--http]
  tmin site https://ADDRESS [--out FOLDER]

FILE is .xlsx, .xlsm, .xls, .ods, delimited text or .json. It is never changed.

Options
  --minimize latest|total|routes|cost|vehicles
                       What to minimise (latest; with costs alone, cost)
  --then A,B|none      Criteria that break ties (total after latest, else latest; with costs alone, none)
  --fractional         Allow fractional quantities
  --deadline T         No delivery later than T
  --ship-all           Supply is short: ship all there is
  --single-source      Serve each destination from one source
  --confidence P       With Readiness: count on the vehicles that are fit with this chance (0.95)
  --method auto|paper  paper hands HiGHS the paper's model as printed (auto)
  --time-limit S       Seconds (10 for latest with auto, else 60)
  --sheet NAME         Which problem, where a workbook holds several
  --table N            Which reading, where a sheet can be read in several ways
  --range NAME=ADDRESS Where an input is, such as Supply=E2:E4. May be repeated; the rest is searched for
  --encoding NAME      The encoding of a text file, such as windows-1250

Exit codes: 0 a plan was found, 1 no plan, 2 bad input`;

const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
const PROBLEM_FLAGS = {
  minimize: text,
  then: text,
  fractional: flag,
  deadline: text,
  "ship-all": flag,
  "single-source": flag,
  confidence: text,
  method: text,
  "time-limit": text,
  sheet: text,
  table: text,
  range: { ...text, multiple: true } as const,
  encoding: text,
  json: flag,
};
const FLAGS = {
  ...PROBLEM_FLAGS,
  out: text,
  explain: flag,
  confirm: flag,
  format: text,
  port: text,
  http: flag,
  help: { ...flag, short: "h" },
  version: flag,
};
const ALLOWED = {
  solve: [...Object.keys(PROBLEM_FLAGS), "out", "explain", "confirm"],
  tradeoff: Object.keys(PROBLEM_FLAGS),
  export: [...Object.keys(PROBLEM_FLAGS), "format"],
  serve: ["port", "http"],
  site: ["out"],
};

export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"];

export interface Invocation {
  readonly command: keyof typeof ALLOWED | "help" | "version";
  /** The file or the address. */
  readonly subject: string;
  readonly flags: Flags;
}

export function parseInvocation(args: string[]): Invocation {
  let parsed: { values: Flags; positionals: string[] };
  try {
    parsed = parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new InputError(`${messageOf(error).split(/\.\s/)[0]}. See tmin --help.`);
  }
  const { values: flags, positionals } = parsed;
  if (flags.version) return { command: "version", subject: "", flags };
  if (flags.help || args.length === 0 || positionals[0] === "help") return { command: "help", subject: "", flags };
  const command = oneOf("The command", positionals[0] ?? "", Object.keys(ALLOWED) as (keyof typeof ALLOWED)[]);
  const stray = Object.keys(flags).find((name) => !ALLOWED[command].includes(name));
  if (stray) throw new InputError(`tmin ${command} has no option --${stray}. See tmin --help.`);
  if (positionals.length !== (command === "serve" ? 1 : 2)) {
    throw new InputError(
      `tmin ${command} takes ${command === "serve" ? "no file" : command === "site" ? "one address" : "one file"}. See tmin --help.`,
    );
  }
  return { command, subject: positionals[1], flags };
}

export function oneOf<Choice extends string>(what: string, given: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => each === given.trim().toLowerCase());
  if (!choice) throw new InputError(`${what} is "${given}". Use one of ${choices.join(", ")}.`);
  return choice;
}

export function numberFlag(
  name: string,
  given: string | undefined,
  needs: string,
  isSound: (value: number) => boolean,
): number | undefined {
  const value = given === undefined ? undefined : parseTyped(given);
  if (given !== undefined && (value === undefined || !isSound(value)))
    throw new InputError(`--${name} is "${given}". Use ${needs}.`);
  return value;
}

/** Only what the flags ask for, since the defaults depend on the problem. */
export function askedIn(flags: Flags): Partial<Options> {
  const asked: Partial<Options> = {
    minimize: flags.minimize === undefined ? undefined : oneOf("--minimize", flags.minimize, CRITERIA),
    tieBreakers:
      flags.then === "none" ? [] : flags.then?.split(",").map((name) => oneOf("A criterion of --then", name, CRITERIA)),
    fractional: flags.fractional,
    deadline: numberFlag("deadline", flags.deadline, "a time of 0 or more, such as 6.5 or 6:30", () => true),
    shipAll: flags["ship-all"],
    singleSource: flags["single-source"],
    confidence: numberFlag(
      "confidence",
      flags.confidence,
      "a chance above 0 and up to 1, such as 0.95",
      (p) => p > 0 && p <= 1,
    ),
    method: flags.method === undefined ? undefined : oneOf("--method", flags.method, ["auto", "paper"] as const),
    timeLimit: numberFlag("time-limit", flags["time-limit"], "a number of seconds above 0", (seconds) => seconds > 0),
  };
  return Object.fromEntries(Object.entries<unknown>(asked).filter(([, value]) => value !== undefined));
}
