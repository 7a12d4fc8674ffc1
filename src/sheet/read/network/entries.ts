// Puts the labelled cells of an input in the problem's order, and reports those that fit nowhere or contradict another.

import { counted, listed } from "../../../model/format";
import { INPUTS, type InputName } from "../../../model/inputs/declarations";
import { meansClosed } from "../../../model/inputs/entries";
import { indices } from "../../../model/numbers";
import { fullAddressOf, type Area } from "../../area";
import { isBlank, textOf, type Cell } from "../../cell";
import { joinedBlock, placeOf, type InputBlock } from "../cells/block";
import type { PositionedInput } from "../layout/layout";
import {
  isNothing,
  isNothingOrZero,
  labelCell,
  lineAt,
  numberAt,
  type LabelledArea,
  type LineLabels,
} from "./labelled-area";
import type { Labeller } from "./labeller";
import { isSquare } from "./orientation";
import type { NetworkSides } from "./sides";

const NO_LIMIT = /^(∞|inf\.?|infinite|infinity|unlimited|no limit)$/i;
/** The inputs that put goods on a route, and so cannot be passed over where there is no such route. */
const LOADS: readonly InputName[] = ["RouteMinimum", "FixedLoad", "CurrentPlan"];
/** What `indicesAt` gives for a label that a fault or a note has dealt with. */
const NOWHERE: readonly number[] = [];

/** Where the cells of one input go. */
export class EntryPlacer {
  private readonly block: InputBlock;
  private readonly isLead: boolean;
  private readonly isPerRoute: boolean;
  /** For each product, or once for all: the position of each entry's cell, or -1. */
  private readonly positions: Int32Array[];
  /** For each place, its one index among the sources and among the destinations. */
  private readonly indices: Record<"from" | "to", Map<number, readonly number[]>>;
  private readonly all: Record<"from" | "to" | "product", readonly number[]>;

  constructor(
    private readonly labeller: Labeller,
    private readonly sides: NetworkSides,
    private readonly name: InputName,
    private readonly areas: readonly LabelledArea[],
  ) {
    const { per, byProduct, required } = INPUTS[name];
    const { sources, destinations } = sides;
    const isByProduct = byProduct && areas.some(({ product }) => product);
    this.block = joinedBlock(areas.map(({ block }) => block));
    this.isLead = name === labeller.context.lead;
    this.isPerRoute = per === "route";
    const indexed = (side: readonly number[]): Map<number, number[]> => new Map(side.map((place, k) => [place, [k]]));
    // A constant supply or demand is not meant for the hubs.
    const everyOf = (side: readonly number[]): number[] =>
      indices(side.length).filter((k) => !required || !sides.hubs.has(side[k]));
    this.indices = { from: indexed(sources), to: indexed(destinations) };
    this.all = {
      from: per === "destination" ? [0] : everyOf(sources),
      to: per === "source" ? [0] : everyOf(destinations),
      product: indices(isByProduct ? (labeller.products?.names.length ?? 1) : 1),
    };
    const count = (per === "destination" ? 1 : sources.length) * this.width;
    this.positions = this.all.product.map(() => new Int32Array(count).fill(-1));
  }

  /** One input for each product, where its labels name products. */
  place(): PositionedInput[] {
    const { name, isLead } = this;
    let start = 0;
    for (const area of this.areas) {
      area.block.cells.forEach((_, position) => this.placeCell(area, position, start + position));
      start += area.block.cells.length;
    }
    const isByProduct = this.positions.length > 1;
    if (isByProduct) this.checkEveryProduct();
    if (INPUTS[name].required) this.checkAmounts();
    else if (!isLead) this.passOverMarks();
    const block = name === "UnitCost" && isByProduct && !isLead ? this.closingUnpricedRoutes() : this.block;
    return this.positions.map((all, product) => {
      const isOneCell =
        !isLead && !INPUTS[name].required && all[0] >= 0 && all.every((position) => position === all[0]);
      return {
        name,
        block,
        isLead,
        positions: isOneCell && name !== "CurrentPlan" ? [all[0]] : all,
        ...(isByProduct && { product }),
      };
    });
  }

  private get width(): number {
    return INPUTS[this.name].per === "source" ? 1 : this.sides.destinations.length;
  }

  private placeCell(area: LabelledArea, own: number, position: number): void {
    const { sources, destinations, hubs } = this.sides;
    const products = this.positions.length > 1 ? this.indicesAt(area, "product", own) : this.all.product;
    const starts = this.indicesAt(area, "from", own);
    const ends = this.indicesAt(area, "to", own);
    const isTable = !!area.from && !!area.to;
    for (const i of starts) {
      for (const j of ends) {
        if (isTable && sources[i] === destinations[j] && hubs.has(sources[i])) continue;
        for (const product of products) this.put(area, product, i * this.width + j, position);
      }
    }
  }

  private indicesAt(area: LabelledArea, kind: "from" | "to" | "product", position: number): readonly number[] {
    const labels = area[kind];
    if (!labels) return this.all[kind];
    const line = lineAt(labels, area.block, position);
    const number = labels.numbers[line];
    const found = kind === "product" ? number >= 0 && [number] : this.indices[kind].get(number);
    if (found) return found;
    const cell = area.block.cells[position];
    const isRoute = !!area.from && !!area.to;
    const isDiagonal =
      !!area.from &&
      !!area.to &&
      number >= 0 &&
      numberAt(area.from, area.block, position) === numberAt(area.to, area.block, position);
    const saysNothing =
      (this.isLead ? isNothing(cell) : isNothingOrZero(cell)) || (isRoute && meansClosed(textOf(cell)));
    if (!saysNothing && !isDiagonal) this.reportStray(area, kind, labels, line, position);
    return NOWHERE;
  }

  /** A number whose label is blank, unknown, or a place of the other side. */
  private reportStray(
    area: LabelledArea,
    kind: "from" | "to" | "product",
    labels: LineLabels,
    line: number,
    position: number,
  ): void {
    const { places, context } = this.labeller;
    const { findings, blocks } = context;
    const text = labels.texts[line];
    const cell = placeOf(area.block, position);
    const fault = (complaint: string): undefined =>
      findings.fault(area.block.name, labelCell(labels, line) ?? cell, complaint);
    if (text === "") return fault(`is blank. Enter the name of the ${kind === "product" ? "product" : "place"}.`);
    if (kind === "product") return fault(`says "${text}", which Products does not have. Correct it, or add it there.`);
    if (labels.numbers[line] < 0)
      return fault(
        `says "${text}", which no route starts or ends at.${places.spellingHint(text) || " Correct it, or leave it out."}`,
      );
    const given = kind === "from" ? "Sources" : "Destinations";
    if (this.isLead && blocks[given])
      return fault(`says "${text}", which is in neither ${given} nor Hubs. Add it to one of them.`);
    // The rows and columns of a square that play no part have had their note.
    const isLoad = LOADS.includes(this.name);
    if (!isLoad && isSquare(area)) return;
    const lack = kind === "from" ? "no route starts from it" : "no route leads to it";
    if (INPUTS[this.name].required || isLoad)
      return findings.fault(this.name, cell, `is for ${text}, but ${lack}. Add a route, name it in Hubs, or enter 0.`);
    if (cell) findings.leftOut.push({ area: cell, heading: `${INPUTS[this.name].title} of ${text}` });
  }

  private put(area: LabelledArea, product: number, entry: number, position: number): void {
    const { cells } = this.block;
    const positions = this.positions[product];
    const earlier = positions[entry];
    if (earlier < 0 || isBlank(cells[earlier])) positions[entry] = position;
    else if (!isBlank(cells[position])) this.checkRepeat(area, product, entry, position);
  }

  /** Two equal amounts may be two orders, and two equal rows two routes, so neither is taken for one. */
  private checkRepeat(area: LabelledArea, product: number, entry: number, position: number): void {
    const { block, name } = this;
    const { findings } = this.labeller.context;
    const { required, byProduct, holds } = INPUTS[name];
    const earlier = this.positions[product][entry];
    const isSame = sameValue(block.cells[earlier], block.cells[position]);
    const isSharedByProducts = !!area.product && !byProduct;
    if (isSame && isSharedByProducts && holds === "amount")
      findings.notes.add(`${name} is repeated for each product, and holds for all of them together.`);
    const mayRepeat = required ? area.isInRouteList : !(this.isLead && area.isInRouteList) || isSharedByProducts;
    if (isSame && (mayRepeat || isNothingOrZero(block.cells[position]))) return;
    const other = placeOf(block, earlier);
    const verb = isSame ? "repeats" : "differs from";
    const fix = isSharedByProducts ? "It holds for all products, so give it one value." : "Give it once.";
    findings.fault(
      block.name,
      placeOf(block, position),
      `${verb} ${other ? fullAddressOf(other) : "another entry"}, which is also for ${this.describe(product, entry)}. ${fix}`,
    );
  }

  private describe(product: number, entry: number): string {
    const { places, products } = this.labeller;
    const { per } = INPUTS[this.name];
    const from = per !== "destination" && places.names[this.sides.sources[Math.floor(entry / this.width)]];
    const to = per !== "source" && places.names[this.sides.destinations[entry % this.width]];
    return [from, to].filter(Boolean).join(" to ") + (this.positions.length > 1 ? `, ${products?.names[product]}` : "");
  }

  /** A list of stocks or orders may well leave a product out, but a table of money that does has been overlooked. */
  private checkEveryProduct(): void {
    const { products, context } = this.labeller;
    const missing = products?.names.filter((_, k) => this.positions[k].every((position) => position < 0)) ?? [];
    if (missing.length === 0) return;
    if (this.name === "Demand")
      context.findings.notes.add(`Demand has nothing for ${listed(missing)}, so none is sent.`);
    else if (this.name !== "Supply")
      context.findings.fault(
        this.block.name,
        this.block.area,
        `has nothing for ${listed(missing)}. Add those numbers, or label each table with its product.`,
      );
  }

  /** A hub needs no amount, and nor does each product of a place that has some. */
  private checkAmounts(): void {
    const { places, context } = this.labeller;
    const { block, name, positions } = this;
    const side = name === "Supply" ? this.sides.sources : this.sides.destinations;
    side.forEach((place, k) => {
      const isHub = this.sides.hubs.has(place);
      const isGiven = (own: Int32Array): boolean => own[k] >= 0 && !isNothing(block.cells[own[k]]);
      if (isHub || positions.some(isGiven)) {
        for (const own of positions) if (!isGiven(own)) own[k] = -1;
      } else if (positions.every((own) => own[k] < 0)) {
        const label = places.names[place];
        const fix = places.spellingHint(label) || " Add one, or correct its label.";
        const cell = this.routeLabelOf(place);
        context.findings.fault(
          name,
          block.area,
          `has no entry for "${label}"${cell ? ` of ${fullAddressOf(cell)}` : ""}.${fix}`,
        );
      }
    });
  }

  private routeLabelOf(place: number): Area | undefined {
    const ends = this.sides.routes.flatMap((area) => (this.name === "Supply" ? area.from : area.to) ?? []);
    const labels = ends.find(({ numbers }) => numbers.includes(place));
    return labels && labelCell(labels, labels.numbers.indexOf(place));
  }

  /** Among places, and in a list of open routes, a dash is a blank. So is a word for no limit. */
  private passOverMarks(): void {
    const { blank, closesRoutes } = INPUTS[this.name];
    if (closesRoutes) return;
    const takesDashes = !this.isPerRoute || this.areas.every(({ isInRouteList }) => isInRouteList);
    const [positions] = this.positions;
    positions.forEach((position, entry) => {
      const cell = this.block.cells[position];
      if (typeof cell !== "string") return;
      if ((takesDashes && isNothing(cell)) || (blank === Infinity && NO_LIMIT.test(textOf(cell))))
        positions[entry] = -1;
    });
  }

  /** A route that has a cost for some products only is closed to the others. They are given a cell that says so. */
  private closingUnpricedRoutes(): InputBlock {
    const { block, positions } = this;
    const closed = block.cells.length;
    let count = 0;
    for (let route = 0; route < positions[0].length; route++) {
      const unpriced = positions.filter((own) => own[route] < 0);
      if (unpriced.length === 0 || unpriced.length === positions.length) continue;
      for (const own of unpriced) own[route] = closed;
      count++;
    }
    if (count === 0) return block;
    this.labeller.context.findings.notes.add(
      `On ${counted(count, "route")}, some products have no cost, and so are not sent there.`,
    );
    return joinedBlock([...this.areas.map((area) => area.block), { name: block.name, cells: ["-"] }]);
  }
}

function sameValue(a: Cell, b: Cell): boolean {
  return textOf(a) === textOf(b) || (isNothing(a) && isNothing(b));
}
