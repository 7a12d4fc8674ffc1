import { openSitesCost } from "../../../model/network/money";
import { hasSites, openSitesIn, siteCostOf, sitesOf } from "../../../model/network/sites";
import { clean, sum } from "../../../model/numbers";
import type { CellEntry } from "../../steps";
import { openSiteCount } from "../formulas/money";
import { absolute, matrixCells } from "../formulas/references";
import type { BlockContext } from "./block";
import type { SummaryTable } from "./summary-table";

type SiteField = "site" | "status" | "sent" | "throughput" | "price" | "cost";

const COLUMNS: Readonly<Record<SiteField, SummaryTable["columns"][number]>> = {
  site: { heading: "Site", holds: "text" },
  status: { heading: "Status", holds: "text" },
  sent: { heading: "Out", holds: "number" },
  throughput: { heading: "Most out", holds: "number" },
  price: { heading: "Cost if open", holds: "money" },
  cost: { heading: "Cost", holds: "money" },
};

/** Blank where the source has no limit. */
export function throughputEntry({ problem, copies, calculated }: BlockContext, source: number): CellEntry {
  const most = problem.throughput[source];
  return most < Infinity ? calculated(most, () => `N(${copies.Throughput?.at(source, 0)})`) : "";
}

/** The sites that were solved as open, then the closed ones, then their total. */
export function sitesTable(context: BlockContext): SummaryTable | undefined {
  const { problem, plan, copies, quantities, calculated } = context;
  if (!hasSites(problem)) return undefined;
  const open = new Set(openSitesIn(problem, plan));
  const sites = [...new Set([...open, ...sitesOf(problem)])];
  const hasPrices = problem.siteCost.some((cost) => cost > 0);
  const isShown: Partial<Record<SiteField, boolean>> = {
    throughput: sites.some((source) => problem.throughput[source] < Infinity),
    price: hasPrices,
    cost: hasPrices,
  };
  const fields = (Object.keys(COLUMNS) as SiteField[]).filter((field) => isShown[field] ?? true);
  const sent = problem.sources.map(() => 0);
  for (const { source, quantity } of plan) sent[source] += quantity;
  const used = matrixCells("Used", problem.sources.length, problem.destinations.length);
  const rows = sites.map((source): Record<SiteField, CellEntry> => {
    const ifOpen = (then: string, otherwise: string): string => `IF(${used.sentBy(source)}>0,${then},${otherwise})`;
    const price = siteCostOf(problem, source);
    const priceCell = `N(${copies.SiteCost?.at(source, 0)})`;
    return {
      site: problem.sources[source],
      status: calculated(open.has(source) ? "Open" : "Closed", () => ifOpen('"Open"', '"Closed"')),
      sent: calculated(clean(sent[source]), () => quantities.sentBy(source)),
      throughput: throughputEntry(context, source),
      price: calculated(price, () => priceCell),
      cost: calculated(open.has(source) ? price : 0, () => ifOpen(priceCell, "0")),
    };
  });
  const sumOf = (field: SiteField): string => `SUM(${absolute("Sites", 2, fields.indexOf(field), sites.length)})`;
  const ofAll = ` of ${sites.length} open`;
  const total: Partial<Record<SiteField, CellEntry>> = {
    site: "Total",
    status: calculated(`${open.size}${ofAll}`, () => `${openSiteCount(context)}&"${ofAll}"`),
    sent: calculated(clean(sum(sites.map((source) => sent[source]))), () => sumOf("sent")),
    cost: calculated(clean(openSitesCost(problem, plan)), () => sumOf("cost")),
  };
  return {
    part: "Sites",
    caption: "Sites",
    columns: fields.map((field) => COLUMNS[field]),
    rows: [...rows, total].map((row) => fields.map((field) => row[field] ?? "")),
    styleOf: (row) => (row === sites.length ? "total" : undefined),
  };
}
