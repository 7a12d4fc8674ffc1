import { overlap, type Area } from "../../area";
import type { Ranges } from "../../setup";
import { weightOf, WEIGHTS, type Clue } from "../evidence/weights";

/** A candidate that scores this much less than the best is not offered. */
const MARGIN = 2;
/** A second problem is offered beside the best if the evidence for its two amounts reaches this. */
const STRONG_SCORE = 2 * WEIGHTS.beside + WEIGHTS.hint - 1;

/** One complete way to read the cells as a problem, before it is ranked. */
export interface CandidateReading {
  /** The times, costs or locations that lay out the routes. */
  readonly lead: Area;
  readonly ranges: Ranges;
  /** About the matrix or the column of a route list. */
  readonly clues: readonly Clue[];
  /** About the supply, and about the demand. */
  readonly amounts: readonly { readonly area?: Area; readonly clues: readonly Clue[] }[];
  /** Equal for candidates that read the same numbers. */
  readonly identity: string;
  readonly notes: readonly string[];
  readonly oldPlan?: Area;
  /** Its table has the sources and the destinations on both sides. */
  readonly isOfAllPlaces?: true;
  /** It has a table of profits, which makes profit the goal. */
  readonly isProfit?: boolean;
  /** Why the planner cannot solve it. */
  readonly refusal?: string;
}

/** The evidence for its supply and its demand. */
const amountScoreOf = ({ amounts }: CandidateReading): number => weightOf(amounts.flatMap(({ clues }) => clues));

/** Amounts stand beside a plan as often as beside the data, so between matrices that counts no more than labels do. */
function scoreOf(candidate: CandidateReading): number {
  const beside = candidate.amounts.flatMap(({ clues }) => clues).filter(({ weight }) => weight === WEIGHTS.beside);
  return (
    weightOf(candidate.clues) + amountScoreOf(candidate) - beside.length * (WEIGHTS.beside - WEIGHTS.labels - 0.25)
  );
}

/** Groups the candidates by their times or costs. A group keeps those whose amounts score near its best, best first. */
function groupedByLead(candidates: readonly CandidateReading[]): CandidateReading[][] {
  const groups = new Map<string, CandidateReading[]>();
  for (const candidate of candidates.toSorted((a, b) => amountScoreOf(b) - amountScoreOf(a))) {
    const key = JSON.stringify(candidate.lead);
    const group = groups.get(key);
    if (!group) groups.set(key, [candidate]);
    else if (amountScoreOf(candidate) > amountScoreOf(group[0]) - MARGIN) group.push(candidate);
  }
  return [...groups.values()];
}

/**
 * The candidates between which the evidence does not decide, best first. Beside a Solver model, only strong ones
 * count.
 */
export function ranked(candidates: readonly CandidateReading[], hasModel: boolean): CandidateReading[] {
  const position = ([first]: CandidateReading[]): number => candidates.findIndex(({ lead }) => lead === first.lead);
  const groups = groupedByLead(candidates).sort((a, b) => scoreOf(b[0]) - scoreOf(a[0]) || position(a) - position(b));

  const kept: CandidateReading[][] = [];
  for (const group of groups) {
    const [candidate] = group;
    const rivals = kept.map(([best]) => best).filter((best) => shareCells(best, candidate));
    const isCloseTo = (best: CandidateReading): boolean => scoreOf(candidate) > scoreOf(best) - MARGIN;
    const standsAlone = amountScoreOf(candidate) >= STRONG_SCORE && weightOf(candidate.clues) >= WEIGHTS.otherCaption;
    const leadsOrTies = !hasModel && (kept.length === 0 || isCloseTo(kept[0][0]));
    const isKept = rivals.length > 0 ? rivals.every(isCloseTo) : standsAlone || leadsOrTies;
    if (isKept) kept.push(group);
  }
  const all = kept.flat();
  return all.filter(({ identity }, k) => all.findIndex((other) => other.identity === identity) === k);
}

function shareCells(a: CandidateReading, b: CandidateReading): boolean {
  const areasOf = ({ lead, amounts }: CandidateReading): Area[] => [lead, ...amounts.flatMap(({ area }) => area ?? [])];
  const others = areasOf(b);
  return areasOf(a).some((area) => others.some((other) => overlap(area, other)));
}
