// The steps that remove or replace a problem's names, without disturbing names that the workbook uses otherwise.

import type { Area } from "../../../sheet/area";
import { findName, type Book } from "../../../sheet/book";
import { namingSteps, scopeFor, type RangeName, type Ranges } from "../../../sheet/setup";
import type { Step } from "../../../sheet/steps";
import { areasOf, formulaOf, type Target } from "../../../sheet/target";
import { hasField } from "../fields/fields";
import { setupAt } from "../services/workbook-access";

export function stepsToRemove(book: Book, home: string, name: RangeName): Step[] {
  if (!findName(book, name, home) && !findName(book, name, scopeFor(book, home))) {
    throw new Error(
      `${name} is a name of the whole workbook, which other sheets may use. Remove it in Formulas > Name Manager.`,
    );
  }
  return namingSteps(book, home, { [name]: null });
}

/** A workbook can have a Demand or a UnitCost for formulas of its own. Those names stay as they are. */
export function stepsToReplace(book: Book, home: string, ranges: Ranges): Step[] {
  const oldRanges = setupAt(book, home)?.ranges;
  const hasPlannerNames = book.names.some(({ name, scope }) => scope === home && name.startsWith("Planner_"));
  if (oldRanges && (oldRanges.TravelTime ?? hasPlannerNames)) {
    // What was typed into the pane stays: it is in no cell, so no search finds it again.
    const removals = Object.entries(oldRanges)
      .filter(([name, target]) => !(hasField(name) && "constant" in target))
      .map(([name]) => [name, null] as const);
    return namingSteps(book, home, { ...Object.fromEntries(removals), ...ranges });
  }
  return namingSteps(book, home, ranges).map((step) => {
    if (step.kind !== "define" || step.isHidden) return step;
    const existing = findName(book, step.name, home);
    if (!existing) return oldRanges ? { ...step, scope: home } : step;
    throw new Error(
      `The sheet ${home} already uses the name ${existing.name}, for ${showTarget(existing.target)}. ` +
        "Rename it in Formulas > Name Manager, which keeps your formulas working, and try again.",
    );
  });
}

export function showTarget(target: Target): string {
  return formulaOf(target).replaceAll("$", "");
}

/** The areas of a name that further ones can join. A formula has none. */
export function plainAreasOf(target: Target | undefined): Area[] {
  return target && "terms" in target ? [] : areasOf(target);
}
