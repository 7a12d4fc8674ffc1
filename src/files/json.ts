import {
  allowsSingleValue,
  buildProblem,
  canClose,
  INPUT_NAMES,
  InputError,
  INPUTS,
  meansClosed,
  numberFault,
  parseRule,
  type InputKind,
  type InputName,
  type InputValues,
  type Lead,
} from "../model/inputs";
import { sizeFault, type Problem } from "../model/problem";
import { messageOf } from "../model/words";

const MAX_FAULTS_LISTED = 200;

const keyOf = (name: InputName): string => name[0].toLowerCase() + name.slice(1);
const isList = (value: unknown): value is unknown[] => Array.isArray(value);

export function parseJsonProblem(text: string): Problem {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new InputError(`The file is not valid JSON: ${messageOf(error)}`);
  }
  return problemFromJson(data);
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
  const lead = !has("TravelTime") && has("UnitCost") ? "UnitCost" : "TravelTime";
  if (!has(lead)) faults.push("travelTime is missing. Add it, or unitCost.");
  const table = given.get(keyOf(lead));
  const m = lengthOf(table) || lengthOf(given.get("supply"));
  const n = (isList(table) && lengthOf(table[0])) || lengthOf(given.get("demand"));
  const tooLarge = sizeFault(m, n);
  if (tooLarge) throw new InputError(`${keyOf(lead)} ${tooLarge}`);

  const values: InputValues = { numbers: {}, texts: {} };
  for (const name of INPUT_NAMES) {
    if (has(name) && lead === "UnitCost" && INPUTS[name].holds === "time")
      faults.push(`${keyOf(name)} is given without travelTime. Add that, or leave this out.`);
    else if (has(name)) readInput(name, given.get(keyOf(name)), { m, n, lead }, values, faults);
    else if (INPUTS[name].required) faults.push(`${keyOf(name)} is missing. Add it.`);
  }
  const unlisted = faults.splice(MAX_FAULTS_LISTED).length;
  if (unlisted > 0) faults.push(`There are ${unlisted} more faults.`);
  if (faults.length > 0) throw new InputError(faults.join("\n"));
  return buildProblem(m, n, values);
}

interface Shape {
  readonly m: number;
  readonly n: number;
  readonly lead: Lead;
}

/** What the entries stand for. A vehicle's size may be a plain list, with one for each source. */
function perOf(name: InputName, value: unknown): InputKind["per"] {
  return INPUTS[name].orPerSource && isList(value) && !value.some(isList) ? "source" : INPUTS[name].per;
}

function readInput(name: InputName, value: unknown, shape: Shape, into: InputValues, faults: string[]): void {
  const { n, lead } = shape;
  const { holds } = INPUTS[name];
  const per = perOf(name, value);
  const blank = name === lead ? Infinity : INPUTS[name].blank;
  const misfits = shapeFaults(name, value, shape);
  faults.push(...misfits);
  if (misfits.length > 0) return;

  const rows = isList(value) ? (per === "route" ? (value as unknown[][]) : [value]) : [[value]];
  const complain = (k: number, complaint: string): void => {
    const index = per === "route" ? `[${Math.floor(k / n)}][${k % n}]` : `[${k}]`;
    faults.push(`${keyOf(name)}${isList(value) ? index : ""} ${complaint}`);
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
      if (typeof entry === "number") {
        numbers[k] = entry;
        const fault = numberFault(entry);
        if (fault) complain(k, fault);
      } else if (isClosed) numbers[k] = Infinity;
      else if (entry === null && blank !== undefined) numbers[k] = blank;
      else complain(k, `is ${JSON.stringify(entry)}. Enter a number.`);
      k++;
    }
  }
}

function shapeFaults(name: InputName, value: unknown, { m, n, lead }: Shape): string[] {
  const per = perOf(name, value);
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
