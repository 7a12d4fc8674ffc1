// Reads the value of one key of a JSON problem, as its input's declaration says.

import type { InputValues } from "../../model/inputs/build";
import { INPUTS, keyOf, RANK_WANTED, type InputDeclaration, type InputName } from "../../model/inputs/declarations";
import {
  allowsSingleValue,
  canClose,
  meansClosed,
  numberFault,
  parseRank,
  parseRelation,
  type Lead,
} from "../../model/inputs/entries";
import { coordinateFault, looksSwapped } from "../../model/locations";
import type { Location } from "../../model/problem";
import { textOf } from "../../sheet/cell";
import { hasDate, isTimeOfDay, NO_DATE } from "../../sheet/read/text/moments";
import { parseNumeral } from "../../sheet/read/text/numerals";

/** The numbers of sources and destinations, and the input that gave them. */
export interface ProblemShape {
  readonly m: number;
  readonly n: number;
  readonly lead: Lead;
}

export const isList = (value: unknown): value is unknown[] => Array.isArray(value);

/**
 * What the entries stand for. An input for each route may be allowed as a plain list, with one entry for each
 * source or for each destination.
 */
export function perAsGiven(name: InputName, value: unknown): InputDeclaration["per"] {
  const { per, orPerSource, orPerDestination } = INPUTS[name];
  if (!isList(value) || value.some(isList)) return per;
  return orPerSource ? "source" : orPerDestination ? "destination" : per;
}

function isTable(name: InputName, value: unknown): boolean {
  const per = perAsGiven(name, value);
  return isList(value) && (per === "route" || per === "hop");
}

/** How a message names an entry: travelTime[1][2]. */
export function pathOf(name: InputName, value: unknown, entry: number, n: number): string {
  if (!isList(value)) return keyOf(name);
  return keyOf(name) + (isTable(name, value) ? `[${Math.floor(entry / n)}][${entry % n}]` : `[${entry}]`);
}

/** Adds the input's entries to `into`, and what is wrong with them to `faults`. */
export function readInput(
  name: InputName,
  value: unknown,
  shape: ProblemShape,
  into: InputValues,
  faults: string[],
): void {
  const misfits = shapeFaults(name, value, shape);
  faults.push(...misfits);
  if (misfits.length > 0) return;

  const complain = (k: number, complaint: string): void => {
    faults.push(`${pathOf(name, value, k, shape.n)} ${complaint}`);
  };
  const { holds } = INPUTS[name];
  const entries = isList(value) ? value : [value];
  if (holds === "location") into.numbers[name] = locationsOf(entries, keyOf(name), faults);
  else if (holds === "rule" || holds === "label") into.texts[name] = textsOf(holds, entries, complain);
  else into.numbers[name] = numbersOf(name, value, name === shape.lead, complain);
}

type Complain = (entry: number, complaint: string) => void;

function textsOf(holds: "rule" | "label", entries: readonly unknown[], complain: Complain): string[] {
  const seen = new Set<string>();
  return entries.map((entry, k) => {
    const text = typeof entry === "string" ? entry : entry === null ? "" : JSON.stringify(entry);
    // A sheet drops the spaces around a name, so names must differ without them to be written to one.
    const name = textOf(text);
    if (holds === "rule") {
      if (text !== "" && !parseRelation(text)) complain(k, `is "${text}". Use "<=", "=" or ">=".`);
    } else if (typeof entry === "object" || name === "") complain(k, "is not a name. Enter text.");
    else if (seen.has(name)) complain(k, `repeats "${name}". Give each a name of its own.`);
    seen.add(name);
    return text;
  });
}

function numbersOf(name: InputName, value: unknown, isLead: boolean, complain: Complain): Float64Array {
  const blank = isLead ? Infinity : INPUTS[name].blank;
  const closesRoutes = canClose(name) && isList(value);
  const rows = isTable(name, value) ? (value as unknown[][]) : [isList(value) ? value : [value]];
  const numbers = new Float64Array(rows.length * rows[0].length);
  let k = 0;
  for (const row of rows) {
    for (const entry of row) {
      const number = typeof entry === "string" ? numberInText(name, entry.trim()) : entry;
      if (typeof number === "number") {
        numbers[k] = number;
        const fault = numberFault(number, name);
        if (fault) complain(k, fault);
      } else if (closesRoutes && typeof entry === "string" && meansClosed(entry)) numbers[k] = Infinity;
      else if (entry === null && blank !== undefined) numbers[k] = blank;
      else complain(k, `is ${JSON.stringify(entry)}. ${fixFor(name, entry)}`);
      k++;
    }
  }
  return numbers;
}

function locationsOf(entries: readonly unknown[], key: string, faults: string[]): Float64Array {
  const locations = entries.map((entry, k): Location => {
    const [latitude, longitude, ...rest] = isList(entry) ? entry : [];
    if (typeof latitude === "number" && typeof longitude === "number" && rest.length === 0)
      return { latitude, longitude };
    faults.push(
      `${key}[${k}] is ${JSON.stringify(entry)}. Enter the latitude and the longitude, as in [52.23, 21.01].`,
    );
    return { latitude: 0, longitude: 0 };
  });
  if (looksSwapped(locations)) faults.push(`${key} has latitudes beyond 90. Put each latitude before its longitude.`);
  else
    locations.forEach((location, k) => {
      for (const part of ["latitude", "longitude"] as const) {
        const fault = coordinateFault(part, location[part]);
        if (fault) faults.push(`${key}[${k}] ${fault}`);
      }
    });
  return Float64Array.from(locations.flatMap(({ latitude, longitude }) => [latitude, longitude]));
}

/** JSON has no numbers for a time of day, a percentage or a priority in words. */
function numberInText(name: InputName, text: string): number | undefined {
  if (name === "Priority") return parseRank(text);
  const isWritten = isTimeOfDay(name, text) || (INPUTS[name].dimension === "probability" && text.endsWith("%"));
  return isWritten ? Object.values(parseNumeral(text)?.values ?? {})[0] : undefined;
}

function fixFor(name: InputName, entry: unknown): string {
  if (name === "Priority") return `Enter ${RANK_WANTED}.`;
  if (!INPUTS[name].isMoment) return "Enter a number.";
  return typeof entry === "string" && hasDate(entry) ? NO_DATE : 'Enter a number, or a time of day such as "06:00".';
}

function shapeFaults(name: InputName, value: unknown, { m, n, lead }: ProblemShape): string[] {
  const per = perAsGiven(name, value);
  const key = keyOf(name);
  if (!isList(value) && allowsSingleValue(name, lead)) return [];
  if (per === "problem") return [`${key} must be one number.`];
  if (per === "name") return isList(value) ? [] : [`${key} must be a list of names.`];
  const side = per === "destination" || per === "hop" ? "destination" : "source";
  const each = `one ${per === side ? "entry" : "row"} per ${side}`;
  if (!isList(value) || value.length === 0) return [`${key} must be a list with ${each}.`];
  const needed = side === "destination" ? n : m;
  if (value.length !== needed) return [`${key} has ${value.length} entries. It needs ${needed}, ${each}.`];
  if (per === side) return [];
  return value.flatMap((row, i) =>
    isList(row) && row.length === n && n > 0
      ? []
      : [`${key}[${i}] must be a list of ${n} entries, one per destination.`],
  );
}
