// The model of a design: formulas (21)-(30) of Kowalik and Stopka (2025), with an x for each product, and with the rows
// of every further rule.

import { indices } from "../../../model/numbers";
import type { Design } from "../../core/design/design";
import { isCharged, type DesignSum } from "../../core/design/sums";
import { minus, plus, type LinearModel } from "../highs/model";
import { amountRowName } from "../paper";
import { addFinishRows } from "../rules/hubs";
import { fillsRoute } from "../rules/single-source";
import { addSiteRows } from "../rules/sites";
import { ALL_RULE_ROWS } from "../rules/table";
import { DesignColumns } from "./columns";

/** What a model asks of a design. Every limit of the design must be finite. */
export interface DesignTask {
  readonly design: Design;
  /** The coefficients of formula (22). Without them, the objective is formula (21). */
  readonly objective: DesignSum | undefined;
  readonly capRows: readonly { readonly sum: DesignSum; readonly value: number }[];
}

interface DesignModel {
  readonly model: LinearModel;
  readonly columns: DesignColumns;
}

export function designModel(task: DesignTask, wholeLoads = needsWholeLoads(task)): DesignModel {
  const { design, objective, capRows } = task;
  const columns = new DesignColumns(design, wholeLoads);
  const { builder } = columns;
  addAmounts(columns);
  for (const rule of ALL_RULE_ROWS) rule.inDesign?.(builder, columns);
  capRows.forEach(({ sum, value }, k) => builder.atMost(`cap_${k + 1}`, columns.total(sum), value));
  // (21) z -> min
  const z = objective ? undefined : builder.column("z", design.deadline, false);
  addFinishRows(columns, z);
  const minimised = z === undefined ? objective && columns.total(objective) : plus(z);
  // These come last, once every y and u has been asked for.
  addUseRows(columns);
  addSiteRows(columns);
  return { model: builder.minimising(minimised ?? []), columns };
}

/** With every y and u fixed, each product is a flow, whose vertices are whole. That ends where a row weighs or joins loads. */
export function needsWholeLoads({ design, objective, capRows }: DesignTask): boolean {
  const { problem, products, limit, least, throughput, quotas, deadline } = design;
  if (!design.whole) return false;
  const isTimed = isCharged(design.perUnit) && (!objective || (deadline < Infinity && problem.hubs.length > 0));
  const sharesRoute = (most: number, route: number): boolean =>
    least[route] > 0 || most < products.reduce((total, product) => total + product.limit[route], 0);
  const isShared = products.length > 1 && (limit.some(sharesRoute) || throughput.some(Number.isFinite));
  return isTimed || isShared || quotas.length > 0 || capRows.some(({ sum }) => sum.perPack.some(isCharged));
}

/** (23) each source sends its amount, (24) each destination receives its amount. Hubs have rows of their own. */
function addAmounts(columns: DesignColumns): void {
  const { products, sourceCount, destinationCount, destinationOfHub, sourceOfHub } = columns.design;
  for (const place of indices(sourceCount + destinationCount)) {
    const isSource = place < sourceCount;
    if ((isSource ? destinationOfHub[place] : sourceOfHub[place - sourceCount]) >= 0) continue;
    const routes = isSource ? columns.routesFrom(place) : columns.routesTo(place - sourceCount);
    products.forEach(({ least, most }, product) => {
      const name = amountRowName(place, sourceCount) + columns.suffixOf(product);
      columns.builder.between(name, least[place] || -Infinity, columns.load(routes, product), most[place]);
    });
  }
}

/** (28) x <= M y, for each product, and for all together where that is tighter. */
function addUseRows(columns: DesignColumns): void {
  const { builder, design } = columns;
  for (const [route, y] of columns.usedColumns) {
    const name = `use_${columns.nameOf(route)}`;
    let separately = 0;
    design.products.forEach(({ limit }, product) => {
      if (limit[route] === 0) return;
      separately += limit[route];
      const terms = [...columns.load([route], product), ...minus(y, limit[route])];
      builder.row(name + columns.suffixOf(product), fillsRoute(design, route, product) ? 0 : -Infinity, terms, 0);
    });
    if (design.limit[route] < separately)
      builder.atMost(name, [...columns.load([route]), ...minus(y, design.limit[route])], 0);
  }
}
