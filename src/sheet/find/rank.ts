import { sum } from "../../model/numbers";
import { overlap, type Area } from "../area";
import type { Ranges } from "../setup";

/** What each kind of evidence counts for. Only differences matter, and `MARGIN` is the one that decides. */
export const WEIGHTS = {
  /** A list runs along the matrix itself. */
  beside: 5,
  /** It has the same labels, nearly the same, or runs along a plan of the same size. */
  labels: 3,
  likeLabels: 2,
  twin: 2,
  /** It has the right length, and labels that differ. */
  otherLabels: -1,
  heading: 4,
  /** A heading such as Limit, or a sign such as <= before it. */
  hint: 2,
  /** It equals the sums of a plan, as amounts may, and as results must. */
  likeSums: -1.5,
  /** It is on another sheet, and perhaps runs along a matrix there. */
  elsewhere: -0.5,
  othersList: -4,
  rowsAreSources: 0.25,
  enoughSupply: 0.5,
  given: 20,
  /** A matrix is captioned as times or costs, or as something else. */
  caption: 3,
  otherCaption: -2,
  likePlan: -3,
  /** Another matrix is worked out from it. */
  ingredient: -4,
} as const;

/** A reading that is this far behind the best is not offered. */
const MARGIN = 2;
/** A second problem is offered beside the best if its two lists have this much for them. */
const SOLID = 2 * WEIGHTS.beside + WEIGHTS.hint - 1;

export interface Clue {
  readonly weight: number;
  readonly reason?: string;
}

/** A whole reading, before it is ranked. */
export interface Candidate {
  readonly lead: Area;
  readonly ranges: Ranges;
  /** About the matrix or the column of a route list. */
  readonly clues: readonly Clue[];
  /** About the supply, and about the demand. */
  readonly amounts: readonly { readonly area?: Area; readonly clues: readonly Clue[] }[];
  /** The same for readings of the same numbers. */
  readonly identity: string;
  readonly notes: readonly string[];
  readonly oldPlan?: Area;
  /** Why the planner cannot solve it. */
  readonly refusal?: string;
}

export function weightOf(clues: readonly Clue[]): number {
  return sum(clues.map(({ weight }) => weight));
}

const fitOf = ({ amounts }: Candidate): number => weightOf(amounts.flatMap(({ clues }) => clues));

/** Amounts stand beside a plan as often as beside the data, so between matrices that counts no more than labels do. */
function scoreOf(candidate: Candidate): number {
  const beside = candidate.amounts.flatMap(({ clues }) => clues).filter(({ weight }) => weight === WEIGHTS.beside);
  return weightOf(candidate.clues) + fitOf(candidate) - beside.length * (WEIGHTS.beside - WEIGHTS.labels - 0.25);
}

/** The readings that the evidence leaves open, best first. Beside a Solver model, only a solid one counts. */
export function ranked(candidates: readonly Candidate[], hasModel: boolean): Candidate[] {
  const byLead = new Map<string, Candidate[]>();
  for (const candidate of candidates.toSorted((a, b) => fitOf(b) - fitOf(a))) {
    const key = JSON.stringify(candidate.lead);
    const [best, ...others] = byLead.get(key) ?? [candidate];
    if (fitOf(candidate) > fitOf(best) - MARGIN)
      byLead.set(key, best === candidate ? [best] : [best, ...others, candidate]);
  }
  const position = ([first]: Candidate[]): number => candidates.findIndex(({ lead }) => lead === first.lead);
  const groups = [...byLead.values()].sort((a, b) => scoreOf(b[0]) - scoreOf(a[0]) || position(a) - position(b));

  const kept: Candidate[][] = [];
  for (const group of groups) {
    const [candidate] = group;
    const rivals = kept.map(([best]) => best).filter((best) => shareCells(best, candidate));
    const isOpen = (best: Candidate): boolean => scoreOf(candidate) > scoreOf(best) - MARGIN;
    const standsAlone = fitOf(candidate) >= SOLID && weightOf(candidate.clues) >= WEIGHTS.otherCaption;
    if (
      rivals.length > 0 ? rivals.every(isOpen) : standsAlone || (!hasModel && (kept.length === 0 || isOpen(kept[0][0])))
    )
      kept.push(group);
  }
  const all = kept.flat();
  return all.filter(({ identity }, k) => all.findIndex((other) => other.identity === identity) === k);
}

function shareCells(a: Candidate, b: Candidate): boolean {
  const [own, others] = [a, b].map(({ lead, amounts }) => [lead, ...amounts.flatMap(({ area }) => area ?? [])]);
  return own.some((area) => others.some((other) => overlap(area, other)));
}
