// The layout of a problem with hubs, sites, products or revenue, or with a name of several areas. Unlike in one plain
// table, no order ties its areas together: each number belongs to the places and the product that its labels name.

import { counted } from "../../../model/format";
import { INPUT_NAMES, INPUTS, type InputName } from "../../../model/inputs/declarations";
import { productSizeFault, vehicleComplaint } from "../../../model/inputs/network-consistency";
import { sizeFault } from "../../../model/limits";
import { indices } from "../../../model/numbers";
import { textOf, type Cell } from "../../cell";
import { isLine, partsOf, type InputBlock } from "../cells/block";
import type { ReadContext } from "../cells/context";
import { hopPositions } from "../layout/hops";
import type { InputLayout, PositionedInput } from "../layout/layout";
import { noteRepeatedNames } from "../layout/spellings";
import { hasSignedAmounts, placesWithAmounts, splitBySign } from "./amounts";
import { EntryPlacer } from "./entries";
import { entryListsOf } from "./entry-lists";
import { inputAreasOf, type RouteAreas } from "./input-areas";
import { isNothing, isNothingOrZero, isOneTable, type LabelledArea, type LineLabels } from "./labelled-area";
import { Labeller } from "./labeller";
import { addLocatedPlaces, networkLocations } from "./locations";
import { noteDoubts } from "./doubts";
import { orientedLike } from "./orientation";
import { ProductMatcher } from "./product-matcher";
import { leadAreasOf, routeListsOf, type RouteEndAreas } from "./routes";
import { sidesOf, type NetworkSides } from "./sides";

const NETWORK_NAMES = INPUT_NAMES.filter((name) => INPUTS[name].group === "network");

/** "other" for a plain problem, and undefined after a fault. */
export async function networkLayout(context: ReadContext): Promise<InputLayout | "other" | undefined> {
  const { blocks, findings, lead } = context;
  const products = await productsOf(context);
  const used = NETWORK_NAMES.filter((name) => (name === "Products" ? products : blocks[name]));
  const hasSeveralAreas = Object.values(blocks).some((block) => block?.parts);
  if (used.length === 0 && !hasSeveralAreas && !hasSignedAmounts(context)) return "other";
  refuseVehicles(context, used);
  const { Supply, Demand, [lead]: leadBlock } = blocks;
  if (!Supply || !Demand || !leadBlock || findings.hasFaults) return undefined;

  const labeller = new Labeller(context, products);
  const lists = routeListsOf(labeller);
  if (!lists) return undefined;
  if (lead === "SourceLocation") await addLocatedPlaces(labeller);
  const leadAreas = lead === "SourceLocation" ? [] : await leadAreasOf(labeller, leadBlock, lists);
  if (findings.hasFaults) return undefined;
  const amounts = await amountsOf(routeAreasOf(labeller, lists, leadAreas), leadAreas, Supply, Demand);
  if (findings.hasFaults) return undefined;
  // In one table without hubs, a place with an amount of 0 keeps its row or column, as in a plain problem.
  const keepsZeros = isOneTable(leadAreas) && !blocks.Hubs && !hasSignedAmounts(context);
  const isAmount = (cell: Cell): boolean => !(keepsZeros ? isNothing(cell) : isNothingOrZero(cell));
  const sides = sidesOf(
    labeller,
    leadAreas,
    placesWithAmounts(amounts.Supply, isAmount),
    placesWithAmounts(amounts.Demand, isAmount),
  );
  checkSize(labeller, sides, leadBlock);
  if (findings.hasFaults) return undefined;
  return layoutOf(routeAreasOf(labeller, lists, sides.routes), sides, {
    ...amounts,
    ...(leadAreas.length > 0 && { [lead]: sides.routes }),
  });
}

/** A workbook may have the name Products for a purpose of its own. It counts where the amounts are given by product. */
async function productsOf(context: ReadContext): Promise<ProductMatcher | undefined> {
  const { Products, Supply, Demand } = context.blocks;
  if (!Products || !Supply || !Demand) return undefined;
  const products = new ProductMatcher(context, Products);
  const tooMany = productSizeFault(products.names.length);
  const labeller = new Labeller(context, products);
  for (const amounts of products.names.length > 0 ? [Supply, Demand] : []) {
    const margins = await labeller.marginsOf(partsOf(amounts)[0]);
    const isByProduct =
      products.names.length === 1 || amounts.parts || !isLine(amounts) || margins.some(({ product }) => product);
    if (isByProduct) return tooMany ? context.findings.fault("Products", Products.area, tooMany) : products;
  }
  context.findings.notes.add("Products is not used, as no label of Supply or Demand names one of them.");
  return undefined;
}

/** These two would otherwise get faults about their labels first. The model refuses the other inputs for vehicles. */
function refuseVehicles({ blocks, findings }: ReadContext, used: readonly InputName[]): void {
  for (const name of ["BetweenTime", "Fleet"] as const) {
    if (blocks[name] && used.length > 0) findings.fault(name, blocks[name].area, vehicleComplaint(used));
  }
}

function routeAreasOf(labeller: Labeller, lists: readonly RouteEndAreas[], lead: readonly LabelledArea[]): RouteAreas {
  const { Sources, Destinations } = labeller.context.blocks;
  const inOrderOf = (block: InputBlock | undefined, direction: LineLabels["direction"]): LineLabels | undefined => {
    const texts = block?.cells.map(textOf);
    return texts && { direction, texts, numbers: texts.map((text) => labeller.places.add(text)) };
  };
  const order = isOneTable(lead)
    ? lead[0]
    : { from: inOrderOf(Sources, "rows"), to: inOrderOf(Destinations, "columns") };
  return { labeller, lists, order };
}

async function amountsOf(
  routes: RouteAreas,
  lead: readonly LabelledArea[],
  supply: InputBlock,
  demand: InputBlock,
): Promise<Record<"Supply" | "Demand", LabelledArea[]>> {
  const { context, products } = routes.labeller;
  const Supply = await inputAreasOf(routes, "Supply", supply);
  const amounts = hasSignedAmounts(context)
    ? await splitBySign(context, Supply, lead)
    : { Supply, Demand: await inputAreasOf(routes, "Demand", demand) };
  for (const { block, product } of products && products.names.length > 1
    ? [...amounts.Supply, ...amounts.Demand]
    : []) {
    if (!product && block.area)
      context.findings.fault(
        block.name,
        block.area,
        "does not say which product it is for. Put the product's name in its heading, or beside each number.",
      );
  }
  return amounts;
}

function checkSize({ context, products }: Labeller, { sources, destinations }: NetworkSides, lead: InputBlock): void {
  const m = sources.length;
  const n = destinations.length;
  const isEmpty =
    m * n === 0 &&
    `gives ${counted(m, "source")} and ${counted(n, "destination")}. Enter at least one route, and label its places.`;
  const complaint = isEmpty || sizeFault(m, n);
  const tooMany = products && productSizeFault(products.names.length, { m, n });
  if (complaint) context.findings.fault(lead.name, lead.area, complaint);
  else if (tooMany) context.findings.fault("Products", context.blocks.Products?.area, tooMany);
}

/** `known` are the inputs whose areas have their labels already. */
async function layoutOf(
  routes: RouteAreas,
  sides: NetworkSides,
  known: Partial<Record<InputName, readonly LabelledArea[]>>,
): Promise<InputLayout> {
  const { labeller } = routes;
  const { context, places, products } = labeller;
  const { blocks, findings, lead } = context;
  const namesOf = (some: Iterable<number>): string[] => Array.from(some, (place) => places.names[place]);
  const sources = namesOf(sides.sources);
  const destinations = namesOf(sides.destinations);
  const senders = new Set(sides.sources);
  const receivers = new Set(sides.destinations);
  const inputs: PositionedInput[] = [];
  const labelled = [...sides.routes];
  for (const name of INPUT_NAMES) {
    const block = blocks[name];
    const { per, holds } = INPUTS[name];
    if (!block || holds === "location" || holds === "list") continue;
    const add = (positions: ArrayLike<number> | undefined): unknown =>
      positions && inputs.push({ name, block, positions, isLead: false });
    if (name === "Hubs") add([...sides.hubs.values()]);
    else if (name === "Products") add(products?.positions);
    else if (per === "problem")
      add(block.cells.length === 1 ? [0] : findings.fault(name, block.area, "has several cells. Point it at one."));
    else if (per === "hop") {
      const kept = indices(destinations.length);
      add(
        await hopPositions(context, block, { span: kept.length, kept, labels: destinations, aliases: [destinations] }),
      );
    } else if (holds !== "label") {
      const areas =
        known[name] ??
        (await inputAreasOf(routes, name, block)).map((area) =>
          orientedLike(
            area,
            sides.routes,
            (place) => senders.has(place),
            (place) => receivers.has(place),
          ),
        );
      if (name !== lead) labelled.push(...areas);
      if (areas.length > 0) inputs.push(...new EntryPlacer(labeller, sides, name, areas).place());
    }
  }
  noteRepeatedNames(findings, places.names);
  noteDoubts(labeller, sides, inputs, labelled);

  const [first] = sides.routes;
  const isTransposed = isOneTable(sides.routes) && first.from?.direction === "columns";
  if (isTransposed) findings.notes.add("The rows of the table are taken as destinations, and its columns as sources.");
  const isOneList =
    sides.routes.length === 1 && first.isInRouteList && inputs.filter(({ isLead }) => isLead).length === 1;
  return {
    sources,
    destinations,
    isTransposed,
    positions: {},
    rowOfRoute: isOneList ? Int32Array.from(inputs.find(({ isLead }) => isLead)?.positions ?? []) : undefined,
    lists: entryListsOf(context, labelled),
    network: {
      inputs,
      texts: { Hubs: namesOf(sides.hubs.keys()), Products: products?.names },
      locations: await networkLocations(routes, sides),
    },
  };
}
