import { INPUTS, RANK_WANTED } from "../../../model/inputs/declarations";
import { canClose, meansClosed, numberFault, parseRank } from "../../../model/inputs/entries";
import { isError, textOf, type Cell } from "../../cell";
import { Findings, partAt, partsOf, placeOf } from "../cells/block";
import type { PositionedInput } from "../layout/layout";
import { hasDate, NO_DATE } from "../text/moments";
import { looksMistyped, parseNumeral, type DecimalMark } from "../text/numerals";
import { SECONDS_IN } from "../text/time-units";
import { withoutSolverNoise } from "./solver-precision";

/** An input's cells as numbers, each still in the unit that it was written in. */
export interface ParsedInput extends PositionedInput {
  readonly numbers: Float64Array;
  /** The unit of each entry, from its cell or its heading. It has a hole where an entry has none. */
  readonly unitAt: readonly string[];
  /** Each unit, with the first entry that has it. "" stands for no unit. */
  readonly units: ReadonlyMap<string, number>;
  /** The entries whose own cell has a unit. */
  readonly entriesWithUnit: readonly number[];
  /** How many other entries are above 0. */
  readonly plainCount: number;
  /** Some entry is a clock time. */
  readonly isClock: boolean;
  /** Some entry names several units, so it does not show which one a plain number has. */
  readonly hasSeveralUnits: boolean;
}

/** A text such as "1,234", whose value depends on the decimal mark. */
interface AmbiguousNumeral {
  readonly entry: number;
  readonly text: string;
  readonly values: Readonly<Record<DecimalMark, number>>;
  readonly unit: string;
}

/**
 * Parses one input in two passes: `parseCells`, and once the decimal mark of all inputs is known,
 * `resolveAmbiguous`.
 */
export class InputParser {
  /** The decimal marks that its texts show to be in use. */
  readonly decimalMarks = new Set<DecimalMark>();
  readonly numbers: Float64Array;
  private readonly unitAt: string[] = [];
  private readonly units = new Map<string, number>();
  private readonly entriesWithUnit: number[] = [];
  private readonly ambiguous: AmbiguousNumeral[] = [];
  private plainCount = 0;
  private isClock = false;
  private hasSeveralUnits = false;
  private hasTimeUnit?: boolean;
  /** A mark such as "-" closes a route. */
  private readonly closesRoutes: boolean;
  /** Plain numbers are percentages. */
  private readonly isInPercent: boolean;

  constructor(
    readonly input: PositionedInput,
    private readonly findings: Findings,
  ) {
    const { name, block, positions, isLead, headingUnit } = input;
    this.numbers = new Float64Array(positions.length);
    this.closesRoutes = isLead || (canClose(name) && positions.length > 1);
    this.isInPercent = headingUnit === "%" && !block.cells.some(isFraction);
  }

  /** `isClosed` says whether the table of times or costs has closed a route. */
  parseCells(isClosed: (route: number) => boolean): void {
    const { name, block, positions } = this.input;
    const { isMoment } = INPUTS[name];
    for (let k = 0; k < positions.length; k++) {
      const cell = block.cells[positions[k]] ?? "";
      if (typeof cell === "number") this.takeNumber(k, name === "CurrentPlan" ? withoutSolverNoise(cell) : cell);
      else if (typeof cell === "boolean" || isError(cell))
        this.complain(k, `is ${textOf(cell)}. Mend its formula, or enter a number.`);
      else if (isMoment && hasDate(cell)) this.complain(k, `has a date in it. ${NO_DATE}`);
      else if (typeof cell === "string") this.takeText(k, textOf(cell), isClosed);
      else if (cell.isDate)
        this.complain(k, `is the date ${textOf(cell)}. Enter a number, and format the cell as one.`);
      else this.takeClockTime(k, hoursIn(cell.days), cell);
    }
  }

  /** Without a decimal mark, each ambiguous text is a fault. */
  resolveAmbiguous(mark: DecimalMark | undefined): ParsedInput {
    for (const { entry, text, values, unit } of this.ambiguous) {
      if (mark) {
        const example = text.includes(",") ? "1,234" : "1.234";
        this.findings.notes.add(`Texts such as "${example}" are read with "${mark}" as the decimal mark.`);
        this.takeNumber(entry, values[mark], unit);
      } else {
        this.complain(
          entry,
          `is the text "${text}", which could mean ${values["."]} or ${values[","]}. Enter it as a number, or without a thousands separator.`,
        );
      }
    }
    const { input, numbers, unitAt, units, entriesWithUnit, plainCount, isClock, hasSeveralUnits } = this;
    return { ...input, numbers, unitAt, units, entriesWithUnit, plainCount, isClock, hasSeveralUnits };
  }

  private takeText(k: number, text: string, isClosed: (route: number) => boolean): void {
    const { name, positions } = this.input;
    if (text === "") return this.takeBlank(k);
    const rank = name === "Priority" && parseRank(text);
    if (rank) return this.takeNumber(k, rank);
    if (!meansClosed(text)) return this.takeNumeral(k, text);
    const { per, isMoment, blank } = INPUTS[name];
    // Tables for the same routes tend to repeat the marks of the closed ones, and "none" is a way to give no due time.
    const meansBlank =
      ((isMoment || name === "ShiftLength" || name === "MaxStops") && blank === Infinity) ||
      ((name === "OpenTime" || name === "Priority") && /^[-–—−]+$/.test(text)) ||
      (per === "route" && positions.length > 1 && isClosed(k));
    if (this.closesRoutes) this.numbers[k] = Infinity;
    else if (name === "CurrentPlan" && /^[-–—−]+$/.test(text)) this.numbers[k] = 0;
    else if (meansBlank) this.takeBlank(k);
    else this.takeNumeral(k, text);
  }

  private takeBlank(k: number): void {
    const { name, positions, isLead } = this.input;
    const blank = isLead ? Infinity : INPUTS[name].blank;
    if (blank !== undefined) this.numbers[k] = blank;
    else if (positions[k] >= 0) {
      const wanted = INPUTS[name].dimension === "speed" ? "the average speed in km/h" : "a number, 0 if there is none";
      this.complain(k, `is blank. Enter ${wanted}.`);
    }
  }

  private takeNumeral(k: number, text: string): void {
    if (looksMistyped(text))
      return this.complain(
        k,
        `is "${text}", which looks like a typing error. Enter a number, with a space before any unit.`,
      );
    const numeral = parseNumeral(text);
    if (!numeral) return this.complain(k, `is "${text.slice(0, 40)}". Enter ${this.wanted()}.`);
    const { isClock, hasSeveralUnits = false } = numeral;
    const unit = numeral.unit === "m" && this.isAmongTimes() ? "min" : numeral.unit;
    this.hasSeveralUnits ||= hasSeveralUnits;
    const { ".": withPoint, ",": withComma } = numeral.values;
    if (isClock) this.takeClockTime(k, withPoint ?? 0, text);
    else if (withPoint === undefined || withComma === undefined) {
      this.decimalMarks.add(withPoint === undefined ? "," : ".");
      this.takeNumber(k, withPoint ?? withComma ?? 0, unit);
    } else if (withPoint === withComma) this.takeNumber(k, withPoint, unit);
    else this.ambiguous.push({ entry: k, text, values: { ".": withPoint, ",": withComma }, unit });
  }

  /** "45m" is minutes beside "1h 5m". Alone it may be metres. */
  private isAmongTimes(): boolean {
    this.hasTimeUnit ??= this.input.block.cells.some((cell) => SECONDS_IN[parseNumeral(textOf(cell))?.unit ?? ""]);
    return this.hasTimeUnit;
  }

  private wanted(): string {
    if (this.closesRoutes) return 'a number, or "-" for a closed route';
    if (this.input.name === "Priority") return RANK_WANTED;
    return INPUTS[this.input.name].isMoment ? "a number, or a time of day such as 06:00" : "a number";
  }

  private takeClockTime(k: number, hours: number, cell: Cell): void {
    this.isClock = true;
    if (INPUTS[this.input.name].holds === "time") this.takeNumber(k, hours, "h");
    else this.complain(k, `is the time ${textOf(cell)}. Enter an amount, and format the cell as a number.`);
  }

  private takeNumber(k: number, given: number, ownUnit = ""): void {
    const { name } = this.input;
    if (ownUnit === "%" && INPUTS[name].dimension !== "probability")
      return this.complain(k, "is a percentage. Enter a number.");
    const unit = ownUnit || (this.headingUnitOf(k) ?? "");
    const value = this.isInPercent && ownUnit === "" ? given / 100 : given;
    if (ownUnit !== "") this.entriesWithUnit.push(k);
    else if (value > 0) this.plainCount++;
    const fault = numberFault(value, name);
    if (fault) this.complain(k, fault);
    // Adding 0 turns -0 into 0.
    this.numbers[k] = value + 0;
    if (unit !== "") this.unitAt[k] = unit;
    if (!this.units.has(unit) && (value > 0 || ownUnit !== "")) this.units.set(unit, k);
  }

  private headingUnitOf(k: number): string | undefined {
    const { block, positions, headingUnit, partUnits } = this.input;
    return partUnits ? partUnits[partsOf(block).indexOf(partAt(block, positions[k]).part)] : headingUnit;
  }

  private complain(k: number, complaint: string): void {
    const { block, positions } = this.input;
    this.findings.fault(block.name, placeOf(block, positions[k]), complaint);
  }
}

/** Under a heading in percent, 80 is 80%. But 0.8 may be a cell that is formatted as a percentage. */
function isFraction(cell: Cell): boolean {
  const { values = {}, unit = "" } = parseNumeral(textOf(cell)) ?? {};
  return unit === "" && Object.values(values).some((value) => value > 0 && value <= 1);
}

/** Excel stores 0:20 as a rounded part of a day. It is meant as exactly a third of an hour. */
function hoursIn(days: number): number {
  const milliseconds = days * 86_400_000;
  return Math.abs(milliseconds - Math.round(milliseconds)) < 1e-4 ? Math.round(milliseconds) / 3_600_000 : days * 24;
}
