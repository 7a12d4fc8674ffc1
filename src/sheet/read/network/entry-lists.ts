import { fullAddressOf, overlap, type Area } from "../../area";
import type { RangeName } from "../../setup";
import { partsOf } from "../cells/block";
import type { ReadContext } from "../cells/context";
import type { EntryList } from "../layout/layout";
import type { LabelledArea, LineLabels } from "./labelled-area";

const LABEL_NAMES = ["Hubs", "Products", "Sources", "Destinations", "RouteFrom", "RouteTo"] as const;

/** One list for each line of labels, with every area that it labels. The lead's areas must come first. */
export function entryListsOf({ blocks }: ReadContext, areas: readonly LabelledArea[]): EntryList[] {
  const groups = new Map<string, { end: "from" | "to"; labels: LineLabels; line: Area; members: LabelledArea[] }>();
  for (const area of areas) {
    for (const end of ["from", "to"] as const) {
      const labels = area[end];
      if (!labels?.area) continue;
      const key = `${fullAddressOf(labels.area)} ${labels.direction}`;
      const group = groups.get(key) ?? { end, labels, line: labels.area, members: [] };
      groups.set(key, group);
      group.members.push(area);
    }
  }
  return [...groups.values()].flatMap(({ end, labels: { direction }, line, members }): EntryList[] => {
    const [first] = members;
    const isRoutes = !!first.isInRouteList;
    if (isRoutes && end === "to") return [];
    const otherEnd = first[end === "from" ? "to" : "from"]?.area;
    const lines = isRoutes && otherEnd ? [line, otherEnd] : [line];
    const productLine = first.product?.direction === direction ? first.product.area : undefined;
    const namedLabels = LABEL_NAMES.flatMap((name) => (blocks[name] ? partsOf(blocks[name]) : [])).filter(
      ({ area }) =>
        area && area[direction] === line[direction] && [...lines, productLine].some((own) => own && overlap(own, area)),
    );
    const inList = isRoutes
      ? areas.filter((area) => area.isInRouteList && !area.from && area.to?.area === otherEnd)
      : [];
    const parts = [...[...members, ...inList].map(({ block }) => block), ...namedLabels];
    const placeNoun = end === "from" ? "source" : "destination";
    return [
      {
        noun: isRoutes ? "route" : placeNoun,
        block: first.block,
        direction,
        labels: lines,
        otherLabels: isRoutes ? undefined : otherEnd,
        members: [...new Set<RangeName>(parts.map(({ name }) => name))],
        memberAreas: parts.flatMap(({ area }) => area ?? []),
      },
    ];
  });
}
