// Which numbers the Plan sheet copies for its formulas. Each declared input is copied as its declaration says, under
// its title and after those listed here, which need an order, a title or values of their own.

import { needsOneVisit, vehiclesCountedOn } from "../../../model/fleet";
import {
  FIELD_INPUTS,
  INPUTS,
  keyOf,
  type FieldInput,
  type InputName,
  type InputsWith,
} from "../../../model/inputs/declarations";
import { needsTimes } from "../../../model/inputs/entries";
import { amountLimitsOf, goesShort } from "../../../model/network/hub-reports";
import { hubAtDestination } from "../../../model/network/hubs";
import { hasTimes, type PerRoute, type Problem } from "../../../model/problem";
import { returnTimeOn } from "../../../model/schedule/route";
import type { DerivedLimit } from "../formulas/context";
import type { ProductPrice } from "../formulas/money";
import type { Report } from "../report";
import { priceCopies } from "./copied-prices";
import { fullDemands } from "./shortage";

export interface CopiedInput {
  readonly key: InputName | DerivedLimit;
  readonly title: string;
  readonly per: (typeof INPUTS)[InputName]["per"];
  readonly values: PerRoute | readonly number[];
  /** The values are a table, with the products along the side that `per` leaves free. */
  readonly isByProduct?: boolean;
  /** The one product that it is for. */
  readonly product?: number;
  /** The analyst's range that may hold these same numbers. */
  readonly linksTo?: InputName;
  /** A blank means no limit, or a closed route, where it otherwise means 0. */
  readonly isLimit: boolean;
  readonly isTime: boolean;
}

type NumberInput = Exclude<FieldInput, InputsWith<{ dimension: "label" | "relation" }>>;

const NUMBER_INPUTS = FIELD_INPUTS.filter(
  (name): name is NumberInput => INPUTS[name].holds === "time" || INPUTS[name].holds === "amount",
);
/** These reach the formulas only through the limits that follow from them. */
const NOT_COPIED: readonly NumberInput[] = ["Supply", "Demand", "Readiness", "Priority"];

/** In the sheet's order, without those that play no part in the problem. */
export function copiedInputs(report: Report): CopiedInput[] {
  const { problem, options } = report;
  const copy = (name: NumberInput, changes?: Partial<CopiedInput>): CopiedInput => ({
    ...asDeclared(problem, name),
    ...changes,
  });
  const prices = (name: ProductPrice, title?: string): CopiedInput[] =>
    priceCopies(problem, name, title).map((price) =>
      copy(name, price.product === undefined ? price : { ...price, linksTo: undefined }),
    );
  const listed: CopiedInput[] = [
    ...amountLimits(report),
    copy("LoadTime", { title: "Loading time" }),
    copy("UnloadTime", { title: "Unloading time" }),
    copy("UnitTime", { title: "Time for each unit" }),
    copy("RouteCapacity"),
    copy("RouteMinimum", { title: "Route minimum" }),
    copy("FixedLoad", { title: "Fixed load", values: withBlanks(problem.fixedLoad), isLimit: true }),
    ...prices("UnitCost", "Cost for each unit"),
    ...prices("UnitRevenue"),
    copy("SiteCost", { values: withBlanks(Float64Array.from(problem.siteCost)), isLimit: true }),
    copy("RouteCost", { title: "Cost for each route" }),
    copy("TripCost", { title: "Cost for each trip" }),
    copy("Budget"),
    // The limits on amounts are rounded to packs, and would not follow an edit of it.
    copy("PackSize", { linksTo: undefined }),
    {
      key: "deadline",
      title: "Deadline",
      per: "problem",
      values: options.deadline ?? Infinity,
      isLimit: true,
      isTime: true,
    },
    copy("Vehicles", {
      title: "Vehicles to count on",
      values: vehiclesCountedOn(problem, options),
      linksTo: undefined,
    }),
    copy("VehicleCapacity"),
    copy("ReadyTime", { title: "Ready time" }),
    copy("DueTime", { title: "Due time" }),
    copy("ReturnTime", { values: returnTimes(problem), isLimit: true }),
    copy("RechargeAbove", { title: "Recharges above" }),
    {
      ...copy("Demand"),
      key: "oneVisit",
      title: "Needs one visit",
      values: needsOneVisit(problem, options).map(Number),
      linksTo: undefined,
    },
    {
      ...copy("Demand"),
      key: "isHub",
      title: "Is a hub",
      values: problem.destinations.map((_, j) => Number(options.singleSource && !!hubAtDestination(problem, j))),
      linksTo: undefined,
    },
  ];
  const others = NUMBER_INPUTS.filter((name) => !NOT_COPIED.includes(name) && !listed.some(({ key }) => key === name));
  const all = [...listed, ...others.map((name) => copy(name))];
  return [openRoutes(problem), ...all.filter((input) => playsPart(problem, input)), ...hops(problem)];
}

function hops({ betweenTime }: Problem): CopiedInput[] {
  const { title, per } = INPUTS.BetweenTime;
  return betweenTime ? [{ key: "BetweenTime", title, per, values: betweenTime, isLimit: true, isTime: true }] : [];
}

function asDeclared(problem: Problem, name: NumberInput): CopiedInput {
  const { title, per, blank, holds } = INPUTS[name];
  const values = problem[keyOf(name)];
  return { key: name, title, per, values, linksTo: name, isLimit: blank === Infinity, isTime: holds === "time" };
}

function playsPart(problem: Problem, { values, linksTo, isLimit, isTime }: CopiedInput): boolean {
  if (!hasTimes(problem) && (isTime || (linksTo && needsTimes(linksTo)))) return false;
  const blank = isLimit ? Infinity : 0;
  return typeof values === "number" ? values !== blank : values.some((value) => value !== blank);
}

/** The travel times, or for costs alone a 1 for each open route. A closed route is blank in both. */
function openRoutes(problem: Problem): CopiedInput {
  const table = { key: "TravelTime", per: "route", isLimit: true } as const;
  return hasTimes(problem)
    ? { ...table, title: "Travel time", values: problem.travelTime, linksTo: "TravelTime", isTime: true }
    : { ...table, title: "Open routes", values: problem.travelTime.map((time) => time + 1), isTime: false };
}

/** Infinity, which is not copied, where every way back takes as long as the way out. */
function returnTimes(problem: Problem): PerRoute {
  const isGiven = problem.hasTrips && !Number.isNaN(problem.returnTime);
  return isGiven ? problem.travelTime.map((_, route) => returnTimeOn(problem, route)) : Infinity;
}

/** Infinity, which is copied as a blank, in place of the NaN of a free route or of a source that is no site. */
function withBlanks(values: PerRoute): PerRoute {
  const orBlank = (value: number): number => (Number.isNaN(value) ? Infinity : value);
  return typeof values === "number" ? orBlank(values) : values.map(orBlank);
}

/** What each place must send or receive, once its rule, the packs and a shortage are taken into account. */
function amountLimits({ problem, options, plan }: Report): CopiedInput[] {
  const limits = amountLimitsOf(problem, options, plan);
  const sent = (key: "least" | "most"): number[] => problem.sources.flatMap((_, i) => limits.map((own) => own[key][i]));
  const received = (key: "least" | "most"): number[] => limits.flatMap((own) => own[key].slice(problem.sources.length));
  const shape = problem.products && { isByProduct: true, linksTo: undefined };
  const supply = { ...asDeclared(problem, "Supply"), ...shape };
  const demand = { ...asDeclared(problem, "Demand"), ...shape };
  const isShort = goesShort(problem, options, plan);
  return [
    { ...supply, key: "leastSent", title: "Sends at least", values: sent("least") },
    { ...supply, key: "mostSent", title: "Sends at most", values: sent("most"), isLimit: true },
    { ...demand, key: "leastReceived", title: "Gets at least", values: received("least") },
    { ...demand, key: "mostReceived", title: "Gets at most", values: received("most"), isLimit: true },
    { ...demand, key: "fullDemand", title: "Goes short below", values: isShort ? fullDemands(problem).flat() : 0 },
  ];
}
