// What counts against each supply and toward each demand. At a hub, that leaves out what only passes through.

import { balancesOf } from "../../../model/network/balances";
import { hubReportsOf } from "../../../model/network/hub-reports";
import { clean } from "../../../model/numbers";
import { productsOf } from "../../../model/problem";
import { partOf } from "../../area";
import { hasBalances, hubCells, productCells } from "../formulas/network-cells";
import type { Report } from "../report";
import { styled, type BlockContext, type PlanBlock } from "./block";

/** For each product, by source and by destination. */
export function netAmounts({ problem, options, plan }: Report): { sent: number[]; received: number[] }[] {
  const reports = hubReportsOf(problem, options, plan);
  return balancesOf(problem, plan).map((balance, product) => {
    const sent = balance.sent.map(clean);
    const received = balance.received.map(clean);
    for (const { hub, byProduct } of reports) {
      sent[hub.source] = byProduct[product].drawn;
      received[hub.destination] = byProduct[product].kept;
    }
    return { sent, received };
  });
}

/** Laid out as `balanceCells` says. */
export function balancesBlock(context: BlockContext): PlanBlock | undefined {
  const { problem, calculated } = context;
  if (!hasBalances(problem)) return undefined;
  const { sources, destinations, hubs } = problem;
  const names = productsOf(problem).map(({ name }) => name || "Quantity");
  const amounts = netAmounts(context);
  const atHubs = hubCells(problem);
  const sentCell = (product: number, i: number): string => {
    const hub = hubs.findIndex(({ source }) => source === i);
    return hub < 0 ? productCells(problem, product).sentBy(i) : atHubs.at("drawn", hub, product);
  };
  const receivedCell = (product: number, j: number): string => {
    const hub = hubs.findIndex(({ destination }) => destination === j);
    return hub < 0 ? productCells(problem, product).receivedBy(j) : atHubs.at("kept", hub, product);
  };
  return {
    part: "Balances",
    gap: 1,
    isAnchored: true,
    entries: [
      ["What each place draws and keeps, for the checks"],
      ["From its supply", ...names],
      ...sources.map((label, i) => [label, ...amounts.map(({ sent }, k) => calculated(sent[i], () => sentCell(k, i)))]),
      ["For its demand", ...destinations],
      ...amounts.map(({ received }, k) => [
        names[k],
        ...received.map((amount, j) => calculated(amount, () => receivedCell(k, j))),
      ]),
    ],
    looks: (area) => [
      styled(partOf(area, 0, 0), "heading"),
      styled(partOf(area, 1, 0, area.rows - 1), "label"),
      styled(partOf(area, 1, 1, 1, names.length), "header"),
      styled(partOf(area, sources.length + 2, 1, 1, destinations.length), "header"),
    ],
  };
}
