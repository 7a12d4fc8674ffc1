import { showApart } from "../format";
import { hubAtDestination, hubAtSource } from "../network/hubs";
import { clean } from "../numbers";
import { packOf, productsOf } from "../problem";
import type { Rule } from "./rule";

/** Each source sends, and each destination receives, what its amount and relation allow. Hubs have a rule of their own. */
export const amounts = {
  title: "supplies and demands",
  inputs: ["Supply", "Demand", "SupplyRule", "DemandRule"],
  isActive: () => true,
  *faults(audit) {
    const { problem } = audit;
    const m = problem.sources.length;
    const pack = packOf(problem);
    for (const [product, { name, supply, demand }] of productsOf(problem).entries()) {
      const { sent, received } = audit.balances[product];
      for (const [k, { label, least, most }] of audit.places[product].entries()) {
        if (k < m ? hubAtSource(problem, k) : hubAtDestination(problem, k - m)) continue;
        const amount = k < m ? sent[k] : received[k - m];
        const moved = clean(audit.inPacks(amount));
        const isShort = !audit.isWithin(least, moved);
        if (!isShort && audit.isWithin(moved, most)) continue;
        const words = k < m ? SOURCE_WORDS : DESTINATION_WORDS;
        const limit = (isShort ? least : most) * pack;
        const isRounded = pack !== 1 && clean(limit) !== (k < m ? supply[k] : demand[k - m]);
        const wanted = `${isShort ? words.least : words.most} ${showApart(limit, amount)}${isRounded ? " in whole packs" : ""}`;
        yield `${label} ${words.moves} ${amount === 0 ? "nothing" : showApart(amount, limit)}${name && ` of ${name}`}, but ${wanted}.`;
      }
    }
  },
} as const satisfies Rule;

const SOURCE_WORDS = { moves: "sends", least: "must send", most: "has only" };
const DESTINATION_WORDS = { moves: "receives", least: "needs", most: "needs only" };
