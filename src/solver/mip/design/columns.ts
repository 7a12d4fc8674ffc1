// The columns of the model of a design. Those that are 0 or 1 exist only where some row or the objective asks for them.

import { indices, sum } from "../../../model/numbers";
import type { Design, DesignLoads } from "../../core/design/design";
import type { DesignSum } from "../../core/design/sums";
import { incidenceOf, routesAt, type Incidence } from "../../core/network";
import { ModelBuilder, plus, type LinearExpression } from "../highs/model";

const CLOSED = -1;

export class DesignColumns {
  readonly builder = new ModelBuilder();
  readonly routes: readonly number[];
  /** The y of each route that has one, and the u of each such source. */
  readonly usedColumns = new Map<number, number>();
  readonly openColumns = new Map<number, number>();
  /** x, by product and then by route. */
  private readonly loadColumns: readonly Int32Array[];
  private readonly incidence: Incidence;

  constructor(
    readonly design: Design,
    wholeLoads: boolean,
  ) {
    const { from, to, sourceCount, destinationCount, products } = design;
    this.routes = indices(from.length);
    const ends = to.map((destination) => sourceCount + destination);
    this.incidence = incidenceOf(sourceCount + destinationCount, from, ends);
    // (25) x >= 0, (26) x <= d, (30) x integer
    this.loadColumns = products.map(({ limit }, product) =>
      Int32Array.from(limit, (most, route) =>
        most > 0 ? this.builder.column(`x_${this.nameOf(route)}${this.suffixOf(product)}`, most, wholeLoads) : CLOSED,
      ),
    );
  }

  /** i_j */
  nameOf(route: number): string {
    return `${this.design.from[route] + 1}_${this.design.to[route] + 1}`;
  }

  /** What follows the name of a column or a row that is for one product. */
  suffixOf(product: number): string {
    return this.design.products.length > 1 ? `_p${product + 1}` : "";
  }

  routesFrom(source: number): number[] {
    return Array.from(routesAt(this.incidence, source));
  }

  routesTo(destination: number): number[] {
    return Array.from(routesAt(this.incidence, this.design.sourceCount + destination));
  }

  /** The load on these routes, of one product or of all. */
  load(routes: readonly number[], product?: number): LinearExpression {
    const chosen = product === undefined ? this.loadColumns : [this.loadColumns[product]];
    const terms: [number, number][] = [];
    for (const columns of chosen)
      for (const route of routes) if (columns[route] !== CLOSED) terms.push([columns[route], 1]);
    return terms;
  }

  /** The most that `load` can be, by the routes' limits alone. */
  mostLoad(routes: readonly number[], product?: number): number {
    const { limit } = product === undefined ? this.design : this.design.products[product];
    return sum(routes.map((route) => limit[route]));
  }

  /** (27) y, which is 1 if the route carries anything. */
  used(route: number): number {
    const y = this.usedColumns.get(route) ?? this.builder.binary(`y_${this.nameOf(route)}`);
    this.usedColumns.set(route, y);
    return y;
  }

  /** u, which is 1 if the source sends anything. */
  open(source: number): number {
    const u = this.openColumns.get(source) ?? this.builder.binary(`u_${source + 1}`);
    this.openColumns.set(source, u);
    return u;
  }

  /** t y + t' x */
  duration(route: number): LinearExpression {
    const { travel, perUnit } = this.design;
    const handling = this.load([route]).flatMap(([x]) => plus(x, perUnit[route]));
    return travel[route] > 0 ? [...plus(this.used(route), travel[route]), ...handling] : handling;
  }

  /** As in (22). */
  total({ perPack, perRoute, perSite }: DesignSum): LinearExpression {
    const terms: [number, number][] = [];
    this.loadColumns.forEach((columns, product) => {
      for (const route of this.routes)
        if (columns[route] !== CLOSED) terms.push([columns[route], perPack[product][route]]);
    });
    for (const route of this.routes) if (perRoute[route] > 0) terms.push([this.used(route), perRoute[route]]);
    for (const source of new Set([...this.design.from, ...this.openColumns.keys()]))
      if (perSite[source] > 0) terms.push([this.open(source), perSite[source]]);
    return terms;
  }

  loadsIn(values: Float64Array): DesignLoads {
    return this.loadColumns.map((columns) => Float64Array.from(columns, (x) => (x === CLOSED ? 0 : values[x])));
  }
}
