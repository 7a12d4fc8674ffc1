// The model of a network as an analyst would write it, without the limits and rows with which `tmin export` strengthens
// it. It covers what the benchmark's networks use: one product, fixed demands, and with times no route between hubs.

import { readFileSync } from "node:fs";
import { problemFromJson } from "../src/files/json";
import { hubAtDestination, hubAtSource } from "../src/model/network/hubs";
import { siteCostOf } from "../src/model/network/sites";
import { indices, sum } from "../src/model/numbers";
import { hasTimes, onRoute } from "../src/model/problem";
import { fixedTimeOn, timePerUnit } from "../src/model/schedule/route";
import { modelFile } from "../src/solver/mip/highs/file-formats";
import { minus, ModelBuilder, plus, times, type LinearExpression } from "../src/solver/mip/highs/model";
import type { Instance } from "./instances";

/** In LP format. With a deadline, it minimises the total time. */
export function plainModel({ name, file, criterion, flags = [] }: Instance, deadline?: number): string {
  const problem = problemFromJson(JSON.parse(readFileSync(file, "utf8")));
  const { supply, demand, throughput, travelTime } = problem;
  const builder = new ModelBuilder();
  const everything = sum(demand);
  const mostSent = supply.map((stock, i) => Math.min(throughput[i], hubAtSource(problem, i) ? everything : stock));
  const mostReceived = demand.map((need, j) => (hubAtDestination(problem, j) ? everything : need));
  const finish = hasTimes(problem) ? plus(builder.column("z", deadline ?? Infinity, false)) : [];
  const starts = supply.map((_, i) =>
    hasTimes(problem) && hubAtSource(problem, i) ? plus(builder.column(`s_${i}`, Infinity, false)) : [],
  );
  const sent = supply.map((): LinearExpression[] => []);
  const received = demand.map((): LinearExpression[] => []);
  const costs: LinearExpression[] = [];
  const durations: LinearExpression[] = [];

  for (const route of indices(travelTime.length).filter((each) => travelTime[each] < Infinity)) {
    const i = Math.floor(route / demand.length);
    const j = route % demand.length;
    // Loads that take no time come out whole by themselves.
    const load = flags.includes("--single-source")
      ? plus(builder.binary(`a_${i}_${j}`), demand[j])
      : plus(builder.column(`x_${i}_${j}`, Infinity, hasTimes(problem)));
    sent[i].push(load);
    received[j].push(load);
    costs.push(times(onRoute(problem.unitCost, route) + problem.handlingCost[i], load));
    if (!hasTimes(problem) && problem.routeCost === 0) continue;

    const used = builder.binary(`y_${i}_${j}`);
    builder.atMost(`link_${i}_${j}`, [...load, ...minus(used, Math.min(mostSent[i], mostReceived[j]))], 0);
    costs.push(plus(used, onRoute(problem.routeCost, route)));
    if (!hasTimes(problem)) continue;

    const next = hubAtDestination(problem, j);
    if (next && hubAtSource(problem, i)) throw new Error(`${name} has times and a route between hubs.`);
    const duration = [...plus(used, fixedTimeOn(problem, route)), ...times(timePerUnit(problem, i, j), load)];
    durations.push(duration);
    builder.atMost(`time_${i}_${j}`, [...starts[i], ...duration, ...times(-1, next ? starts[next.source] : finish)], 0);
  }

  for (const [i, loads] of sent.entries()) {
    if (siteCostOf(problem, i) > 0) {
      const isOpen = builder.binary(`u_${i}`);
      builder.atMost(`site_${i}`, [...loads.flat(), ...minus(isOpen, mostSent[i])], 0);
      costs.push(plus(isOpen, siteCostOf(problem, i)));
    } else builder.atMost(`sent_${i}`, loads.flat(), mostSent[i]);
  }
  for (const [j, loads] of received.entries()) {
    const hub = hubAtDestination(problem, j)?.source;
    if (hub === undefined) builder.equal(`demand_${j}`, loads.flat(), demand[j]);
    else
      builder.between(
        `hub_${j}`,
        demand[j] - supply[hub],
        [...loads.flat(), ...times(-1, sent[hub].flat())],
        demand[j],
      );
  }
  const timeGoal = deadline === undefined ? finish : durations.flat();
  return modelFile(builder.minimising(criterion === "cost" ? costs.flat() : timeGoal), "lp", { name, comments: [] });
}
