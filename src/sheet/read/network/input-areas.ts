// Labels the areas of every input but the lead, by the places that the routes have named.

import { INPUTS, type InputName } from "../../../model/inputs/declarations";
import { indices } from "../../../model/numbers";
import { overlap } from "../../area";
import { textOf } from "../../cell";
import { isLine, partsOf, type InputBlock } from "../cells/block";
import { cellOfLine, otherDirection } from "../cells/direction";
import { extendedPairs, similarPairs } from "../text/similar-names";
import type { NearbyLine } from "./label-search";
import { lengthOf, placeLabelsOf, type LabelledArea, type LineLabels } from "./labelled-area";
import type { Labeller, Margin } from "./labeller";
import { alongside, asListColumn, listLevelWith, type RouteEndAreas } from "./routes";

/** What is known of the routes when the other inputs are labelled. */
export interface RouteAreas {
  readonly labeller: Labeller;
  readonly lists: readonly RouteEndAreas[];
  /** The places by which an area without labels is taken, where one table or `Sources` gives them an order. */
  readonly order: { readonly from?: LineLabels; readonly to?: LineLabels };
}

export async function inputAreasOf(routes: RouteAreas, name: InputName, input: InputBlock): Promise<LabelledArea[]> {
  const parts = partsOf(input);
  const label = INPUTS[name].per === "route" ? routeArea : placeArea;
  const labelled = await Promise.all(parts.map((block) => label(routes, name, block, parts.length === 1)));
  const areas = labelled.filter((area) => area !== undefined);
  return INPUTS[name].byProduct ? withProductsInOrder(routes.labeller, name, areas) : areas;
}

/** A row, a column or a cell with a number for each of some places, or a table of places and products. */
async function placeArea(
  { labeller, lists, order }: RouteAreas,
  name: InputName,
  block: InputBlock,
  isOnly: boolean,
): Promise<LabelledArea | undefined> {
  const { findings, blocks } = labeller.context;
  const { per, required, holds } = INPUTS[name];
  const end = per === "source" ? "from" : "to";
  const margins = await labeller.marginsOf(block);
  const withProduct = async (area: LabelledArea): Promise<LabelledArea> => ({
    ...area,
    product: await labeller.productOf(area, margins),
  });
  if (isOnly && block.cells.length === 1 && holds !== "location" && !(required && block.area)) {
    const own = placeOfOneCell(labeller, margins);
    if (own && !isOnlyHub(labeller, own))
      findings.notes.add(`${name} is one cell, labelled ${own.texts[0]}, so it holds for that place alone.`);
    return { block, [end]: own };
  }

  const list = listLevelWith(lists, block);
  const ends = [list?.from.area, list?.to.area];
  const ownMargins = margins.map((margin) => ({
    ...margin,
    lines: margin.lines.filter((line) => !ends.some((area) => area && overlap(area, line.area))),
  }));
  const labels = ownMargins
    .filter(({ direction }) => lengthOf(block, direction) > 1 || block.cells.length === 1 || labeller.products)
    .flatMap((margin) => labeller.knownPlaces(nearestIfSingle(margin)) ?? [])
    .sort((a, b) => b.texts.length - a.texts.length)
    .at(0);
  if (labels) return withProduct({ block, [end]: labels });
  if (list) return withProduct({ block, [end]: list[end], isInRouteList: true });

  // The amounts come before the table's orientation is known, so they may fit its other side.
  const sides = [order[end], ...(required ? [order[end === "from" ? "to" : "from"]] : [])];
  const inOrder = sides.flatMap((side) => (side && inOrderOf(side, block, margins, labeller)) ?? []).at(0);
  if (inOrder && (isOnly || labeller.products)) {
    const own = margins.find(({ direction }) => direction === inOrder.direction)?.lines[0];
    if (own?.isWords) checkOrder(labeller, name, own, inOrder);
    return withProduct({ block, [end]: inOrder });
  }
  const isByProduct = !!blocks.Products && isLine(block) && margins.some(({ product }) => product);
  const fix = isByProduct
    ? "It needs a number for each place and product."
    : "Put each place's name beside its number.";
  return findings.fault(name, block.area, `has no labels beside it that match the places of the routes. ${fix}`);
}

/** Labels that are not those of the places may still show, by their likeness, that the order is another. */
function checkOrder({ context: { findings } }: Labeller, name: InputName, own: NearbyLine, order: LineLabels): void {
  const count = own.texts.length;
  const names = [...own.texts, ...order.texts];
  const alike = [...similarPairs(names), ...extendedPairs(names)].filter(
    ({ first, second }) => first < count && second >= count,
  );
  const inPlace = new Set(alike.filter(({ first, second }) => second - first === count).map(({ first }) => first));
  for (const { first, second } of alike.filter((pair) => !inPlace.has(pair.first)))
    findings.fault(
      name,
      cellOfLine(own.area, first),
      `says "${names[first]}", which is nearly "${names[second]}". If they are one place, spell them alike.`,
    );
  findings.notes.add(`${name} is taken in order, as the labels beside it are not those of the places.`);
}

/** Above one column stands its heading, and whatever is further up belongs to another block. */
function nearestIfSingle(margin: Margin): Margin {
  const { lines, direction } = margin;
  if (lines[0]?.texts.length !== 1 || direction === "rows") return margin;
  return { ...margin, lines: lines.slice(0, 1).filter(({ isApart }) => !isApart) };
}

/** One cell stands for all places, unless it is in the row of one, or in the column of the only hub. */
function placeOfOneCell(labeller: Labeller, [rows, columns]: readonly Margin[]): LineLabels | undefined {
  const beside = rows.lines.filter(({ isApart, isWords }) => isWords && !isApart).slice(0, 1);
  const above = labeller.knownPlaces(nearestIfSingle(columns));
  return labeller.knownPlaces({ ...rows, lines: beside }) ?? (above && isOnlyHub(labeller, above) ? above : undefined);
}

function isOnlyHub({ context, places }: Labeller, { numbers }: LineLabels): boolean {
  const hubs = context.blocks.Hubs?.cells ?? [];
  return hubs.length > 0 && hubs.every((hub) => places.find(textOf(hub)) === numbers[0]);
}

/** A list may have the table's blank spacers, or leave them out. A square of places and products fits two ways. */
function inOrderOf(
  side: LineLabels,
  block: InputBlock,
  margins: readonly Margin[],
  { products, places }: Labeller,
): LineLabels | undefined {
  const fits = margins.flatMap(({ direction, product }) => {
    const length = lengthOf(block, direction);
    const numbers = length === side.numbers.length ? side.numbers : side.numbers.filter((place) => place >= 0);
    const width = lengthOf(block, otherDirection(direction));
    const isFit = numbers.length === length && (width === 1 || width === products?.names.length);
    return isFit && !(product && length > 1)
      ? [{ direction, numbers, texts: numbers.map((place) => places.names[place] ?? "") }]
      : [];
  });
  return fits.find(({ direction }) => direction === side.direction) ?? fits.at(0);
}

/** A column of a list of routes or a table. Revenues may also be for destinations, and money for products alone. */
async function routeArea(
  routes: RouteAreas,
  name: InputName,
  block: InputBlock,
  isOnly: boolean,
): Promise<LabelledArea | undefined> {
  const { labeller, lists, order } = routes;
  const { orPerSource, orPerDestination, byProduct } = INPUTS[name];
  if (isOnly && block.cells.length === 1 && name !== "CurrentPlan") return { block };
  const margins = await labeller.marginsOf(block);
  const withProduct = async (area: LabelledArea): Promise<LabelledArea> => ({
    ...area,
    product: await labeller.productOf(area, margins),
  });
  const list = listLevelWith(lists, block);
  const [from, to] = margins.map((margin) => labeller.knownPlaces(nearestIfSingle(margin)));
  const isOwnList =
    orPerDestination &&
    from &&
    ![list?.from, list?.to].some((end) => end?.area && from.area && overlap(end.area, from.area));
  if (list && !isOwnList) return asListColumn(labeller, block, list);
  if (from && to) return withProduct({ block, from, to });

  const hasShape = (down?: LineLabels, across?: LineLabels): boolean =>
    lengthOf(block, "rows") === down?.numbers.length && lengthOf(block, "columns") === across?.numbers.length;
  const [down, across] = order.from?.direction === "columns" ? [order.to, order.from] : [order.from, order.to];
  const agrees = (own?: LineLabels, usual?: LineLabels): boolean =>
    !own || own.numbers.every((place, k) => place === usual?.numbers[k]);
  const isByProduct = margins.some(({ product }) => product && product.texts.length > 1);
  if (hasShape(down, across) && agrees(from, down) && agrees(to, across) && !isByProduct)
    return withProduct({
      block,
      from: down && { ...down, area: from?.area },
      to: across && { ...across, area: to?.area },
    });

  const side = orPerDestination ? "to" : orPerSource && "from";
  if (side && (from ?? to)) return withProduct({ block, [side]: from ?? to });
  const product = byProduct && !from && !to ? await labeller.productOf({ block }, margins) : undefined;
  if (product && block.cells.length === product.texts.length) return { block, product };
  if (lists.length === 1 && isOnly && isLine(block) && block.cells.length === lists[0].from.texts.length)
    return asListColumn(labeller, block, alongside(lists[0], block));
  const usual = side ? order[side] : undefined;
  const inOrder = side && usual && inOrderOf(usual, block, margins, labeller);
  if (inOrder) return withProduct({ block, [side]: inOrder });
  const fix =
    lists.length > 0
      ? "Point it at the same rows as RouteFrom and RouteTo"
      : "Label its rows and columns with the names of the places";
  return labeller.context.findings.fault(name, block.area, `does not say which routes its numbers are for. ${fix}.`);
}

/** Where no label names a product, there may be as many columns, rows or areas as products. */
function withProductsInOrder(labeller: Labeller, name: InputName, areas: LabelledArea[]): LabelledArea[] {
  const { products, context } = labeller;
  if (!products || products.names.length < 2 || areas.some(({ product }) => product)) return areas;
  const { names } = products;
  const byLine = areas.map((area): LabelledArea => {
    const places = area.from && area.to ? undefined : placeLabelsOf(area);
    const direction = places && otherDirection(places.direction);
    if (!direction || lengthOf(area.block, direction) !== names.length) return area;
    return { ...area, product: { direction, numbers: indices(names.length), texts: names } };
  });
  const isByLine = byLine.some(({ product }) => product);
  if (!isByLine && !(INPUTS[name].required && areas.length === names.length)) return areas;
  context.findings.notes.add(`No label of ${name} names a product, so it is taken in the order of Products.`);
  return isByLine ? byLine : areas.map((area, k) => ({ ...area, product: labeller.oneProduct(area.block, k) }));
}
