import { listed, showApart, showNumber } from "../format";
import { hasHubs } from "../network/hubs";
import { clean } from "../numbers";
import { hasTimes, packOf, productsOf } from "../problem";
import { hubStartsOf } from "../schedule/hub-starts";
import type { Audit } from "./audit";
import type { Rule } from "./rule";

/**
 * What a hub sends and keeps is what it receives and draws from its own supply. It sends only once all that comes in is
 * unloaded, so with times the routes in use form no circle.
 */
export const hubs = {
  title: "Hubs",
  inputs: ["Hubs"],
  isActive: hasHubs,
  *faults(audit) {
    const { problem, plan } = audit;
    yield* balanceFaults(audit);
    const waiting = hasTimes(problem) ? hubStartsOf(problem, plan).deadlocked : [];
    if (waiting.length > 0)
      yield `The routes form a circle, so ${listed(waiting.map((source) => problem.sources[source]))} can never start to send.`;
  },
} as const satisfies Rule;

function* balanceFaults(audit: Audit): Generator<string> {
  const { problem } = audit;
  const pack = packOf(problem);
  for (const [product, { name }] of productsOf(problem).entries()) {
    for (const { source, destination } of problem.hubs) {
      const drawn = audit.places[product][source];
      const kept = audit.places[product][problem.sources.length + destination];
      const sent = audit.balances[product].sent[source];
      const received = audit.balances[product].received[destination];
      const packsIn = clean(audit.inPacks(received));
      const packsOut = clean(audit.inPacks(sent));
      const isOverdrawn = !audit.isWithin(packsOut + kept.least, packsIn + drawn.most);
      if (!isOverdrawn && audit.isWithin(packsIn + drawn.least, packsOut + kept.most)) continue;
      const stock = pack * (isOverdrawn ? drawn.most : drawn.least);
      const need = pack * (isOverdrawn ? kept.least : kept.most);
      const goesOut = `sends ${showApart(sent, received)}${name && ` of ${name}`}${need > 0 ? ` and needs ${showNumber(need)} itself` : ""}`;
      const comesIn = `receives ${showApart(received, sent)}${stock > 0 ? ` and has ${showNumber(stock)} of its own` : ""}`;
      yield `${drawn.label} ${goesOut}, but ${comesIn}.`;
    }
  }
}
