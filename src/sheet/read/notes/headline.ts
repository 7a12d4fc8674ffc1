import { grouped, showNumber } from "../../../model/format";
import { hubAtDestination, hubAtSource } from "../../../model/network/hubs";
import { sum } from "../../../model/numbers";
import type { Problem } from "../../../model/problem";
import { partOf } from "../../area";
import { textOf } from "../../cell";
import type { ReadContext } from "../cells/context";
import type { EntryList } from "../layout/layout";
import { cellsIn, headingsOf } from "../values/headings";

// Only English nouns, since the line is in English and must make their plurals.
const SOURCES = /^(depot|plant|factory|supplier|mine|mill|farm|quarry|refinery|bakery|dairy|brewery|base|origin)$/;
const DESTINATIONS = /^(shop|store|customer|client|market|branch|outlet|retailer|hospital|school|pharmacy|station)$/;
const EITHER = /^(warehouse|site|city|town|port|hub|centre|center)$/;
const UNIT =
  /(?<!\p{L})(cases|pallets|boxes|crates|cartons|parcels|units|items|pieces|pcs|bags|barrels|containers|loads|truckloads|tonnes|tons|kg|lbs?|litres|liters|gallons|m3|m³|szt|palet[ya]?|paletten|palettes|palés|paletes|stück|kisten|caisses|cajas|caixas|toneladas|шт|паллет\p{L}*|тонн\p{L}*|(?<=[([]|, )[tlт](?=[)\]]|$))(?!\p{L})/iu;

/** In a network, a title may use these for the hubs. */
const mayBeHub = (noun: string): boolean => noun === "depot" || EITHER.test(noun);

/** The known nouns for places in some texts, in the singular. */
const nounsIn = (texts: readonly string[]): string[] =>
  texts
    .flatMap((text) => text.toLowerCase().match(/\p{L}+/gu) ?? [])
    .map((word) => word.replace(/ies$/, "y").replace(/(?<=ch)es$|s$/, ""))
    .filter((noun) => [SOURCES, DESTINATIONS, EITHER].some((known) => known.test(noun)));

function countedNoun(count: number, noun: string): string {
  const plural = noun.replace(/y$/, "ie").replace(/ch$/, "che") + "s";
  return `${grouped(String(count))} ${count === 1 ? noun : plural}`;
}

/** "6 depots, 40 shops, 1,240 cases", as far as the headings give the words. */
export async function headlineOf(context: ReadContext, problem: Problem, lists: readonly EntryList[]): Promise<string> {
  const { blocks, lead } = context;
  const table = blocks[lead]?.area;
  const cellsAbove = table && (await cellsIn(context, partOf(table, -4, -2, 4, 4)));
  // A scenario's title has the name of a sheet in it, which says nothing of the places.
  const titles = (cellsAbove?.toReversed().flat().map(textOf) ?? []).filter((text) => !text.startsWith("A copy of "));
  // A noun that all of one side's labels share, or else one in the heading of those labels.
  const ownNoun = async (side: EntryList["noun"], labels: readonly string[]): Promise<string | undefined> => {
    const own = lists.filter(({ noun }) => noun === side);
    // In a network, the list with the amounts is about this side alone, where another may be about the hubs.
    const list = own.find(({ members }) => members.includes(side === "source" ? "Supply" : "Demand")) ?? own.at(0);
    const isOfTable = list?.block === blocks[lead] || list?.block.name === lead;
    const line = list?.labels.at(0) ?? blocks[side === "source" ? "RouteFrom" : "RouteTo"]?.area;
    // A table's corner is about both sides.
    const headings = line && !isOfTable ? [...(await headingsOf(context, line)), line.sheet] : [];
    const isShared = (noun: string): boolean => labels.every((label) => label.toLowerCase().includes(noun));
    const wrong = side === "source" ? DESTINATIONS : SOURCES;
    return [...nounsIn(labels.slice(0, 1)).filter(isShared), ...nounsIn(headings)].find((noun) => !wrong.test(noun));
  };
  const nounInTitles = (known: RegExp, other?: string): string | undefined =>
    nounsIn(titles).find((noun) => known.test(noun) && noun !== other && !(problem.hubs.length > 0 && mayBeHub(noun)));
  const hubs = problem.hubs.length;
  const sources = problem.sources.filter((_, k) => !hubAtSource(problem, k));
  const destinations = problem.destinations.filter((_, k) => !hubAtDestination(problem, k));
  const ownSource = await ownNoun("source", sources);
  const ownDestination = await ownNoun("destination", destinations);
  const source = ownSource ?? nounInTitles(SOURCES) ?? nounInTitles(EITHER, ownDestination) ?? "source";
  const destination = ownDestination ?? nounInTitles(DESTINATIONS) ?? nounInTitles(EITHER, source) ?? "destination";

  const unitTexts: string[] = [];
  for (const { area, cells } of [blocks.Demand, blocks.Supply].flatMap((block) => block ?? [])) {
    // "12 t" becomes ", t", since a unit of one letter counts only after a comma or a bracket.
    unitTexts.push(textOf(cells[0]).replace(/^[\d\s.,]+/, ", "));
    if (area) unitTexts.push(...(await headingsOf(context, area)));
  }
  const inTitles = titles.flatMap((title) => /\bin \p{L}+/u.exec(title) ?? []);
  const unit = [...unitTexts, ...inTitles].map((text) => UNIT.exec(text)?.[0].toLowerCase()).find(Boolean);
  return [
    ...(sources.length > 0 ? [countedNoun(sources.length, source)] : []),
    ...(hubs > 0 ? [countedNoun(hubs, "hub")] : []),
    ...(destinations.length > 0 ? [countedNoun(destinations.length, destination)] : []),
    ...(problem.products ? [countedNoun(problem.products.length, "product")] : []),
    `${grouped(showNumber(sum(problem.demand)))} ${unit ?? "in demand"}`,
  ].join(", ");
}
