// The columns of the dispatch list with hubs, sites, products or revenue. Each row is a leg.

import { NO_BREAK } from "../../../model/network/legs";
import { shipmentRevenue } from "../../../model/network/money";
import { clean, sum } from "../../../model/numbers";
import { hasRevenue, hasTimes, type Problem } from "../../../model/problem";
import { widthOf } from "../format/text-width";
import type { DispatchCells, FormulaContext } from "../formulas/context";
import { added, ifLoaded } from "../formulas/expressions";
import { valueOnRoute } from "../formulas/lookups";
import { pricedLoad } from "../formulas/money";
import { hasHubStarts } from "../formulas/network-cells";
import { absolute } from "../formulas/references";
import { tripTimeFormulas } from "../formulas/trip-time";
import {
  column,
  costColumn,
  durationColumns,
  FROM,
  KEEP,
  LIST_HEADINGS,
  remarkColumn,
  TO,
  type DispatchColumn,
} from "./dispatch-columns";

/** The characters that a printed page has for the columns of products. */
const ROOM_FOR_PRODUCTS = 42;
const OTHER_HEADINGS = ["Products", "Starts", "Travel", "Handling", "Done", "Cost", "Revenue", "Remark"];

/** The list is read back by its headings, so a product's must differ from every other. */
export function productHeading(name: string): string {
  return [...Object.values(LIST_HEADINGS), ...OTHER_HEADINGS].includes(name) ? `${name} (product)` : name;
}

/** Whether each product can have a printed column of its own, with room for a number before its name. */
function fitsProductColumns({ products = [] }: Problem): boolean {
  return sum(products.map(({ name }) => widthOf(name) + 6)) <= ROOM_FOR_PRODUCTS;
}

/** From left to right. Products that do not fit on the page are printed as one text, and edited at the far right. */
export function legColumns(context: FormulaContext): DispatchColumn[] {
  const { problem } = context;
  const products = (problem.products ?? []).map(({ name }, product): DispatchColumn => ({
    field: `product${product}`,
    heading: productHeading(name),
    holds: "number",
    unit: name,
    value: ({ shipment }) => shipment.products?.[product] || "",
  }));
  const sumOfProducts = problem.products && ((row: DispatchCells): string => `SUM(${row.products})`);
  const figures = [
    column("quantity", LIST_HEADINGS.quantity, "quantity", sumOfProducts),
    ...(hasTimes(problem) ? timeColumns(context) : moneyColumns(context)),
    remarkColumn(context),
    KEEP,
  ];
  if (fitsProductColumns(problem)) return [FROM, TO, ...products, ...figures];
  const unprinted = products.map((each): DispatchColumn => ({ ...each, unit: undefined, prints: "never" }));
  return [FROM, TO, contentsColumn(problem), ...figures, ...unprinted];
}

function timeColumns(context: FormulaContext): DispatchColumn[] {
  const times = tripTimeFormulas(context);
  return [
    ...(hasHubStarts(context.problem) ? [column("start", "Starts", "moment", times.start, "before")] : []),
    ...durationColumns(context),
    column("time", "Done", "moment", times.time),
  ];
}

function moneyColumns(context: FormulaContext): DispatchColumn[] {
  const { problem } = context;
  const revenue: DispatchColumn = {
    field: "revenue",
    heading: "Revenue",
    holds: "money",
    value: ({ shipment }) => clean(shipmentRevenue(problem, shipment)),
    formula: (row) =>
      ifLoaded(row.quantity, valueOnRoute(context, row, added(pricedLoad(context, "UnitRevenue", row)))),
  };
  return [costColumn(context), ...(hasRevenue(problem) ? [revenue] : [])];
}

/** "20 Milk, 5 Cheese". The names come from cells, so that a formula's length does not depend on them. */
function contentsColumn({ products = [] }: Problem): DispatchColumn {
  const partFormula = (load: string, product: number): string =>
    `IF(${load}>0,", "&ROUND(${load},3)&"${NO_BREAK}"&${absolute("Balances", 1, 1 + product)},"")`;
  return {
    field: "contents",
    heading: "Products",
    holds: "text",
    value: ({ shipment }) =>
      (shipment.products ?? [])
        .flatMap((load, product) => (load > 0 ? `${Number(load.toFixed(3))}${NO_BREAK}${products[product].name}` : []))
        .join(", "),
    formula: (row) => `MID(${products.map((_, k) => partFormula(row[`product${k}`], k)).join("&")},3,9999)`,
  };
}
