// What passes each hub. The formulas repeat model/network/hub-reports.ts.

import { hubReportsOf, type HubFlow, type HubReport } from "../../../model/network/hub-reports";
import { hasHubs } from "../../../model/network/hubs";
import type { CellEntry } from "../../steps";
import type { CopyCells } from "../formulas/context";
import { hubCells, hubFields, productCells, UNUSED_HUB, waitCells, type HubField } from "../formulas/network-cells";
import type { BlockContext } from "./block";
import { throughputEntry } from "./sites";
import type { SummaryTable } from "./summary-table";

const COLUMNS: Readonly<Record<HubField, SummaryTable["columns"][number]>> = {
  hub: { heading: "Hub", holds: "text" },
  product: { heading: "Product", holds: "text" },
  received: { heading: "In", holds: "number" },
  drawn: { heading: "Own stock", holds: "number" },
  sent: { heading: "Out", holds: "number" },
  kept: { heading: "Own demand", holds: "number" },
  throughput: { heading: "Most out", holds: "number" },
  start: { heading: "Starts", holds: "moment" },
  remark: { heading: "Remark", holds: "text" },
};

const FLOWS = ["received", "drawn", "sent", "kept"] as const;

type HubRow = Partial<Record<HubField, CellEntry>>;

export function hubsTable(context: BlockContext): SummaryTable | undefined {
  const { problem, options, plan, calculated } = context;
  if (!hasHubs(problem)) return undefined;
  const { products } = problem;
  const reports = hubReportsOf(problem, options, plan);
  const rowsPerHub = 1 + (products?.length ?? 0);
  const rows = reports.flatMap((report, position): HubRow[] => {
    const hub = problem.sources[report.hub.source];
    const whole = { hub, throughput: throughputEntry(context, report.hub.source), start: startEntry(context, report) };
    const remarkOr = (otherwise: string): CellEntry =>
      calculated(
        isUnused(report) ? UNUSED_HUB : "",
        () => `IF(${unusedFormula(context, position)},"${UNUSED_HUB}",${otherwise})`,
      );
    const imbalance = (product: number): string => imbalanceFormula(context, position, product);
    if (!products) return [{ ...whole, ...flowEntries(context, report, position, 0), remark: remarkOr(imbalance(0)) }];
    return [
      { ...whole, product: "All products", ...totalEntries(context, report.total, position), remark: remarkOr('""') },
      ...products.map(({ name }, k) => ({
        product: name,
        ...flowEntries(context, report, position, k),
        remark: calculated("", () => imbalance(k)),
      })),
    ];
  });
  const fields = hubFields(problem);
  return {
    part: "Hubs",
    caption: "What passes each hub",
    columns: fields.map((field) => COLUMNS[field]),
    rows: rows.map((row) => fields.map((field) => row[field] ?? "")),
    styleOf: (row) => (products && row % rowsPerHub === 0 ? "band" : undefined),
    isIdle: (row, column) =>
      FLOWS.some((field) => field === fields[column]) && isUnused(reports[Math.floor(row / rowsPerHub)]),
  };
}

function isUnused({ total }: HubReport): boolean {
  return FLOWS.every((field) => total[field] === 0);
}

function unusedFormula({ problem }: BlockContext, position: number): string {
  const cells = hubCells(problem);
  return `SUM(${FLOWS.map((field) => cells.at(field, position, 0, problem.products?.length)).join()})=0`;
}

/** "4 missing", or an empty text where what comes in equals what goes out. */
function imbalanceFormula({ problem, quantities }: BlockContext, position: number, product: number): string {
  const [received, drawn, sent, kept] = FLOWS.map((field) => hubCells(problem).at(field, position, product));
  const surplus = `(${received}+${drawn}-${sent}-${kept})`;
  const imbalance = `ROUND(ABS(${surplus}),6)&IF(${surplus}>0," left over"," missing")`;
  return `IF(ABS(${surplus})>1E-8+1E-11*ABS(${quantities.total}),${imbalance},"")`;
}

/** A hub that sends nothing has no start. */
function startEntry({ problem, quantities, inCells, calculated }: BlockContext, report: HubReport): CellEntry {
  const { source } = report.hub;
  return calculated(report.total.sent > 0 ? inCells(report.start) : "", () => {
    const { starts, lastPass } = waitCells(problem);
    return `IF(${quantities.sentBy(source)}>0,IF(${lastPass.at(source)}<0,"Never",${starts.at(source)}),"")`;
  });
}

function totalEntries({ problem, calculated }: BlockContext, total: HubFlow, position: number): HubRow {
  const totalOf = (field: keyof HubFlow): CellEntry =>
    calculated(total[field], () => `SUM(${hubCells(problem).at(field, position, 0, problem.products?.length)})`);
  return { received: totalOf("received"), drawn: totalOf("drawn"), sent: totalOf("sent"), kept: totalOf("kept") };
}

function flowEntries(context: BlockContext, { hub, byProduct }: HubReport, position: number, product: number): HubRow {
  const { problem, copies, calculated } = context;
  const flow = byProduct[product];
  const cells = hubCells(problem);
  const cell = (field: keyof HubFlow): string => cells.at(field, position, product);
  const table = productCells(problem, product);
  const onStock = (copy?: CopyCells): string => copy?.at(hub.source, product) ?? "0";
  const onDemand = (copy?: CopyCells): string => copy?.at(product, hub.destination) ?? "0";
  const hasEndlessStock = problem.supplyRule[hub.source] === ">=";
  const left = `ROUND(${cell("received")}+${onStock(copies.mostSent)}-${cell("sent")},9)`;
  const lacking = `ROUND(${cell("sent")}+${cell("kept")}-${cell("received")},9)`;
  const mostKept = onDemand(copies.mostReceived);
  const kept = hasEndlessStock ? mostKept : `MAX(${onDemand(copies.leastReceived)},MIN(${mostKept},${left}))`;
  const drawn = hasEndlessStock ? lacking : `MIN(${onStock(copies.mostSent)},${lacking})`;
  return {
    received: calculated(flow.received, () => table.receivedBy(hub.destination)),
    drawn: calculated(flow.drawn, () => `MAX(${onStock(copies.leastSent)},${drawn})`),
    sent: calculated(flow.sent, () => table.sentBy(hub.source)),
    kept: calculated(flow.kept, () => kept),
  };
}
