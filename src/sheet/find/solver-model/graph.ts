import { sum } from "../../../model/numbers";
import type { Relation } from "../../../model/problem";
import type { Area } from "../../area";
import { isNear } from "../cells/grid";
import { valueOf, type LinearForm } from "./linear-forms";
import { unknownConstraint, type ModelRoles } from "./roles";
import { UnsupportedModelError, BrokenModelError, type SavedConstraint } from "./saved-model";

/** A source or a destination of a Solver model: the routes that one constraint adds up. */
export interface SolverNode {
  readonly routes: readonly number[];
  readonly rule: Relation;
  readonly amount: LinearForm;
  /** A place without a constraint may move any amount. */
  readonly constraint?: SavedConstraint;
}

/** The bipartite graph that the constraints of a Solver model describe. */
export interface SolverGraph {
  /** The rectangle around the quantities. */
  readonly box: Area;
  /** In a table, the rows and then the columns. In a list, the two ends of the routes. */
  readonly sides: readonly [readonly SolverNode[], readonly SolverNode[]];
  readonly isList: boolean;
}

/** The routes in each row or in each column of the sheet, in order. */
function routesByLine(
  variables: readonly Area[],
  routes: readonly number[],
  key: "row" | "column",
): Map<number, number[]> {
  const lines = new Map<number, number[]>();
  for (const route of routes) {
    const line = lines.get(variables[route][key]) ?? [];
    lines.set(variables[route][key], line);
    line.push(route);
  }
  return new Map([...lines].sort(([a], [b]) => a - b));
}

function spanOf(lines: ReadonlyMap<number, unknown>): { start: number; length: number } {
  const keys = [...lines.keys()];
  return { start: keys[0], length: keys[keys.length - 1] - keys[0] + 1 };
}

export function graphOf(variables: readonly Area[], { routes, sums }: ModelRoles): SolverGraph {
  const rows = routesByLine(variables, routes, "row");
  const columns = routesByLine(variables, routes, "column");
  const { start: row, length: height } = spanOf(rows);
  const { start: column, length: width } = spanOf(columns);
  const { sheet } = variables[routes[0]];
  if (height > rows.size || width > columns.size || routes.some((route) => variables[route].sheet !== sheet))
    throw new UnsupportedModelError(
      "has its changing cells in several blocks, as for several products or for stages through hubs. The planner recognises a model only with one block",
    );
  const box = { sheet, row, column, rows: height, columns: width };

  const places = new Map<string, SolverNode>();
  for (const constraint of sums) {
    const members = [...constraint.weights.keys()].sort((a, b) => a - b);
    places.set(String(members), joined(places.get(String(members)), members, constraint));
  }
  const keyOf = (members: readonly number[]): string => String(members.toSorted((a, b) => a - b));
  const lineKeys = new Set([...rows.values(), ...columns.values()].map(keyOf));
  const isList = (height === 1 || width === 1) && [...places.keys()].some((key) => !lineKeys.has(key));
  // A constraint on the sum of all routes is no place. It is accepted below if the places imply it.
  const total = isList || !lineKeys.has(keyOf(routes)) ? places.get(keyOf(routes)) : undefined;
  if (total) places.delete(keyOf(routes));
  const stray = isList ? undefined : [...places].find(([key]) => !lineKeys.has(key))?.[1].constraint;
  if (stray) throw unknownConstraint(stray);

  const side = (lines: Map<number, number[]>): SolverNode[] =>
    [...lines.values()].map((line) => places.get(keyOf(line)) ?? free(line));
  const sides = isList ? twoSides([...places.values()], routes) : ([side(rows), side(columns)] as const);
  if (total?.constraint && !sides.some((each) => implies(each, total))) throw unknownConstraint(total.constraint);
  if (sides.some((each) => 2 * each.filter(({ constraint }) => constraint).length < each.length))
    throw new BrokenModelError("has no supply or no demand for most of its changing cells");
  return { box, sides, isList };
}

function free(routes: readonly number[]): SolverNode {
  return { routes, rule: ">=", amount: [] };
}

/** Merges two constraints on one place. That works if one implies the other, or if together they fix the amount. */
function joined(old: SolverNode | undefined, routes: readonly number[], constraint: SavedConstraint): SolverNode {
  const place = { routes, rule: constraint.rule, amount: constraint.limit, constraint };
  if (!old || implies([place], old)) return place;
  if (implies([old], place)) return old;
  if (isNear(valueOf(old.amount), valueOf(place.amount))) return { ...old, rule: "=" };
  throw new UnsupportedModelError(
    `has the constraints ${old.constraint?.name} and ${constraint.name}, a least and a most for one place, and the planner has one amount for each`,
  );
}

/** Whether these places, added up, meet a rule whatever the plan. */
function implies(places: readonly SolverNode[], { rule, amount }: SolverNode): boolean {
  const least = sum(places.map((place) => (place.rule === "<=" ? 0 : valueOf(place.amount))));
  const most = sum(places.map((place) => (place.rule === ">=" ? Infinity : valueOf(place.amount))));
  const limit = valueOf(amount);
  return (
    (rule === "<=" || least >= limit || isNear(least, limit)) && (rule === ">=" || most <= limit || isNear(most, limit))
  );
}

/** Two-colours the places by depth-first search, so that each route joins one side to the other. */
function twoSides(places: readonly SolverNode[], routes: readonly number[]): SolverGraph["sides"] {
  const ends = new Map(routes.map((route): [number, SolverNode[]] => [route, []]));
  for (const place of places) for (const route of place.routes) ends.get(route)?.push(place);
  const sideOf = new Map<SolverNode, number>();
  for (const start of places) {
    if (sideOf.has(start)) continue;
    const like = places.find((other) => sideOf.has(other) && other.constraint?.name === start.constraint?.name);
    sideOf.set(start, like ? (sideOf.get(like) ?? 0) : 0);
    const reached = [start];
    while (reached.length > 0) {
      const place = reached.pop() as SolverNode;
      for (const other of place.routes.flatMap((route) => ends.get(route) ?? [])) {
        if (other !== place && other.constraint && sideOf.get(other) === sideOf.get(place))
          throw unknownConstraint(other.constraint);
        if (sideOf.has(other)) continue;
        sideOf.set(other, 1 - (sideOf.get(place) ?? 0));
        reached.push(other);
      }
    }
  }
  const placesOn = (side: number): SolverNode[] => {
    const own = places.filter((place) => sideOf.get(place) === side);
    const covered = new Set(own.flatMap((place) => place.routes));
    return [...own, ...routes.filter((route) => !covered.has(route)).map((route) => free([route]))];
  };
  return [placesOn(0), placesOn(1)];
}
