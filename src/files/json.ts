import {
  allowsSingleValue,
  buildProblem,
  canClose,
  INPUT_NAMES,
  InputError,
  INPUTS,
  meansClosed,
  needsTimes,
  numberFault,
  parseRule,
  type InputKind,
  type InputName,
  type InputValues,
  type Lead,
} from "../model/inputs";
import { flawsIn, type Flaw } from "../model/limits";
import type { Options } from "../model/options";
import { sizeFault, type Problem } from "../model/problem";
import { messageOf } from "../model/words";
import { hasDate, isTimeOfDay, NO_DATE } from "../sheet/read/moments";
import { parseNumeral } from "../sheet/read/numeral";

const MAX_FAULTS_LISTED = 200;

const keyOf = (name: InputName): string => name[0].toLowerCase() + name.slice(1);
const isList = (value: unknown): value is unknown[] => Array.isArray(value);

/** `asked` are the options chosen so far. */
export function parseJsonProblem(text: string, asked?: Partial<Options>): Problem {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new InputError(`The file is not valid JSON: ${messageOf(error)}`);
  }
  const problem = problemFromJson(data);
  const given = data as Record<string, unknown>;
  const worded = ({ name, index, complaint }: Flaw): string => {
    const [value, n] = [given[keyOf(name)], problem.destinations.length];
    if (index === undefined) return `${keyOf(name)} ${complaint}`;
    const entry = perIn(name, value) === INPUTS[name].per ? index : Math.floor(index / n);
    return `${pathOf(name, value, entry, n)} ${complaint}`;
  };
  const faults = new Set(flawsIn(problem, asked).map(worded));
  if (faults.size > 0) throw new InputError([...faults].join("\n"));
  return problem;
}

function pathOf(name: InputName, value: unknown, entry: number, n: number): string {
  if (!isList(value)) return keyOf(name);
  return keyOf(name) + (perIn(name, value) === "route" ? `[${Math.floor(entry / n)}][${entry % n}]` : `[${entry}]`);
}

export function problemFromJson(data: unknown): Problem {
  if (typeof data !== "object" || data === null || isList(data)) {
    throw new InputError("The JSON must be one object with the keys supply, demand, and travelTime or unitCost.");
  }
  const given = new Map<string, unknown>(Object.entries(data));
  const keys = INPUT_NAMES.map(keyOf);
  const faults = [...given.keys()]
    .filter((key) => key !== "about" && !keys.includes(key))
    .map((key) => `${key} is not a known key. Use one of ${keys.join(", ")}.`);

  const lengthOf = (value: unknown): number => (isList(value) ? value.length : 0);
  const has = (name: InputName): boolean => (given.get(keyOf(name)) ?? null) !== null;
  const lead = (["TravelTime", "UnitCost", "TripCost"] as const).find(has) ?? "TravelTime";
  if (!has(lead)) faults.push("travelTime is missing. Add it, or unitCost.");
  const table = given.get(keyOf(lead));
  const m = lengthOf(table) || lengthOf(given.get("supply"));
  const n = (isList(table) && lengthOf(table[0])) || lengthOf(given.get("demand"));
  const tooLarge = sizeFault(m, n);
  if (tooLarge) throw new InputError(`${keyOf(lead)} ${tooLarge}`);

  const values: InputValues = { numbers: {}, texts: {} };
  for (const name of INPUT_NAMES) {
    if (has(name) && lead !== "TravelTime" && needsTimes(name))
      faults.push(`${keyOf(name)} is given without travelTime. Add that, or leave this out.`);
    else if (has(name)) readInput(name, given.get(keyOf(name)), { m, n, lead }, values, faults);
    else if (INPUTS[name].required) faults.push(`${keyOf(name)} is missing. Add it.`);
  }
  const unlisted = faults.splice(MAX_FAULTS_LISTED).length;
  if (unlisted > 0) faults.push(`There are ${unlisted} more faults.`);
  if (faults.length > 0) throw new InputError(faults.join("\n"));
  const hasTimesOfDay = INPUT_NAMES.some(
    (name) => INPUTS[name].isMoment && [given.get(keyOf(name))].flat().some((entry) => typeof entry === "string"),
  );
  return buildProblem(m, n, { ...values, hasTimesOfDay }, hasTimesOfDay ? "h" : "");
}

interface Shape {
  readonly m: number;
  readonly n: number;
  readonly lead: Lead;
}

/** What the entries stand for. A vehicle's size may be a plain list, with one for each source. */
function perIn(name: InputName, value: unknown): InputKind["per"] {
  return INPUTS[name].orPerSource && isList(value) && !value.some(isList) ? "source" : INPUTS[name].per;
}

function readInput(name: InputName, value: unknown, shape: Shape, into: InputValues, faults: string[]): void {
  const { n, lead } = shape;
  const { holds } = INPUTS[name];
  const per = perIn(name, value);
  const blank = name === lead ? Infinity : INPUTS[name].blank;
  const misfits = shapeFaults(name, value, shape);
  faults.push(...misfits);
  if (misfits.length > 0) return;

  const rows = isList(value) ? (per === "route" ? (value as unknown[][]) : [value]) : [[value]];
  const complain = (k: number, complaint: string): void => {
    faults.push(`${pathOf(name, value, k, n)} ${complaint}`);
  };
  if (holds === "rule" || holds === "label") {
    const seen = new Set<string>();
    into.texts[name] = rows[0].map((entry, k) => {
      const text = typeof entry === "string" ? entry : entry === null ? "" : JSON.stringify(entry);
      if (holds === "rule" && text !== "" && !parseRule(text)) complain(k, `is "${text}". Use "<=", "=" or ">=".`);
      if (holds === "label" && (typeof entry === "object" || !text.trim())) complain(k, "is not a name. Enter text.");
      else if (holds === "label" && seen.has(text)) complain(k, `repeats "${text}". Give each a name of its own.`);
      seen.add(text);
      return text;
    });
    return;
  }
  const numbers = (into.numbers[name] = new Float64Array(rows.length * rows[0].length));
  let k = 0;
  for (const row of rows) {
    for (const entry of row) {
      const isClosed = canClose(name) && isList(value) && typeof entry === "string" && meansClosed(entry);
      const number = typeof entry === "string" ? numberInText(name, entry.trim()) : entry;
      if (typeof number === "number") {
        numbers[k] = number;
        const fault = numberFault(number, name);
        if (fault) complain(k, fault);
      } else if (isClosed) numbers[k] = Infinity;
      else if (entry === null && blank !== undefined) numbers[k] = blank;
      else complain(k, `is ${JSON.stringify(entry)}. ${fixFor(name, entry)}`);
      k++;
    }
  }
}

/** JSON has no numbers for a time of day or a percentage. */
function numberInText(name: InputName, text: string): number | undefined {
  const isWritten = isTimeOfDay(name, text) || (name === "Readiness" && text.endsWith("%"));
  return isWritten ? Object.values(parseNumeral(text)?.values ?? {})[0] : undefined;
}

function fixFor(name: InputName, entry: unknown): string {
  if (!INPUTS[name].isMoment) return "Enter a number.";
  return typeof entry === "string" && hasDate(entry) ? NO_DATE : 'Enter a number, or a time of day such as "06:00".';
}

function shapeFaults(name: InputName, value: unknown, { m, n, lead }: Shape): string[] {
  const per = perIn(name, value);
  const key = keyOf(name);
  if (!isList(value) && allowsSingleValue(name, lead)) return [];
  if (per === "problem") return [`${key} must be one number.`];
  const each = per === "route" ? "one row per source" : `one entry per ${per}`;
  if (!isList(value) || value.length === 0) return [`${key} must be a list with ${each}.`];
  const needed = per === "destination" ? n : m;
  if (value.length !== needed) return [`${key} has ${value.length} entries. It needs ${needed}, ${each}.`];
  if (per !== "route") return [];
  return value.flatMap((row, i) =>
    isList(row) && row.length === n && n > 0
      ? []
      : [`${key}[${i}] must be a list of ${n} entries, one per destination.`],
  );
}
