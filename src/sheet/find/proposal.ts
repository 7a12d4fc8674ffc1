import type { Criterion } from "../../model/criteria";
import type { Options } from "../../model/options";
import { overlap, type Area } from "../area";
import { leadOf, type Ranges } from "../setup";
import { mainAreaOf, type Target } from "../target";

/** One way to read a workbook. */
export interface Proposal {
  /** The sheet with the times or costs. */
  readonly home: string;
  readonly ranges: Ranges;
  /** The evidence for it, strongest first, in sentences. */
  readonly reasons: readonly string[];
  /** What was assumed, and which numbers were left. */
  readonly notes: readonly string[];
  /** What a Solver model asks for, where that is not the default. */
  readonly options: Partial<Options>;
  /** A Solver model's quantities, laid out like the times or costs. They can take the plan. */
  readonly changingCells?: Area;
  /** Cells that hold a plan which could be the current one. */
  readonly oldPlan?: Area;
  /** The sheet whose Solver model this is. */
  readonly modelSheet?: string;
  /** That model's objective: a figure of the plan, plus what it adds whatever the plan. */
  readonly objective?: { readonly criterion: Criterion; readonly offset: number };
}

/** Whether an area meets a reading's times or costs, or its changing cells. */
export function touches({ ranges, changingCells }: Proposal, area: Area): boolean {
  return [mainAreaOf(ranges[leadOf(ranges)]), changingCells].some((own) => own && overlap(own, area));
}

/** A saved Solver model that the planner does not recognise whole. */
export interface UnrecognisedModel {
  readonly sheet: string;
  /** Why not, in a sentence. */
  readonly reason: string;
}

/** Where to look, and what the analyst has said. */
export interface TableSearchRequest {
  readonly sheets: readonly string[];
  /** The goal that was asked for, if any. A matrix with no caption takes its meaning from it. */
  readonly goal?: Criterion;
  readonly selection?: Area;
  /** Inputs that are known already. The rest are searched for. */
  readonly given?: Ranges;
  /** Rounds were asked for, so there are vehicles even if no cell speaks of them. */
  readonly isForRounds?: boolean;
}

/** The times or costs, where the analyst has said which they are. */
export function givenLead(given: Ranges): Target | undefined {
  const lead = leadOf(given);
  return lead === "SourceLocation" ? undefined : given[lead];
}

export type TableSearchResult = { readonly unrecognised?: readonly UnrecognisedModel[] } &
  /** Best first. There are several only where the evidence does not decide. */
  (
    | { readonly proposals: readonly Proposal[] }
    /** What was found and what is missing, or else why the problem is of a kind that the planner does not solve. */
    | { readonly cause: string; readonly isUnsupported: boolean }
  );
