import type { Criterion } from "../../../model/criteria";
import { hasHubs } from "../../../model/network/hubs";
import { wholeUnits } from "../../../model/places";
import type { RuleName } from "../../../model/rules/rules";
import type { CopyCells, DispatchCells, FormulaContext, StopFault } from "./context";
import { above, aboveLimit, quoted } from "./expressions";
import { openSiteCount } from "./money";
import { balanceCells, hasHubStarts, hubCells, UNUSED_HUB, productCells, waitCells } from "./network-cells";
import { absolute } from "./references";
import { REMARKS, restrictedProducts } from "./remarks";
import {
  PASSED,
  verdictByDestination,
  verdictByRoute,
  verdictBySource,
  verdictByTrip,
  verdictInGroup,
  verdictOnFigure,
} from "./verdicts";

interface CheckContext extends FormulaContext {
  readonly list: DispatchCells;
  /** A reference to a criterion's cell. */
  readonly figure: (criterion: Criterion) => string;
}

/** A row of the block of checks. Its formula says `PASSED`, or where the rule is broken. */
interface SheetCheck {
  readonly label: string;
  readonly formula: string;
}

/** How the sheet checks each rule, in the order of its rows. A rule that the problem lacks gives no check. */
const RULE_CHECKS: Readonly<Record<RuleName, (context: CheckContext) => (SheetCheck | false | undefined)[]>> = {
  amounts: ({ problem, copies, quantities }) => {
    const { sent, received, productsAcross, productsDown } = balanceCells(problem);
    const oversent = outside(sent, copies.leastSent, copies.mostSent);
    const unserved = outside(received, copies.leastReceived, copies.mostReceived);
    const supply = problem.products
      ? verdictByRoute({ ...quantities, destinations: productsAcross }, oversent, ", ")
      : verdictBySource(quantities, oversent);
    const demand = problem.products
      ? verdictByRoute({ ...quantities, sources: productsDown }, unserved, " at ")
      : verdictByDestination(quantities, unserved);
    return [
      { label: "Supply", formula: supply },
      { label: "Demand", formula: demand },
    ];
  },
  hubs: ({ problem, quantities }) => {
    const { column } = hubCells(problem);
    const names = [...(problem.products ? [column("product")] : []), column("remark")];
    return [
      hasHubs(problem) && {
        label: "In and out of hubs",
        formula: verdictInGroup(
          column("hub"),
          names,
          `(${column("remark")}<>"")*(${column("remark")}<>"${UNUSED_HUB}")`,
        ),
      },
      hasHubStarts(problem) && {
        label: "No circle of hubs",
        formula: verdictBySource(quantities, `${waitCells(problem).lastPass.all}<0`),
      },
    ];
  },
  products: (context) => {
    const { problem, list } = context;
    const byRemark = (remark: string): string => verdictByTrip(list, `${list.remark}="${remark}"`);
    return [
      problem.products && { label: "Products add up", formula: byRemark(REMARKS.wrongSum) },
      restrictedProducts(context).length > 0 && {
        label: "Routes of products",
        formula: byRemark(REMARKS.closedToProduct),
      },
    ];
  },
  throughput: ({ copies: { Throughput }, quantities }) => [
    Throughput && {
      label: "Throughput",
      formula: verdictBySource(quantities, aboveLimit(quantities.bySource, Throughput.all)),
    },
  ],
  maxSites: (context) => [
    context.copies.MaxSites && {
      label: "Number of sites",
      formula: verdictOnFigure(openSiteCount(context), context.copies.MaxSites.all, "too many are open"),
    },
  ],
  // These are prices, which cannot be broken.
  siteCost: () => [],
  handlingCost: () => [],
  revenue: () => [],
  // It holds the solver to the best total. An edit that delivers less shows in the figure "Not delivered".
  totalDelivered: () => [],
  routes: (context) => {
    const { problem, options, copies, quantities } = context;
    const usesClosedRoute = `(${quantities.all}>0)*(1-ISNUMBER(${copies.TravelTime?.all}))`;
    const loads = wholeUnits(problem, options)
      ? { label: "Whole units", formula: verdictByLoad(context, (load) => isNotWhole(load, load)) }
      : { label: "No negative loads", formula: verdictByLoad(context, (load) => `${load}<0`) };
    return [
      { label: "Closed routes", formula: verdictByRoute(quantities, usesClosedRoute) },
      !copies.PackSize && loads,
    ];
  },
  packs: (context) => {
    const { PackSize } = context.copies;
    return [
      PackSize && {
        label: "Whole packs",
        formula: verdictByLoad(context, (load) => isNotWhole(load, `${load}/${PackSize.all}`)),
      },
    ];
  },
  routeCapacity: ({ copies: { RouteCapacity }, quantities }) => [
    RouteCapacity && {
      label: "Route capacity",
      formula: verdictByRoute(quantities, aboveLimit(quantities.all, RouteCapacity.all)),
    },
  ],
  routeMinimum: ({ copies: { RouteMinimum }, quantities }) => [
    RouteMinimum && {
      label: "Route minimum",
      formula: verdictByRoute(quantities, above(RouteMinimum.all, quantities.all)),
    },
  ],
  fixedLoads: ({ copies: { FixedLoad }, quantities }) => [
    FixedLoad && {
      label: "Fixed loads",
      // A free route has an empty text, which can be compared but not multiplied.
      formula: verdictByRoute(
        quantities,
        `ISNUMBER(${FixedLoad.all})*(${above(quantities.all, FixedLoad.all)}+(${FixedLoad.all}>${quantities.all}*(1+1E-9)))`,
      ),
    },
  ],
  // A mark in the list binds the next solve, and the analyst may still edit its row.
  keptTrips: () => [],
  singleSource: ({ problem, options, copies: { isHub }, quantities }) => {
    const routesUsed = absolute("Used", problem.sources.length + 2, 1, 1, problem.destinations.length);
    return [
      options.singleSource && {
        label: "One source each",
        formula: verdictByDestination(quantities, `${routesUsed}${isHub ? `*(1-${isHub.all})` : ""}>1`),
      },
    ];
  },
  deadline: ({ copies: { deadline }, figure }) => [
    deadline && {
      label: "Deadline",
      formula: verdictOnFigure(figure("latest"), deadline.all, "the latest delivery is after it"),
    },
  ],
  budget: ({ copies: { Budget }, figure }) => [
    Budget && { label: "Budget", formula: verdictOnFigure(figure("cost"), Budget.all, "the cost is above it") },
  ],
  trips: ({ problem, copies, list }) => [
    stopCheck("Vehicle capacity", list, "overloaded"),
    !problem.hasItineraries &&
      copies.VehicleCapacity && {
        label: "Vehicle capacity",
        formula: verdictByTrip(list, `${list.remark}="${REMARKS.overloaded}"`),
      },
  ],
  sharedVehicles: ({ problem, copies, list }) => [
    !problem.fleet && stopCheck("Number of vehicles", list, "noVehicle"),
    problem.hasTrips &&
      !problem.hasItineraries && {
        label: copies.Vehicles ? "Number of vehicles" : "One vehicle a route",
        formula: verdictByTrip(list, `${list.remark}="${REMARKS.noVehicle}"`),
      },
  ],
  itineraries: ({ list }) => [stopCheck("Order of stops", list, "unordered")],
  vehicleTypes: ({ problem, list }) => [problem.fleet && stopCheck("Kinds of vehicle", list, "noVehicle")],
  rounds: ({ list }) => [
    stopCheck("Closed ways", list, "closedHop"),
    stopCheck("No stop twice", list, "repeated"),
    stopCheck("Stops on a trip", list, "tooManyStops"),
  ],
  // An order is split where a row brings less than all that its destination gets.
  oneVisit: ({ copies: { oneVisit }, quantities, list }) => [
    oneVisit && {
      label: "One visit each",
      formula: verdictByTrip(
        list,
        `EXACT(${list.destination},${quantities.destinations})*${oneVisit.all}*(${list.quantity}>0)*${above(quantities.byDestination, list.quantity)}`,
      ),
    },
  ],
  shiftLength: ({ list }) => [stopCheck("Shifts", list, "overtime")],
  // It adds to a trip's time, and cannot be broken.
  recharging: () => [],
  dueTime: ({ copies: { DueTime }, quantities, list }) => [
    DueTime && {
      label: "Due times",
      formula: verdictByTrip(
        list,
        `EXACT(${list.destination},${quantities.destinations})*${aboveLimit(list.time, DueTime.all)}`,
      ),
    },
  ],
};

export function checksOf(context: CheckContext): SheetCheck[] {
  const ofRules = Object.values(RULE_CHECKS).flatMap((checks) => checks(context));
  return [agreementCheck(context), ...ofRules.filter((check) => !!check)];
}

/** The dispatch list and the table of quantities must describe the same plan. */
function agreementCheck({ problem, quantities: { all, total }, list }: CheckContext): SheetCheck {
  const loads = problem.products ? list.products : list.quantity;
  const tables = [all, ...(problem.products ?? []).map((_, product) => productCells(problem, product).all)];
  const typedOver = tables.map((table) => `SUMPRODUCT(1-ISFORMULA(${table}))`).join("+");
  const cases = [
    {
      test: `SUMPRODUCT((${list.remark}="${REMARKS.unknownPlace}")*1)>0`,
      complaint: "a place is unknown. Spell it as in your table",
    },
    {
      // Without trips or products, no figure or check needs a row's own formulas.
      test: (problem.hasTrips || problem.products) && `SUMPRODUCT((${loads}>0)*(1-ISFORMULA(${list.remark})))>0`,
      complaint: "a row has no formulas. Copy a whole row into it",
    },
    {
      test: `(ABS(SUM(${list.quantity})-${total})>1E-9*ABS(${total}))+${typedOver}>0`,
      complaint: "it does not match the table of quantities",
    },
  ];
  const formula = cases.reduceRight(
    (rest, { test, complaint }) => (test ? `IF(${test},${quoted(`Broken: ${complaint}`)},${rest})` : rest),
    quoted(PASSED),
  );
  return { label: "Dispatch list", formula };
}

/** There is none where the list has no column for that fault. */
function stopCheck(label: string, list: DispatchCells, fault: StopFault): SheetCheck | undefined {
  return list[fault] ? { label, formula: verdictByTrip(list, `${list[fault]}>0`) } : undefined;
}

/** Without limits, the test is false but keeps the shape of `amounts`. */
function outside(amounts: string, least: CopyCells | undefined, most: CopyCells | undefined): string {
  const tests = [least && above(least.all, amounts), most && aboveLimit(amounts, most.all)].filter(Boolean);
  return `${tests.join("+") || `${amounts}*0`}>0`;
}

/** The loads are those of the products or the trips, and otherwise those of the routes. */
function verdictByLoad({ problem, quantities, list }: CheckContext, testOf: (loads: string) => string): string {
  if (problem.products) return verdictByTrip(list, testOf(list.products));
  return problem.hasTrips
    ? verdictByTrip(list, testOf(list.quantity))
    : verdictByRoute(quantities, testOf(quantities.all));
}

function isNotWhole(load: string, count: string): string {
  return `(${load}<0)+(ABS(${count}-ROUND(${count},0))>1E-6)>0`;
}
