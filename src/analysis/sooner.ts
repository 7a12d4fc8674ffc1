import { atMost, clean, sum } from "../model/numbers";
import type { Options } from "../model/options";
import { hasTimes, type Problem } from "../model/problem";
import { isSolved, type Bottleneck, type Explanation, type Suggestion } from "../model/result";
import { justBefore } from "../model/route";
import { listed, showApart, showNumber, showTime } from "../model/words";
import { Ledger } from "../solver/core/ledger";
import { byDeadline, networkOf, type Network } from "../solver/core/network";
import type { Runtime } from "../solver/core/task";
import { findEarliest } from "../solver/flow/earliest";
import { findFlow } from "../solver/flow/flow";
import { labelOf, routeName, shortfallOf, type Shortfall } from "../solver/flow/shortfall";
import { solve } from "../solver/solve";
import { changesFor, edited } from "./changes";

/** Why no plan is sooner than one that ends at `latest`. It reports at once, and again with each change that helps. */
export async function whyNotSooner(
  problem: Problem,
  options: Options,
  latest: number,
  runtime: Runtime,
  report: (explanation: Explanation) => void = () => undefined,
): Promise<Explanation> {
  if (!hasTimes(problem))
    return { sentences: ["Only costs are given, so no plan is sooner than another."], suggestions: [] };
  const network = networkOf(problem, options);
  const earliest = findEarliest(network);
  if ("starved" in earliest || latest === 0)
    return { sentences: ["Nothing can be sooner: no delivery takes any time."], suggestions: [] };
  const tMin = clean(earliest.time);
  if (tMin === 0) return { sentences: aboutThisPlan(network, latest, tMin), suggestions: [] };
  // A fractional shortfall shrinks to nothing as the time nears t_min, so it is taken a little earlier.
  const by = network.whole ? justBefore(tMin) : Number((0.99 * tMin).toPrecision(3));
  const flow = findFlow(byDeadline(network, by));
  const shortfall = shortfallOf(network, "starved" in flow ? flow.starved : [], by);
  const sentences = [...aboutThisPlan(network, latest, tMin), ...describe(network, shortfall, by, tMin)];
  const bottleneck: Bottleneck = {
    earliest: tMin,
    by,
    side: shortfall.places[0] < network.sourceCount ? "sources" : "destinations",
    places: shortfall.places.map((place) => labelOf(network, place)),
    need: shortfall.need,
    served: shortfall.served,
  };
  let explanation: Explanation = { sentences, bottleneck, suggestions: [] };
  report(explanation);

  const fastest: Options = { ...options, minimize: "latest", tieBreakers: [], deadline: null, method: "auto" };
  const tMinOf = async (changed: Problem): Promise<number> => {
    const result = await solve(new Ledger(changed, fastest), runtime);
    return isSolved(result) && result.status === "optimal" ? result.figures.latest : NaN;
  };
  const toBeat = problem.budget < Infinity ? await tMinOf(problem) : tMin;
  for (const kind of changesFor(network, shortfall, tMin)) {
    let best: Suggestion | undefined;
    for (const change of kind) {
      if (Date.now() >= runtime.endsAt) break;
      const time = await tMinOf(edited(problem, change.edits));
      if (time < justBefore(best?.latest ?? toBeat)) best = { ...change, latest: time };
    }
    if (!best) continue;
    explanation = {
      ...explanation,
      suggestions: [...explanation.suggestions, best].sort((a, b) => a.latest - b.latest),
    };
    report(explanation);
  }
  return explanation;
}

function aboutThisPlan({ problem, options }: Network, latest: number, tMin: number): string[] {
  if (atMost(latest, tMin)) return [];
  const possible = showTime(problem, tMin, (time) => showApart(time, latest));
  const cost = problem.budget < Infinity ? "Without the budget, the" : "The";
  const reason = options.minimize === "latest" ? [] : ["This plan was not chosen to finish earliest."];
  return [...reason, `${cost} earliest possible finish is ${possible}.`];
}

function describe(
  network: Network,
  { places, need, served, exhausted, full }: Shortfall,
  by: number,
  tMin: number,
): string[] {
  const { problem } = network;
  const sends = places[0] < network.sourceCount;
  const isOne = places.length === 1;
  const names = (group: readonly number[]): string => listed(group.map((place) => labelOf(network, place)));
  const when = network.whole ? `Before ${showTime(problem, tMin)}` : `By ${showTime(problem, by)}`;
  const sentences = [
    `${when}, ${names(places)} can ${sends ? "send" : "receive"} at most ${showApart(served, need)} of the ` +
      `${showApart(need, served)} that ${isOne ? "it" : "they"} ${sends ? "must send" : isOne ? "needs" : "need"}: ` +
      `${showNumber(need - served)} short.`,
  ];
  if (exhausted.length > 0) {
    const amount = showNumber(sum(exhausted.map((place) => network.most[place])));
    const verb = (sends ? ["takes", "take"] : ["sends", "send"])[exhausted.length === 1 ? 0 : 1];
    sentences.push(`${names(exhausted)} already ${verb} everything possible, ${amount} in all.`);
  }
  const carrying = full.filter(({ load }) => load > 0).sort((a, b) => b.load - a.load);
  if (carrying.length > 0) {
    const loads = carrying.map(({ route, load }) => `${routeName(network, route)} (${showNumber(load)})`);
    sentences.push(
      `${carrying.length === 1 ? "This route carries" : "These routes carry"} all that fits in that time: ${listed(loads)}.`,
    );
  }
  if (carrying.length < full.length) sentences.push(`${served > 0 ? "Every other" : "Every"} open route is too slow.`);
  return sentences;
}
