import { InputError } from "./inputs";
import { roundDown, roundUp } from "./numbers";
import { hasCosts, hasTimes, type Problem, type Rule } from "./problem";
import { ROUNDING } from "./tolerances";

export const CRITERIA = ["latest", "total", "routes", "cost", "vehicles"] as const;
export type Criterion = (typeof CRITERIA)[number];

/** Ways to share a shortage: deliver as much as can be, or give the worst served as large a share as can be. */
export const SHORTAGES = ["most", "fair"] as const;
export type Shortage = (typeof SHORTAGES)[number];

/** A null takes the default that suits the other options. */
export interface Options {
  readonly minimize: Criterion;
  readonly tieBreakers: readonly Criterion[] | null;
  readonly fractional: boolean;
  readonly deadline: number | null;
  readonly shipAll: boolean;
  /** It overrides `shipAll`, and changes nothing where all demand can be met. */
  readonly shortage: Shortage | null;
  /** Each destination is served from one source. */
  readonly singleSource: boolean;
  /** The chance that the vehicles counted on are fit to go. */
  readonly confidence: number | null;
  readonly method: "auto" | "paper";
  /** HiGHS solves the linear model as well. */
  readonly confirm: boolean;
  /** Seconds. */
  readonly timeLimit: number | null;
}

export const DEFAULT_OPTIONS: Options = {
  minimize: "latest",
  tieBreakers: null,
  fractional: false,
  deadline: null,
  shipAll: false,
  shortage: null,
  singleSource: false,
  confidence: null,
  method: "auto",
  confirm: true,
  timeLimit: null,
};

export function isCriterion(value: unknown): value is Criterion {
  return CRITERIA.some((criterion) => criterion === value);
}

export function isTime(criterion: Criterion | undefined): boolean {
  return criterion === "latest" || criterion === "total";
}

/** The figures that the problem has the data for. */
export function shownCriteria(problem: Problem): Criterion[] {
  const costs: Criterion[] = hasCosts(problem) ? ["cost"] : [];
  const always: Criterion[] = hasTimes(problem) ? ["latest", "total", "routes", ...costs] : ["cost", "routes"];
  return problem.hasTrips ? [...always, "vehicles"] : always;
}

/** What was asked for, with the defaults that suit the problem. Without times, no tie is broken by time. */
export function optionsFor(problem: Problem, asked: Partial<Options>): Options {
  const given = Object.entries<unknown>(asked).filter(([, value]) => value !== undefined);
  const options: Options = { ...DEFAULT_OPTIONS, ...Object.fromEntries(given) };
  if (hasTimes(problem)) return options;
  const tieBreakers = options.tieBreakers?.filter((criterion) => !isTime(criterion)) ?? [];
  return { ...options, minimize: asked.minimize ?? "cost", tieBreakers };
}

/** Without its data every plan would score 0, and any would be "proven best". */
export function checkGoal(problem: Problem, goal: Criterion): void {
  if (goal === "cost" && !hasCosts(problem))
    throw new InputError(
      "The goal is the least cost, but no costs are given. Set UnitCost or RouteCost, or choose another goal.",
    );
  if (isTime(goal) && !hasTimes(problem))
    throw new InputError("The goal is a time, but only costs are given. Set TravelTime, or choose the least cost.");
}

export function criteriaInOrder({ minimize, tieBreakers }: Options): Criterion[] {
  return [...new Set<Criterion>([minimize, ...(tieBreakers ?? [minimize === "latest" ? "total" : "latest"])])];
}

export function secondsAllowed({ timeLimit, minimize, method }: Options): number {
  return timeLimit ?? (minimize === "latest" && method === "auto" ? 10 : 60);
}

/** What quantities are counted in: a pack, or one unit. */
export function packOf({ packSize }: Problem): number {
  return packSize || 1;
}

/** Whether every quantity is a whole number of packs. */
export function wholeUnits(problem: Problem, options: Options): boolean {
  if (problem.packSize > 0) return true;
  // A formula such as =0.1*3*10 is meant as 3.
  const isWhole = (amount: number): boolean => Math.abs(amount - Math.round(amount)) <= 5 * ROUNDING * amount;
  return !options.fractional && problem.supply.every(isWhole) && problem.demand.every(isWhole);
}

/** A source or a destination, with what it must send or receive. */
export interface Place {
  readonly label: string;
  readonly amount: number;
  readonly rule: Rule;
  readonly least: number;
  readonly most: number;
}

/** Where every destination may take less, a shortage can only be one of their amounts. */
export function demandRulesOf({ demandRule }: Problem, options: Pick<Options, "shipAll" | "shortage">): Rule[] {
  if (!options.shortage) return demandRule.map((rule) => rule ?? (options.shipAll ? "<=" : "="));
  const isAllOptional = demandRule.every((rule) => rule === "<=");
  return demandRule.map((rule) => (isAllOptional ? "=" : (rule ?? "=")));
}

/** The sources, then the destinations. Amounts are counted in packs: supplies round down, and demands up. */
export function placesOf(problem: Problem, options: Options): Place[] {
  const whole = wholeUnits(problem, options);
  const place = (label: string, given: number, rule: Rule, round: (packs: number) => number): Place => {
    const amount = problem.packSize > 0 ? round(given / problem.packSize) : whole ? Math.round(given) : given;
    return { label, amount, rule, least: rule === "<=" ? 0 : amount, most: rule === ">=" ? Infinity : amount };
  };
  const supplyRule = options.shipAll && !options.shortage ? "=" : "<=";
  const demandRules = demandRulesOf(problem, options);
  const places = [
    ...problem.sources.map((label, i) =>
      place(label, problem.supply[i], problem.supplyRule[i] ?? supplyRule, roundDown),
    ),
    ...problem.destinations.map((label, j) => place(label, problem.demand[j], demandRules[j], roundUp)),
  ];
  const { ration } = problem;
  return ration ? places.map((each, k) => ({ ...each, least: ration.least[k], most: ration.most[k] })) : places;
}
