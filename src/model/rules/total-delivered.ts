import { atMost } from "../numbers";
import { countedFor } from "../quotas";
import type { Rule } from "./rule";

/** In a shortage, the destinations receive enough between them to meet each quota. Priorities decide the quotas. */
export const totalDelivered = {
  title: "delivering as much as can be",
  inputs: ["Priority"],
  isActive: (problem) => !!problem.allocation?.quotas?.length,
  *faults(audit) {
    const { allocation } = audit.problem;
    const received = audit.balances.flatMap(({ delivered }) => delivered.map((amount) => audit.inPacks(amount)));
    if (allocation?.quotas?.some((quota) => !atMost(quota.least, countedFor(quota, received))))
      yield "Less is delivered than can be.";
  },
} as const satisfies Rule;
