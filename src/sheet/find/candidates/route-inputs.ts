import { isMoney, isTime, type Criterion } from "../../../model/criteria";
import { INPUT_NAMES, INPUTS } from "../../../model/inputs/declarations";
import { addressOf, cellCount, type Area } from "../../area";
import { holdsPlan } from "../../read/suggestions/old-plan";
import { leadOf, type RangeName, type Ranges } from "../../setup";
import { valuesOf, type ListBlock } from "../blocks/lists";
import { labelSimilarity } from "../blocks/matrices";
import { PLAN, type ClassifiedMatrix } from "../evidence/classification";
import { weightOf, WEIGHTS, type Clue } from "../evidence/weights";
import type { BlockInventory } from "../inventory";
import { givenLead, type TableSearchRequest } from "../proposal";
import { hasSavedModel } from "../../saved-model/definition";
import type { MatrixRole } from "../../vocabulary/roles";
import type { ListMatch } from "./amounts";
import type { CandidateReading } from "./ranking";

export const PER_ROUTE = INPUT_NAMES.filter((name) => INPUTS[name].per === "route");

const MEANINGS: Partial<Record<RangeName, string>> = { UnitCost: "costs", UnitRevenue: "profits" };

/** Farther than any two cells of one sheet. */
const OTHER_SHEET = 1e7;

export function hasVehicleSize({ lists, matrices }: BlockInventory): boolean {
  return (
    lists.some(({ heading }) => heading.role === "VehicleCapacity") ||
    matrices.some(({ caption }) => caption?.role === "VehicleCapacity")
  );
}

/** A sheet is about costs if it mentions no times, and mentions costs or has a Solver model, even a broken one. */
export function isAboutCost({ goalHints, snapshot }: BlockInventory, sheet: string): boolean {
  const { cost, UnitCost, TravelTime } = goalHints.get(sheet) ?? {};
  return !TravelTime && (!!cost || !!UnitCost || hasSavedModel(snapshot.book, sheet));
}

/** Whether numbers are times or costs: by their caption, else by the goal, else by what the sheet seems to be about. */
export function meaningOf(
  role: MatrixRole | undefined,
  goal: Criterion | undefined,
  seemsCost: boolean,
): "TravelTime" | "UnitCost" | "UnitRevenue" {
  if (role === "TravelTime" || role === "UnitCost" || role === "UnitRevenue") return role;
  if (role === "TripCost") return "UnitCost";
  if (isTime(goal)) return "TravelTime";
  return isMoney(goal) || seemsCost || role === "rate" ? "UnitCost" : "TravelTime";
}

export function captionClue(area: Area, caption: ClassifiedMatrix["caption"]): Clue[] {
  if (!caption) return [];
  const isExpected = caption.role === "TravelTime" || caption.role === "UnitCost" || caption.role === "UnitRevenue";
  return [
    {
      weight: isExpected ? WEIGHTS.caption : WEIGHTS.otherCaption,
      reason: `${addressOf(area)} is captioned "${caption.text}".`,
    },
  ];
}

/** Tells the analyst where numbers are taken for something that their caption does not say. */
export function meaningNote(area: Area, name: RangeName, role: MatrixRole | undefined): string[] {
  if (role === name) return [];
  const meaning = MEANINGS[name] ?? "travel times";
  const why = role ? "although its caption says otherwise" : "as no caption says what it holds";
  return [`${addressOf(area)} is taken as the ${meaning}, ${why}.`];
}

/** What the matrix holds, and the other inputs per route in blocks with the same labels. `chosen` are its amounts. */
export function routeInputs(
  inventory: BlockInventory,
  matrix: ClassifiedMatrix,
  chosen: readonly (ListMatch | undefined)[],
  { goal, given = {} }: TableSearchRequest,
): Omit<CandidateReading, "amounts"> {
  const { area, caption } = matrix;
  const siblings = siblingsOf(inventory, matrix, chosen);
  const data = siblings.filter(({ result }) => !result);
  const plans = siblings.filter((other) => [undefined, PLAN].includes(other.result) && other.numbers.some(Boolean));
  const currentPlan = plans.find((other) => other.caption?.role === "CurrentPlan");
  const oldPlan = plans.find(
    (other) => (other.result ?? other.caption?.role === "plan") && holdsPlan([...other.numbers]),
  );
  const captioned = (role: MatrixRole): ClassifiedMatrix | undefined =>
    data.find((other) => other.caption?.role === role);
  const hasAmounts = (other: ClassifiedMatrix): boolean =>
    chosen.length > 0 && chosen.every((match) => match?.list.owner === other.source);
  // Beside a table of costs, one that has the amounts and nothing else to say about it holds the times.
  const isBareTable = (other: ClassifiedMatrix): boolean =>
    !other.caption && other.clues.length === 0 && !other.isWeight && hasAmounts(other);

  const leadName = (): RangeName => {
    if (givenLead(given)) return leadOf(given);
    if (isBareTable(matrix) && captioned("UnitCost")) return "TravelTime";
    // Without a vehicle's size, a lone table of costs per trip goes with amounts in truckloads.
    const isAlone = !captioned("TravelTime") && !captioned("UnitCost");
    if (caption?.role === "TripCost" && isAlone && hasVehicleSize(inventory)) return "TripCost";
    return meaningOf(caption?.role, goal, matrix.isWeight || isAboutCost(inventory, area.sheet));
  };
  const name = leadName();
  const blocks: Partial<Record<RangeName, ClassifiedMatrix>> = {};
  for (const role of PER_ROUTE) blocks[role] = captioned(role);
  blocks.CurrentPlan = currentPlan;
  if (name === "UnitCost")
    blocks.TravelTime ??= data.find((other) => isBareTable(other) && String(other.numbers) !== String(matrix.numbers));
  blocks[name] = matrix;

  const used = PER_ROUTE.flatMap((role) => (blocks[role] ? [[role, blocks[role]] as const] : []));
  const ranges: Ranges = Object.fromEntries(used.map(([role, block]) => [role, { area: block.area }]));
  const identity = JSON.stringify(
    used.map(([role, block]) => [role, block.numbers.length > 10_000 ? block.area : [...block.numbers]]),
  );
  const candidate = { lead: area, identity, oldPlan: oldPlan?.area, isProfit: !!blocks.UnitRevenue };

  const hasTimesOrCosts = blocks.TravelTime?.caption?.role === "TravelTime" || !!captioned("UnitCost");
  const lacksCosts = caption?.role === "distance" && !hasTimesOrCosts && !isTime(goal) && !givenLead(given);
  const rates = lacksCosts ? captioned("rate") : undefined;
  if (rates && isLaidOutAlike(rates, matrix)) {
    const reason = `The costs are the distances in ${addressOf(area)} times the rates in ${addressOf(rates.area)}.`;
    return {
      ...candidate,
      ranges: {
        UnitCost: { terms: [[area, rates.area]] },
        ...(currentPlan && { CurrentPlan: { area: currentPlan.area } }),
      },
      clues: [{ weight: WEIGHTS.caption, reason }],
      notes: [],
    };
  }
  const notes = used.flatMap(([role, block]) =>
    given[role] ? [] : meaningNote(block.area, role, block.caption?.role),
  );
  return { ...candidate, ranges, clues: [...captionClue(area, caption), ...matrix.clues], notes };
}

/** The other matrices for the same routes, the likeliest and nearest first. */
function siblingsOf(
  { matrices, lists }: BlockInventory,
  matrix: ClassifiedMatrix,
  chosen: readonly (ListMatch | undefined)[],
): ClassifiedMatrix[] {
  const { area, caption, rows, columns } = matrix;
  const hasSameRoutes = (other: ClassifiedMatrix): boolean =>
    other.frame !== matrix.frame &&
    cellCount(other.area) === cellCount(area) &&
    ((labelSimilarity(other.rows, rows) > 0 && labelSimilarity(other.columns, columns) > 0) ||
      (labelSimilarity(other.rows, columns) > 0 && labelSimilarity(other.columns, rows) > 0));
  const differsFromChosen = (list: ListBlock): boolean =>
    chosen.some(
      (match) =>
        match &&
        list.heading.role === match.list.heading.role &&
        String(valuesOf(list)) !== String(valuesOf(match.list)),
    );
  // A table with other amounts of its own is another problem.
  const isOwnProblem = ({ source }: ClassifiedMatrix): boolean =>
    lists.some((list) => list.owner === source && list.sums === 0 && differsFromChosen(list));
  const distance = (other: ClassifiedMatrix): number =>
    other.area.sheet === area.sheet
      ? Math.abs(other.top - matrix.top) + Math.abs(other.left - matrix.left)
      : OTHER_SHEET;
  return matrices
    .filter((other) => other.caption?.role !== caption?.role && hasSameRoutes(other) && !isOwnProblem(other))
    .sort((a, b) => weightOf(b.clues) - weightOf(a.clues) || distance(a) - distance(b));
}

/** The same labels in the same order, so that the two can be multiplied cell by cell. */
function isLaidOutAlike(a: ClassifiedMatrix, b: ClassifiedMatrix): boolean {
  const labelsOf = ({ rows, columns }: ClassifiedMatrix): string => String(rows.labels[0]) + String(columns.labels[0]);
  return labelSimilarity(a.rows, b.rows) === 1 && labelsOf(a) === labelsOf(b);
}
