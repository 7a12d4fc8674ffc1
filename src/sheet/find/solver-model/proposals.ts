import { showNumber } from "../../../model/format";
import type { Options } from "../../../model/options";
import { addressOf, cellCount } from "../../area";
import { referencesOf } from "../../formulas/expression";
import { modelDefinition, type ModelDefinition } from "../../saved-model/definition";
import { titleOf, type RangeName, type Ranges } from "../../setup";
import { mainAreaOf, type Target } from "../../target";
import { range } from "../cells/grid";
import type { BookSnapshot } from "../cells/snapshot";
import { amountHeadingOf, labelOf } from "../evidence/headings";
import type { Proposal } from "../proposal";
import { departuresOf } from "./departures";
import { graphOf, type SolverNode } from "./graph";
import {
  endsOf,
  objectiveGapNotes,
  objectiveGapsOf,
  limitsOf,
  routeFormsOf,
  weightsOf,
  type AnalysedModel,
} from "./inputs";
import { valueOf, type LinearForm } from "./linear-forms";
import { rolesIn } from "./roles";
import { UnsupportedModelError, savedModel, BrokenModelError } from "./saved-model";
import { cellOf, constantsOf, fills, lineOf, patternOf, type RouteForm } from "./targets";

interface OrientedProposal extends Proposal {
  /** The sources are the columns. */
  readonly isTransposed: boolean;
  /** Where the planner's problem is not quite the model. Each completes "The Solver model …". */
  readonly departures: readonly string[];
  /** Some open route has no number in the table of times or costs. */
  readonly hasBlanks: boolean;
}

/**
 * A sheet's Solver model as a problem, both ways round, the likelier first. Each states the rule of every place, so the two are
 * the same problem. It throws `UnsupportedModelError` or `BrokenModelError`.
 */
export function solverReadings(snapshot: BookSnapshot, sheet: string): OrientedProposal[] {
  const definition = modelDefinition(snapshot.book, sheet);
  // The sense is checked first, since following the formulas of a large model takes time.
  const cell = referencesOf(snapshot.parse(definition.objective, sheet)).at(0);
  if (cell && definition.sense !== "minimise") {
    const aim = definition.sense === "maximise" ? "maximises" : "aims at a set value of";
    throw new UnsupportedModelError(
      `${aim} ${addressOf(cell)}, and the planner recognises only models that minimise a cost or a time`,
    );
  }
  const model = savedModel(snapshot, sheet);
  if (model.sense !== "minimise") throw new BrokenModelError("has lost its objective");
  const roles = rolesIn(model, (cell) => labelOf(snapshot, cell));
  const graph = graphOf(model.variables, roles);
  const likelihoodOf = (side: number): number => sourceScoreOf(snapshot, graph.sides[side]);
  const sourceSides = likelihoodOf(1) > likelihoodOf(0) ? [1, 0] : [0, 1];
  return sourceSides.map((side) => readingOf({ snapshot, model, roles, graph }, definition, side));
}

function sourceScoreOf(snapshot: BookSnapshot, places: readonly SolverNode[]): number {
  const cell = places.map(({ amount }) => cellOf(amount)).find(Boolean);
  const heading = cell && amountHeadingOf(snapshot, lineOf(places.map(({ amount }) => cellOf(amount))) ?? cell);
  const share = (rule: string): number =>
    places.filter((place) => place.constraint && place.rule === rule).length / places.length;
  const byHeading = Number(heading === "Supply") - Number(heading === "Demand");
  return 2 * (share("<=") - share(">=")) + byHeading;
}

/** The model as a problem whose sources are `graph.sides[side]`. */
function readingOf(parts: AnalysedModel, definition: ModelDefinition, side: number): OrientedProposal {
  const { model, roles, graph } = parts;
  const { box, isList } = graph;
  const sources = graph.sides[side];
  const destinations = graph.sides[1 - side];
  const notes: string[] = [];
  // Constants in place of references, for numbers that are in no one block of cells.
  const copied = (name: RangeName, forms: readonly (LinearForm | undefined)[]): Target => {
    const values = forms.map((form) => (form ? valueOf(form) : ""));
    if (values.some(Number.isNaN))
      throw new BrokenModelError(`works out its ${titleOf(name).toLowerCase()} in a way that cannot be followed`);
    if (forms.some((form) => form?.some(({ cells }) => cells.length > 0)))
      notes.push(
        `${titleOf(name)} is in no one block of cells, so today's numbers are copied. After changing them, find the table again.`,
      );
    return constantsOf(values);
  };
  const amounts = (name: RangeName, places: readonly SolverNode[]): Target => {
    const forms = places.map(({ amount }) => amount);
    const area = lineOf(forms.map(cellOf));
    return area ? { area } : copied(name, forms);
  };
  const rules = (name: RangeName, places: readonly SolverNode[], usual: string): Ranges =>
    places.every(({ rule }) => rule === usual) ? {} : { [name]: constantsOf(places.map(({ rule }) => rule)) };

  const { weights, timeGoal, lead } = weightsOf(parts, side);
  const limits = limitsOf(parts);
  const minimums = routeFormsOf(parts, roles.minimums);
  const byCell = (routeForms: readonly RouteForm[]): Map<number, LinearForm> =>
    new Map(routeForms.map(({ row, column, form }) => [row * box.columns + column, form]));
  const perRoute = (name: RangeName, routeForms: readonly RouteForm[]): Ranges => {
    if (routeForms.length === 0) return {};
    const pattern = routeForms.length === cellCount(box) ? patternOf(routeForms, box) : undefined;
    if (pattern && ("constant" in pattern || fills(mainAreaOf(pattern), box))) return { [name]: pattern };
    const forms = byCell(routeForms);
    return {
      [name]: copied(
        name,
        range(0, cellCount(box) - 1).map((k) => forms.get(k)),
      ),
    };
  };
  const budget = roles.budget && cellOf(roles.budget);
  const ranges: Ranges = {
    ...weights,
    Supply: amounts("Supply", sources),
    Demand: amounts("Demand", destinations),
    ...rules("SupplyRule", sources, "<="),
    ...rules("DemandRule", destinations, "="),
    ...perRoute("RouteCapacity", limits),
    ...perRoute("RouteMinimum", minimums),
    ...(roles.budget && { Budget: budget ? { area: budget } : copied("Budget", [roles.budget]) }),
    ...(isList && {
      ...endsOf(parts, sources, "RouteFrom", "Sources"),
      ...endsOf(parts, destinations, "RouteTo", "Destinations"),
    }),
  };

  const isWhole = roles.routes.every((route) => model.whole.has(route) || model.binary.has(route));
  const areWhole = (forms: readonly LinearForm[]): boolean => forms.every((form) => !(valueOf(form) % 1 > 0));
  const hasWholeAmounts = areWhole([...sources, ...destinations].map(({ amount }) => amount));
  // With whole amounts and limits, a least cost is met by whole quantities anyway.
  const wholenessMatters =
    roles.isLatest || !!roles.budget || !areWhole([...limits, ...minimums].map(({ form }) => form));
  if (!isWhole && wholenessMatters && roles.routes.some((route) => model.whole.has(route)))
    throw new UnsupportedModelError("asks for whole numbers on some routes only");
  if (!hasWholeAmounts && roles.routes.some((route) => model.whole.has(route)))
    throw new UnsupportedModelError("asks for whole quantities, while some supplies or demands are not whole");
  const options: Partial<Options> = {
    ...(timeGoal && { minimize: timeGoal }),
    ...(!isWhole && wholenessMatters && { fractional: true }),
  };
  if (valueOf(model.offset) !== 0)
    notes.push(
      `The Solver objective also adds ${showNumber(valueOf(model.offset))} whatever the plan. The plan's figures leave that out.`,
    );
  const reason = `This sheet has a Solver model, with the changing cells ${addressOf(box)} and the objective ${addressOf(model.objectiveCell)}.`;
  const gaps = objectiveGapsOf(parts, lead, byCell(limits));
  return {
    home: lead.sheet,
    ranges,
    reasons: [reason],
    notes: [...notes, ...objectiveGapNotes(gaps)],
    options,
    changingCells: box,
    modelSheet: definition.sheet,
    objective: { criterion: timeGoal ?? "cost", offset: valueOf(model.offset) },
    departures: departuresOf(parts, definition, gaps, wholenessMatters),
    hasBlanks: gaps.blank.length > 0,
    isTransposed: side === 1 && !isList,
  };
}
