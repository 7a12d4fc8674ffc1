// What a plan costs and earns, as cell formulas. They repeat model/network/money.ts.

import type { CostKind } from "../../../model/network/cost-kinds";
import { productsOf } from "../../../model/problem";
import type { CopyCells, DispatchCells, FormulaContext } from "./context";
import { added } from "./expressions";
import { productCells } from "./network-cells";
import { matrixCells, type MatrixCells } from "./references";

export type ProductPrice = "UnitCost" | "UnitRevenue";

function usedCells({ problem }: FormulaContext): MatrixCells {
  return matrixCells("Used", problem.sources.length, problem.destinations.length);
}

/** The copy of a price for each product. They may all share one. */
function pricesOf({ problem, copies, productCopies }: FormulaContext, price: ProductPrice): (CopyCells | undefined)[] {
  return productsOf(problem).map((_, product) => productCopies?.[product]?.[price] ?? copies[price]);
}

/** All loads at their prices for each unit, if there are any. */
export function priceTotal(context: FormulaContext, price: ProductPrice): string | undefined {
  const { problem, copies, quantities } = context;
  const shared = copies[price];
  if (shared) return `SUMPRODUCT(${quantities.all}*${shared.all})`;
  const terms = pricesOf(context, price).map(
    (copy, product) => copy && `SUMPRODUCT(${productCells(problem, product).all}*${copy.all})`,
  );
  return terms.some(Boolean) ? added(...terms) : undefined;
}

/** For `valueOnRoute`: the load of one row at its prices for each unit. */
export function pricedLoad(context: FormulaContext, price: ProductPrice, row: DispatchCells): string | undefined {
  const shared = context.copies[price];
  if (shared) return `${shared.all}*${row.quantity}`;
  const terms = pricesOf(context, price).map((copy, product) => copy && `${copy.all}*${row[`product${product}`]}`);
  return terms.some(Boolean) ? added(...terms) : undefined;
}

/** A kind of cost that the problem lacks has no formula. */
export const COST_FORMULAS: Readonly<Record<CostKind, (context: FormulaContext) => string | undefined>> = {
  transport: (context) => priceTotal(context, "UnitCost"),
  routes: (context) =>
    context.copies.RouteCost && `SUMPRODUCT(${usedCells(context).all}*${context.copies.RouteCost.all})`,
  handling: ({ copies, quantities }) =>
    copies.HandlingCost && `SUMPRODUCT(${quantities.bySource}*${copies.HandlingCost.all})`,
  sites: (context) =>
    context.copies.SiteCost && `SUMPRODUCT((${usedCells(context).bySource}>0)*1,${context.copies.SiteCost.all})`,
};

/** Without site costs, every source is a site. */
export function openSiteCount(context: FormulaContext): string {
  const { SiteCost } = context.copies;
  return `SUMPRODUCT((${usedCells(context).bySource}>0)*${SiteCost ? `ISNUMBER(${SiteCost.all})` : "1"})`;
}
