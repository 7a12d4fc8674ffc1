import type { Options } from "../../../model/options";
import { listed, showNumber } from "../../../model/words";
import { addressOf, cellCount, overlap, partOf, type Area } from "../../area";
import { titleOf, type RangeName, type Ranges } from "../../setup";
import { areaOf, mainAreaOf, type Target } from "../../target";
import { frameAt } from "../blocks/frames";
import { valueOf, type Form } from "../formulas/linear";
import { range } from "../grid";
import type { Proposal } from "../proposal";
import { networkIn, type Network, type Place } from "../solver/places";
import { rolesIn, type Roles } from "../solver/roles";
import { Beyond, savedModel, Unusable, type SavedModel } from "../solver/saved";
import { cellOf, constantsOf, fills, lineOf, patternOf, type Said } from "../solver/targets";
import type { Survey } from "../survey";
import { ingredientsOf } from "./formulas";
import { amountHeadingOf, captionOf, labelOf } from "./headings";

/** The reading, and whether it has the sources as columns. */
export type Oriented = Proposal & { readonly isTransposed: boolean };

interface Parts {
  readonly survey: Survey;
  readonly model: SavedModel;
  readonly roles: Roles;
  readonly network: Network;
}

/**
 * A sheet's Solver model as a problem, both ways round, the likelier first. Its rules are spelt out, so the two are
 * the same problem. It throws `Beyond` or `Unusable`.
 */
export function solverReadings(survey: Survey, sheet: string): Oriented[] {
  const model = savedModel(survey, sheet);
  const objective = addressOf(model.objectiveCell);
  if (model.sense === "maximise")
    throw new Beyond(`maximises ${objective}, such as a profit, and the planner only minimises a cost or a time`);
  if (model.sense !== "minimise")
    throw new Beyond(`aims at a set value of ${objective}, and the planner only minimises`);
  const roles = rolesIn(model, (cell) => labelOf(survey, cell));
  const network = networkIn(model.variables, roles);
  refuseStage(survey, model, network);
  const [first, second] = network.sides.map((places) => likenessToSources(survey, places));
  return (second > first ? [1, 0] : [0, 1]).map((side) => readingOf({ survey, model, roles, network }, side));
}

/** Amounts that add up a second plan, which the objective prices too, make this one stage of a journey. */
function refuseStage(survey: Survey, { offset }: SavedModel, { sides }: Network): void {
  const priced = offset.flatMap(({ cells }) => (cells.length > 1 ? cells : []));
  for (const [{ amount, constraint }] of sides) {
    const cell = cellOf(amount);
    const grid = cell && survey.grid(cell.sheet);
    const summed = grid ? ingredientsOf(survey, frameAt(grid, cell)) : [];
    if (summed.some((area) => priced.some((other) => overlap(area, other))))
      throw new Beyond(
        `feeds a second plan through hubs by its constraint ${constraint?.name}, and the planner delivers only directly`,
      );
  }
}

function likenessToSources(survey: Survey, places: readonly Place[]): number {
  const cell = places.map(({ amount }) => cellOf(amount)).find(Boolean);
  const heading = cell && amountHeadingOf(survey, lineOf(places.map(({ amount }) => cellOf(amount))) ?? cell);
  const share = (rule: string): number =>
    places.filter((place) => place.constraint && place.rule === rule).length / places.length;
  return 2 * (share("<=") - share(">=")) + (heading === "Supply" ? 1 : heading === "Demand" ? -1 : 0);
}

function readingOf(parts: Parts, side: number): Oriented {
  const { model, roles, network } = parts;
  const { box, isList } = network;
  const [sources, destinations] = [network.sides[side], network.sides[1 - side]];
  const notes: string[] = [];
  const copied = (name: RangeName, forms: readonly (Form | undefined)[]): Target => {
    const values = forms.map((form) => (form ? valueOf(form) : ""));
    if (values.some(Number.isNaN))
      throw new Unusable(`works out its ${titleOf(name).toLowerCase()} in a way that cannot be followed`);
    if (forms.some((form) => form?.some(({ cells }) => cells.length > 0)))
      notes.push(
        `${titleOf(name)} is in no one block of cells, so today's numbers are copied. After changing them, find the table again.`,
      );
    return constantsOf(values);
  };
  const amounts = (name: RangeName, places: readonly Place[]): Target => {
    const area = lineOf(places.map(({ amount }) => cellOf(amount)));
    return area
      ? { area }
      : copied(
          name,
          places.map(({ amount }) => amount),
        );
  };
  const rules = (name: RangeName, places: readonly Place[], usual: string): Ranges =>
    places.every(({ rule }) => rule === usual) ? {} : { [name]: constantsOf(places.map(({ rule }) => rule)) };

  const { weights, goal, lead } = weightsOf(parts, side);
  const limits = limitsOf(parts);
  const limitPattern = limits.length === cellCount(box) ? patternOf(limits, box) : undefined;
  const byCell = new Map(limits.map(({ row, column, form }) => [row * box.columns + column, form]));
  const capacity =
    limitPattern && ("constant" in limitPattern || fills(mainAreaOf(limitPattern), box)) ? limitPattern : undefined;
  const budget = roles.budget && cellOf(roles.budget);
  const ranges: Ranges = {
    ...weights,
    Supply: amounts("Supply", sources),
    Demand: amounts("Demand", destinations),
    ...rules("SupplyRule", sources, "<="),
    ...rules("DemandRule", destinations, "="),
    ...(limits.length > 0 && {
      RouteCapacity:
        capacity ??
        copied(
          "RouteCapacity",
          range(0, cellCount(box) - 1).map((k) => byCell.get(k)),
        ),
    }),
    ...(roles.budget && { Budget: budget ? { area: budget } : copied("Budget", [roles.budget]) }),
    ...(isList && {
      ...endsOf(parts, sources, "RouteFrom", "Sources"),
      ...endsOf(parts, destinations, "RouteTo", "Destinations"),
    }),
  };

  const isWhole = roles.routes.every((route) => model.whole.has(route) || model.binary.has(route));
  const areWhole = (forms: readonly Form[]): boolean => forms.every((form) => !(valueOf(form) % 1 > 0));
  const hasWholeAmounts = areWhole([...sources, ...destinations].map(({ amount }) => amount));
  // With whole amounts and limits, a least cost is met by whole quantities anyway.
  const wholenessMatters = goal === "latest" || !!roles.budget || !areWhole(limits.map(({ form }) => form));
  if (!isWhole && wholenessMatters && roles.routes.some((route) => model.whole.has(route)))
    throw new Beyond("asks for whole numbers on some routes only");
  if (!hasWholeAmounts && roles.routes.some((route) => model.whole.has(route)))
    throw new Beyond("asks for whole quantities, while some supplies or demands are not whole. Round them");
  const options: Partial<Options> = {
    ...(goal !== "cost" && { minimize: goal }),
    ...(!isWhole && wholenessMatters && { fractional: true }),
  };
  if (valueOf(model.offset) !== 0)
    notes.push(
      `The Solver objective also adds ${showNumber(valueOf(model.offset))} whatever the plan. That is left out.`,
    );
  const reason = `This sheet has a Solver model, with the changing cells ${addressOf(box)} and the objective ${addressOf(model.objectiveCell)}.`;
  return {
    home: lead.sheet,
    ranges,
    reasons: [reason],
    notes: [...notes, ...gapsIn(parts, lead, byCell)],
    options,
    changingCells: box,
    isTransposed: side === 1 && !isList,
  };
}

function saidOf({ model, network: { box } }: Parts, forms: ReadonlyMap<number, Form>): Said[] {
  return [...forms].map(([route, form]) => {
    const { row, column } = model.variables[route];
    return { row: row - box.row, column: column - box.column, form };
  });
}

/** The costs, or the times where the model is one of the paper's. */
function weightsOf(parts: Parts, side: number): { weights: Ranges; goal: "cost" | "total" | "latest"; lead: Area } {
  const { survey, roles, network, model } = parts;
  const { box } = network;
  const [perUnit, perRoute] = [roles.perUnit, roles.perRoute].map((forms) => {
    const pattern = patternOf(saidOf(parts, forms), box);
    if (forms.size > 0 && !pattern)
      throw new Unusable(
        `has the objective ${addressOf(model.objectiveCell)}, which is no table times its changing cells`,
      );
    return pattern;
  });
  const [unitArea, routeArea] = [mainAreaOf(perUnit), mainAreaOf(perRoute)];
  if (fills(routeArea, box) && (roles.isLatest || captionOf(survey, routeArea)?.role === "TravelTime")) {
    const line = areaOf(perUnit);
    const isPerPlace = line && cellCount(line) > 1 && cellCount(line) < cellCount(box);
    const name = !isPerPlace ? "UnitTime" : (line.columns === 1) === (side === 0) ? "LoadTime" : "UnloadTime";
    return {
      weights: { TravelTime: perRoute, ...(perUnit && { [name]: perUnit }) },
      goal: roles.isLatest ? "latest" : "total",
      lead: routeArea,
    };
  }
  if (roles.isLatest) throw new Beyond("minimises the largest load, and has no travel times");
  if (!fills(unitArea, box)) throw new Unusable("has no table of costs in its objective");
  return { weights: { UnitCost: perUnit, ...(perRoute && { RouteCost: perRoute }) }, goal: "cost", lead: unitArea };
}

/** Each route's least limit. A constraint that can never bind, such as a big M, is left out. */
function limitsOf(parts: Parts): Said[] {
  const { roles, network } = parts;
  const { box, sides } = network;
  const most = new Map<number, number>();
  for (const { routes, rule, amount } of sides.flat())
    if (rule !== ">=")
      for (const route of routes) most.set(route, Math.min(most.get(route) ?? Infinity, valueOf(amount)));
  const least = new Map<number, Form>();
  for (const limits of roles.limits.values()) {
    const isTable = fills(areaOf(patternOf(saidOf(parts, limits), box)), box) && roles.perRoute.size === 0;
    if (!isTable && [...limits].every(([route, form]) => valueOf(form) >= (most.get(route) ?? Infinity))) continue;
    for (const [route, form] of limits)
      if (!least.has(route) || valueOf(form) < valueOf(least.get(route) ?? [])) least.set(route, form);
  }
  const changing = new Set(
    saidOf(parts, new Map(roles.routes.map((route) => [route, []]))).map(
      ({ row, column }) => row * box.columns + column,
    ),
  );
  const fixed = range(0, cellCount(box) - 1).filter((k) => !changing.has(k));
  return [
    ...saidOf(parts, least),
    ...fixed.map((k) => ({ row: Math.floor(k / box.columns), column: k % box.columns, form: [] })),
  ];
}

/** A list of routes names its ends in the column that SUMIF looks at. Failing that, its constraints do. */
function endsOf({ survey, roles }: Parts, places: readonly Place[], ends: RangeName, names: RangeName): Ranges {
  const column = [...(places[0].constraint?.weights.values() ?? [])].flat().find((term) => term.pickedBy)?.pickedBy;
  const position = new Map(roles.routes.map((route, k) => [route, k]));
  const listedIn = column && cellCount(column) === roles.routes.length && column.columns === 1 ? column : undefined;
  const given = places.map(({ routes, constraint }) =>
    listedIn
      ? (survey.grid(listedIn.sheet)?.text(listedIn.row + (position.get(routes[0]) ?? 0), listedIn.column) ?? "")
      : constraint?.cell
        ? labelOf(survey, constraint.cell)
        : "",
  );
  const isDistinct = given.every(Boolean) && new Set(given).size === given.length;
  const labels = isDistinct ? given : given.map((_, k) => `${names[0]}${k + 1}`);
  const labelOfRoute = new Map(places.flatMap(({ routes }, k) => routes.map((route) => [route, labels[k]] as const)));
  const each =
    listedIn && isDistinct ? { area: listedIn } : { list: roles.routes.map((route) => labelOfRoute.get(route) ?? "") };
  return { [ends]: each, [names]: constantsOf(labels) };
}

/** Solver counts a blank or a text as 0, where the planner closes the route. */
function gapsIn(parts: Parts, lead: Area, limits: ReadonlyMap<number, Form>): string[] {
  const { survey, roles } = parts;
  const grid = survey.grid(lead.sheet);
  const weighed = new Set(
    saidOf(parts, roles.perRoute.size > 0 ? roles.perRoute : roles.perUnit).map(
      ({ row, column }) => row * lead.columns + column,
    ),
  );
  const [gaps, unweighed]: string[][] = [[], []];
  for (const k of range(0, cellCount(lead) - 1)) {
    const cell = partOf(lead, Math.floor(k / lead.columns), k % lead.columns);
    if (limits.has(k) && valueOf(limits.get(k) ?? []) === 0) continue;
    if (!grid?.isNumber(cell.row, cell.column)) gaps.push(addressOf(cell));
    else if (!weighed.has(k) && grid.number(cell.row, cell.column) !== 0) unweighed.push(addressOf(cell));
  }
  return [
    ...(gaps.length > 0
      ? [
          `There is no number in ${listed(gaps)}. Solver counts that as 0, but the planner closes the route. Enter 0 where it is free.`,
        ]
      : []),
    ...(unweighed.length > 0
      ? [`The Solver objective leaves out ${listed(unweighed)}. The planner counts those cells too.`]
      : []),
  ];
}
