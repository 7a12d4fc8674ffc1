import { listed } from "../../../model/format";
import { INPUTS, type InputName } from "../../../model/inputs/declarations";
import { placeOf, type Findings } from "../cells/block";
import { PLAIN_AS_HOURS, SECONDS_IN } from "../text/time-units";
import type { ParsedInput } from "./parser";

const quotedTitle = (name: InputName): string => `"${INPUTS[name].title}"`;

/**
 * Converts all times to one unit in place, and returns that unit, or "" if none is named. The travel times come
 * first.
 */
export function convertToOneUnit(times: readonly ParsedInput[], findings: Findings): string {
  const named = [...new Set(times.flatMap(({ units }) => [...units.keys()]))].filter(Boolean);
  if (named.length === 0) return "";
  if (!named.every((unit) => SECONDS_IN[unit])) {
    requireOneUnit(times, findings);
    return named[0];
  }
  const hasClock = times.some(({ isClock }) => isClock);
  const common = hasClock ? "h" : (named.find((unit) => unit === times[0].headingUnit) ?? named[0]);
  const unitsInCells = new Set(times.flatMap(({ entriesWithUnit, unitAt }) => entriesWithUnit.map((k) => unitAt[k])));
  const headings = describeHeadings(times);
  const assumptionFor = (name: InputName): string => {
    if (hasClock) return "Some times are clock times, so plain numbers count as hours.";
    if (times.some((input) => input.name === name && input.headingUnit))
      return `An area of ${quotedTitle(name)} names no unit, so it counts as ${common}. If it is not, put the unit in its heading.`;
    if (!headings) return `Times without a unit count as ${common}, like the others.`;
    return `${headings}. That of ${quotedTitle(name)} names no unit, so it counts as ${common} too. If it is not, put the unit in the heading.`;
  };
  for (const { name, block, positions, numbers, unitAt, units, hasSeveralUnits } of times) {
    const firstPlain = units.get("");
    if (firstPlain !== undefined && (unitsInCells.size > 1 || hasSeveralUnits)) {
      const others = named.length > 1 ? `are in ${named.join(" and ")}` : "have one";
      findings.fault(
        block.name,
        placeOf(block, positions[firstPlain]),
        `has no unit, while other times ${others}. Give every time its unit, or use one unit for all.`,
      );
    } else if (firstPlain !== undefined) findings.notes.add(assumptionFor(name));
    unitAt.forEach((unit, k) => {
      if (unit !== common) numbers[k] = (numbers[k] * (SECONDS_IN[unit] ?? 1)) / (SECONDS_IN[common] ?? 1);
    });
  }
  if (named.length > 1)
    findings.notes.add(`${headings && `${headings}. `}Times in ${named.join(" and ")} are all converted to ${common}.`);
  return common;
}

/** 'The heading of "Travel times" says h and that of "Return time" says min', or "" where no heading has a unit. */
function describeHeadings(times: readonly ParsedInput[]): string {
  const clauses = times
    .filter(({ headingUnit, partUnits }) => headingUnit && new Set(partUnits).size <= 1)
    .map(
      ({ name, headingUnit }, k) => `${k === 0 ? "The heading" : "that"} of ${quotedTitle(name)} says ${headingUnit}`,
    );
  return listed(clauses);
}

/**
 * Converts all times to hours in place. A plain number takes its unit from the other moments, or the other durations,
 * so that a time of day does not turn a table of minutes into hours.
 */
export function convertToHours(times: readonly ParsedInput[], reason: string, findings: Findings): string {
  const moments = times.filter(({ name }) => INPUTS[name].isMoment);
  const durations = times.filter(({ name }) => !INPUTS[name].isMoment);
  for (const group of [moments, durations].filter(({ length }) => length > 0)) {
    const unit = convertToOneUnit(group, findings);
    const seconds = SECONDS_IN[unit];
    if (unit === "") findings.notes.add(`${reason}, ${PLAIN_AS_HOURS} If they are minutes, say so in their heading.`);
    else if (!seconds) {
      const { block, positions, units } = group.find((each) => each.units.has(unit)) ?? group[0];
      findings.fault(
        block.name,
        placeOf(block, positions[units.get(unit) ?? 0]),
        `is in "${unit}". Use hours or minutes.`,
      );
    } else if (unit !== "h") {
      for (const { numbers } of group)
        for (let k = 0; k < numbers.length; k++) numbers[k] = (numbers[k] * seconds) / 3600;
      findings.notes.add(`${reason}, so times in ${unit} are converted to hours.`);
    }
  }
  return "h";
}

/** Records a fault for each unit that differs from the first. "€/t" counts as "€". */
export function requireOneUnit(inputs: readonly ParsedInput[], findings: Findings): void {
  let first: string | undefined;
  for (const { block, positions, units } of inputs) {
    for (const [written, k] of units) {
      const unit = written.split("/")[0];
      if (unit === "") continue;
      first ??= unit;
      if (unit === first) continue;
      findings.fault(
        block.name,
        placeOf(block, positions[k]),
        `is in "${unit}", while other cells are in "${first}". Use one unit for all.`,
      );
    }
  }
}
