import { listed } from "../../../model/format";
import { INPUTS } from "../../../model/inputs/declarations";
import type { Dimension } from "../../../model/inputs/dimensions";
import { fullAddressOf } from "../../area";
import { textOf } from "../../cell";
import { placeOf, type Findings } from "../cells/block";
import type { ReadContext } from "../cells/context";
import type { PositionedInput } from "../layout/layout";
import { reasonForHours } from "../text/time-units";
import { InputParser, type ParsedInput } from "./parser";
import { convertToHours, convertToOneUnit, requireOneUnit } from "./unit-conversion";

/** The inputs of the dimensions in one group must share a unit, since amounts are never converted. */
const SAME_UNIT: readonly (readonly Dimension[])[] = [["quantity"], ["money", "moneyPerUnit"]];

interface InputNumbers {
  readonly parsed: readonly ParsedInput[];
  /** Those that a speed has yet to turn into times. */
  readonly distances: readonly ParsedInput[];
  readonly timeUnit: string;
  /** The travel times are clock times. */
  readonly isClock: boolean;
  readonly hasTimesOfDay: boolean;
}

/**
 * Turns cells into numbers. Inputs are read together, since one cell can show the decimal mark or the unit of
 * another.
 */
export function readNumbers(
  inputs: readonly PositionedInput[],
  { cache, distanceUnits, findings }: ReadContext,
): InputNumbers {
  const parsers = inputs.map((input) => new InputParser(input, findings));
  // With products, each may have a lead of its own.
  const leads = parsers.filter(({ input }) => input.isLead);
  const isClosed = (route: number): boolean =>
    leads.length > 0 && leads.every(({ numbers }) => numbers[route] === Infinity);
  for (const parser of new Set([...leads, ...parsers])) parser.parseCells(isClosed);
  const marks = [...new Set(parsers.flatMap(({ decimalMarks }) => [...decimalMarks]))];
  const mark = marks.length > 1 ? undefined : (marks.at(0) ?? cache.book.decimalMark);
  const parsed = parsers.map((parser) => parser.resolveAmbiguous(mark));
  for (const input of parsed) noteStrayUnits(input, findings);

  const distances = parsed.filter(({ name }) => distanceUnits[name] !== undefined);
  const times = parsed.filter((input) => INPUTS[input.name].holds === "time" && !distances.includes(input));
  const hasTimesOfDay = times.some(({ name, isClock }) => INPUTS[name].isMoment && isClock);
  const isEstimated = parsed.some(({ name }) => name === "Speed");
  const reason = reasonForHours(hasTimesOfDay, isEstimated);
  const timeUnit = reason ? convertToHours(times, reason, findings) : convertToOneUnit(times, findings);
  for (const dimensions of SAME_UNIT) {
    const amounts = parsed.filter(({ name }) => dimensions.includes(INPUTS[name].dimension));
    requireOneUnit(amounts, findings);
  }
  return {
    parsed,
    distances,
    timeUnit,
    hasTimesOfDay,
    isClock: times.some(({ name, isClock }) => name === "TravelTime" && isClock),
  };
}

/** A few cells with a unit among plain ones may well be meant in another unit than those. */
function noteStrayUnits(
  { block, positions, entriesWithUnit, plainCount, headingUnit }: ParsedInput,
  findings: Findings,
): void {
  if (headingUnit === "%" || entriesWithUnit.length === 0 || entriesWithUnit.length > plainCount) return;
  const cells = entriesWithUnit.map((k) => {
    const place = placeOf(block, positions[k]);
    return `${place ? fullAddressOf(place) : `Entry ${k + 1}`} ("${textOf(block.cells[positions[k]])}")`;
  });
  const others = headingUnit
    ? `They count as ${headingUnit}, as their heading says`
    : "Check that they are in the same unit";
  findings.notes.add(
    `${listed(cells)} ${cells.length === 1 ? "has" : "have"} a unit, unlike the other cells of ${block.name}. ${others}.`,
  );
}
