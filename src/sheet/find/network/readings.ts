// Readings with hubs or several products, and of sites without a capacity. Other tables are read in ../candidates.

import { listed } from "../../../model/format";
import type { InputName } from "../../../model/inputs/declarations";
import { sum } from "../../../model/numbers";
import { fullAddressOf, overlap, type Area } from "../../area";
import { keyOf } from "../../cell";
import type { Ranges } from "../../setup";
import { areasOf, targetAt } from "../../target";
import { areaOfFrame } from "../blocks/frames";
import { ampleSupply } from "../candidates/ample-supply";
import { optionalInputsOf } from "../candidates/optional-inputs";
import type { CandidateReading } from "../candidates/ranking";
import { fleetsIn } from "../candidates/round-inputs";
import { isAboutCost, meaningNote } from "../candidates/route-inputs";
import { WEIGHTS } from "../evidence/weights";
import type { BlockInventory } from "../inventory";
import type { TableSearchRequest } from "../proposal";
import { hubCellsOf, hubsOf, withStageBetweenHubs, zerosRefusal } from "./hubs";
import { joinedStages, networksOf, type RouteStage, type StagedNetwork } from "./stages";
import {
  bareStocksAmong,
  choicesAmong,
  isSigned,
  knownAmounts,
  placeInputsOf,
  signsBeforeLines,
  splitByProduct,
  type PlaceInputs,
} from "./place-inputs";
import { numberLinesIn, type NumberLine } from "./number-lines";
import { isByProduct, isHeadedByProduct, productIn, productsAmong, type FoundProducts } from "./products";
import { routeChoicesOf, type RouteChoice } from "./route-choices";
import { routeTablesIn } from "./route-tables";

const MAX_GROUPS = 12;
const MAX_READINGS = 6;

interface NetworkReading extends CandidateReading {
  /** A plain reading of any of these cells would solve only a part of the problem. */
  readonly claims: readonly Area[];
}

interface NetworkSearch {
  readonly inventory: BlockInventory;
  readonly request: TableSearchRequest;
  /** The readings without hubs or products. */
  readonly plain: readonly CandidateReading[];
  readonly groups: readonly (readonly RouteStage[])[];
  readonly linesAlong: (keys: ReadonlySet<string>, stages: readonly RouteStage[]) => NumberLine[];
}

interface FoundNetwork {
  readonly network: StagedNetwork;
  readonly hubs: ReadonlySet<string>;
  readonly products?: FoundProducts;
  readonly inputs: PlaceInputs;
}

export function fromNetworks(
  inventory: BlockInventory,
  request: TableSearchRequest,
  plain: readonly CandidateReading[],
): NetworkReading[] {
  const groups = joinedStages(routeTablesIn(inventory));
  const isInSearch = (stages: readonly RouteStage[]): boolean =>
    stages.flat().some(({ area }) => request.sheets.includes(area.sheet));
  const results = inventory.matrices.flatMap(({ result, area }) => (result ? area : []));
  const fleets = fleetsIn(inventory);
  const linesAlong: NetworkSearch["linesAlong"] = (keys, stages) =>
    numberLinesIn(inventory.grids, keys, [
      ...stages.flat().map(({ area, list }) => (list ? areaOfFrame(list) : area)),
      ...results,
      ...fleets,
    ]);
  const search = { inventory, request, plain, groups, linesAlong };
  return groups
    .filter(isInSearch)
    .slice(0, MAX_GROUPS)
    .flatMap((stages) => networksIn(search, stages))
    .flatMap((found) => readingsOf(search, found))
    .filter(({ identity }, k, all) => all.findIndex((other) => other.identity === identity) === k);
}

function networksIn({ plain, groups, linesAlong }: NetworkSearch, stages: readonly RouteStage[]): FoundNetwork[] {
  const lines = linesAlong(new Set(stages.flatMap(([{ places }]) => [...places[0], ...places[1]])), stages);
  return networksOf(stages, knownAmounts(lines)).flatMap((bare): FoundNetwork[] => {
    const hubs = hubsOf(bare, lines, plain);
    const network = withStageBetweenHubs(bare, hubs, groups);
    const tables = network.stages.flatMap((stage) => stage.tables);
    const inputs = placeInputsOf(lines, network, hubs.size > 0);
    const { Supply = [], Demand = [], SiteCost = [] } = inputs;
    const products = productsAmong(Supply, Demand, tables);
    const isRead = plain.some(({ lead }) => tables.some(({ area }) => overlap(area, lead)));
    const hasBareSites = SiteCost.length > 0 && Supply.length === 0 && !isRead;
    if (Demand.length === 0 || !(hubs.size > 0 || products || hasBareSites)) return [];
    if (!products) return [{ network, hubs, inputs }];
    const prices = linesAlong(new Set(products.names.map(keyOf)), stages).filter(({ role }) => role === "UnitRevenue");
    const { UnitRevenue = [] } = inputs;
    const split = splitByProduct(
      {
        ...inputs,
        Supply: Supply.length > 0 ? Supply : bareStocksAmong(lines, network, products.names),
        UnitRevenue: UnitRevenue.length > 0 ? UnitRevenue : prices,
      },
      products.names,
    );
    return [{ network, hubs, products, inputs: split }];
  });
}

function readingsOf({ inventory, request }: NetworkSearch, found: FoundNetwork): NetworkReading[] {
  const { network, products } = found;
  const tables = network.stages.flatMap((stage) => stage.tables);
  const sheets = [...new Set(tables.map(({ area }) => area.sheet))];
  const routeChoices = sheets
    .filter((sheet) => request.sheets.includes(sheet))
    .flatMap((sheet) =>
      routeChoicesOf(network.stages, {
        sheet,
        products: products?.names ?? [],
        goal: request.goal,
        seemsCost: sheets.some((each) => isAboutCost(inventory, each)) || !!found.inputs.SiteCost?.length,
      }),
    );
  return routeChoices.flatMap((routes) =>
    placeChoicesOf(found, routes)
      .slice(0, MAX_READINGS)
      .map((inputs) => readingOf(inventory, { ...found, inputs }, routes)),
  );
}

/** Every way to take one line for each input and place. */
function placeChoicesOf({ inputs, products }: FoundNetwork, { leads }: RouteChoice): PlaceInputs[] {
  const sheets = leads.map(({ area }) => area.sheet);
  const names = products?.names ?? [];
  const productOf = (line: NumberLine): string =>
    line.titles.map((title) => productIn(title, names)).find(Boolean) ?? "";
  let choices: PlaceInputs[] = [{}];
  for (const [name, lines] of Object.entries(inputs) as [InputName, readonly NumberLine[]][]) {
    const mayDiffer = ["Supply", "Demand", "UnitRevenue"].includes(name);
    const usable = lines.filter((line) => mayDiffer || !isHeadedByProduct(line, names));
    if (usable.length === 0) continue;
    const alternatives = choicesAmong(usable, sheets, mayDiffer ? productOf : () => "");
    choices = choices.flatMap((chosen) =>
      name === "Demand" && chosen.Supply?.some(isSigned)
        ? { ...chosen, Demand: chosen.Supply }
        : alternatives.map((each) => ({ ...chosen, [name]: each })),
    );
  }
  return choices;
}

function readingOf(inventory: BlockInventory, found: FoundNetwork, routes: RouteChoice): NetworkReading {
  const { network, hubs, products, inputs } = found;
  const { Supply = [], Demand = [] } = inputs;
  const { leads, name } = routes;
  const areas = {
    ...Object.fromEntries(Object.entries(inputs).map(([input, lines]) => [input, lines.map(({ area }) => area)])),
    ...(!products &&
      !Supply.some(isSigned) && { SupplyRule: signsBeforeLines(Supply), DemandRule: signsBeforeLines(Demand) }),
    ...routes.areas,
    Hubs: hubCellsOf(hubs, routes),
  };
  const named: Ranges = Object.fromEntries(
    Object.entries(areas).flatMap(([input, some]) => (some.length > 0 ? [[input, targetAt(some)]] : [])),
  );
  const used = Object.values(named).flatMap(areasOf);
  const singles = optionalInputsOf(inventory, [[], []], [], used, {});
  const ample = ampleSupply(sum(Demand.map(({ values }) => sum(values.map((value) => value || 0)))));
  const ranges = { Supply: ample.target, ...singles.ranges, ...named, ...(products && { Products: products.target }) };
  const lead = leads[0].area;
  return {
    lead,
    ranges,
    clues: [{ weight: WEIGHTS.caption, reason: describe(found) }, ...amountClues(inputs)],
    amounts: [],
    identity: JSON.stringify(ranges),
    notes: [
      ...leads.flatMap(({ area, caption }) => meaningNote(area, name, caption?.role)),
      ...(Supply.length > 0 ? bareStockNote(Supply) : [ample.note]),
    ],
    isProfit: network.stages.some(({ tables }) => tables.some(({ caption }) => caption?.role === "UnitRevenue")),
    refusal: productRefusal(lead, found) ?? zerosRefusal(hubs, routes),
    claims: [...used, ...network.stages.flatMap(({ tables }) => tables.map(({ area }) => area))],
  };
}

function bareStockNote(supplies: readonly NumberLine[]): string[] {
  const bare = supplies.filter((line) => !line.role && !isSigned(line)).map(({ area }) => fullAddressOf(area));
  return bare.length > 0 ? [`The supplies are taken from ${listed(bare)}, as no heading says what is there.`] : [];
}

/** One product's stock must never meet another's demand. */
function productRefusal(
  lead: Area,
  { products, inputs: { Supply = [], Demand = [] } }: FoundNetwork,
): string | undefined {
  if (!products) return undefined;
  const isOfOthers = Supply.some((line) => !isByProduct(line, products.names));
  const missing = Demand.length === 0 ? "demands" : isOfOthers && "supplies";
  return missing
    ? `${fullAddressOf(lead)} goes with the products ${listed(products.names)}, but no ${missing} were found for each. ` +
        `Give each product its own row or column of ${missing}, or add a column headed Product.`
    : undefined;
}

function describe({ network, hubs, products }: FoundNetwork): string {
  const spellings = new Map(
    network.stages
      .flatMap(({ tables }) => tables[0].ends)
      .flatMap(({ grid, column, rows }) => rows.map((row) => grid.text(row, column)))
      .map((text) => [keyOf(text), text]),
  );
  const sentences = [
    hubs.size > 0 && `Goods may pass through ${listed([...hubs].map((key) => spellings.get(key) ?? key))}.`,
    products && `The products are ${listed(products.names)}.`,
  ].filter(Boolean);
  return sentences.join(" ") || "The sources are sites with a cost and no capacity.";
}

function amountClues({ Supply = [], Demand = [] }: PlaceInputs): CandidateReading["clues"] {
  const headed = [...new Set([...Supply, ...Demand])].map(
    ({ area, titles }) => `${fullAddressOf(area)} ("${titles[0]}")`,
  );
  return [{ weight: 0, reason: `The amounts are in ${listed(headed)}.` }];
}
