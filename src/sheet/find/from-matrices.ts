import { sum } from "../../model/numbers";
import type { Criterion } from "../../model/options";
import { addressOf, cellCount, overlap, type Area } from "../area";
import { leadOf, type RangeName, type Ranges } from "../setup";
import { areaOf, mainAreaOf, type Target } from "../target";
import { amountsAmong, extrasOf, listsFor, signsBefore, type Fit, type Places } from "./amounts";
import { hubsAmong, productsAmong, profitIn } from "./beyond";
import { isAmount } from "./blocks/columns";
import { valuesOf } from "./blocks/lists";
import { likeness } from "./blocks/matrices";
import type { Inventory } from "./inventory";
import type { Judged } from "./judge";
import type { Request } from "./proposal";
import { weightOf, WEIGHTS, type Candidate, type Clue } from "./rank";
import { hasSavedModel } from "./solver/saved";
import type { MatrixRole } from "./words";

const MAX_LEADS = 60;
const PER_ROUTE = ["TravelTime", "UnitCost", "RouteCost", "UnitTime", "RouteCapacity"] as const;

/** Every reading whose times or costs are a matrix on one of the sheets. */
export function fromMatrices(inventory: Inventory, request: Request): Candidate[] {
  const { given = {}, sheets } = request;
  const pointed = mainAreaOf(given[leadOf(given)]);
  const leads = inventory.matrices.filter(({ area, result }) => !result && sheets.includes(area.sheet));
  const largest = new Set(leads.toSorted((a, b) => cellCount(b.area) - cellCount(a.area)).slice(0, MAX_LEADS));
  return (pointed ? inventory.matrices.slice(0, 1) : leads.filter((lead) => largest.has(lead))).flatMap((matrix) =>
    readingsOf(inventory, matrix, request),
  );
}

/** A supply or a demand: a list that was found, or what the analyst gave. */
type Choice = Partial<Fit> & { readonly clues: readonly Clue[]; readonly target: Target };

function readingsOf(inventory: Inventory, matrix: Judged, request: Request): Candidate[] {
  const { given = {} } = request;
  const taken = [matrix.area, ...Object.values(given).flatMap((target) => areaOf(target) ?? [])];
  const sides = [false, true].map((isTurned): Places => {
    const [axis, others] = isTurned ? [matrix.columns, matrix.rows] : [matrix.rows, matrix.columns];
    return { axis, others, taken, matrix, isTurned };
  });
  const fits = sides.map((places) => listsFor(inventory, places));
  const isLine = Math.min(matrix.area.rows, matrix.area.columns) === 1;
  // The fewer the routes, the easier it is for lists to fit by chance.
  const least =
    Object.keys(given).length > 0 ? WEIGHTS.otherLabels : isLine ? WEIGHTS.heading + WEIGHTS.labels : WEIGHTS.hint;
  const choices = (name: "Supply" | "Demand", side: number): Choice[] => {
    const target = given[name];
    const area = areaOf(target);
    if (!target)
      return amountsAmong(fits[side], name, sides[side]).flatMap((fit) =>
        weightOf(fit.clues) >= least ? { ...fit, target: { area: fit.area } } : [],
      );
    const hasLength = !area || cellCount(area) === sides[side].axis.lines.length;
    return hasLength || given[leadOf(given)]
      ? [{ area, target, clues: [{ weight: hasLength ? WEIGHTS.given : 0, reason: "was given" }] }]
      : [];
  };

  const pairs = [0, 1].flatMap((side) =>
    choices("Supply", side).flatMap((supply) =>
      choices("Demand", 1 - side).flatMap((demand) =>
        supply.area && demand.area && overlap(supply.area, demand.area) ? [] : { side, supply, demand },
      ),
    ),
  );
  const isNamed = ({ list }: Choice): boolean => !list || isAmount(list.heading.role) || signsBefore(list);
  const totalOf = ({ list }: Choice): number => sum(list ? valuesOf(list).map((value) => value || 0) : []);
  const numbersIn = ({ list, target }: Choice): string =>
    list ? String(valuesOf(list).sort()) : JSON.stringify(target);
  const candidates = pairs.map(({ side, supply, demand }): Candidate => {
    const chosen = [supply, demand].map(({ list, area, clues }) => list && area && { list, area, clues });
    const routes = routeInputs(inventory, matrix, chosen, request);
    // Where headings say which list is which, the same two lists the other way round are no other reading.
    const lists = [supply, demand].map(numbersIn);
    const isShort = totalOf(supply) < totalOf(demand) - 1e-6;
    // Nor are they without headings, unless the rows are too small to be the sources. Then it cannot be told.
    const isTurnedByNeed = side === 1 && totalOf(demand) < totalOf(supply) - 1e-6;
    const order = [supply, demand].some(isNamed)
      ? lists.toSorted()
      : side === 0 || isTurnedByNeed
        ? lists
        : lists.toReversed();
    const leaning = (side === 0 ? WEIGHTS.rowsAreSources : 0) + (isShort ? 0 : WEIGHTS.enoughSupply);
    return {
      ...routes,
      ranges: {
        ...extrasOf(inventory, [fits[side], fits[1 - side]], chosen, matrix.area),
        ...routes.ranges,
        Supply: supply.target,
        Demand: demand.target,
      },
      amounts: [{ ...supply, clues: [...supply.clues, { weight: leaning }] }, demand],
      identity: JSON.stringify([routes.identity, order]),
      notes: [...routes.notes, ...[supply, demand].flatMap(orderNote)],
      refusal: given[leadOf(given)]
        ? undefined
        : (profitIn(inventory, matrix.area, matrix.caption) ??
          productsAmong(matrix) ??
          hubsAmong(inventory, matrix, chosen)),
    };
  });
  return candidates.length > 0 ? candidates : asAssignment(inventory, matrix, fits, request);
}

function orderNote({ area, clues }: Choice): string[] {
  const differ = area && clues.some(({ weight }) => weight === WEIGHTS.otherLabels);
  return differ ? [`The labels of ${addressOf(area)} are not those of the table, so it is matched by order.`] : [];
}

/** An assignment problem states no amounts: each is 1. */
function asAssignment(
  inventory: Inventory,
  matrix: Judged,
  fits: readonly (readonly Fit[])[],
  request: Request,
): Candidate[] {
  const { rows, columns, area } = matrix;
  const text = inventory.aims.get(area.sheet)?.assignment;
  const hasAmounts = fits.flat().some(({ list }) => list.sums === 0 && /Supply|Demand/.test(list.heading.role ?? ""));
  if (!text || hasAmounts || [rows, columns].some(({ lines, labels }) => lines.length < 2 || labels.length === 0))
    return [];
  const routes = routeInputs(inventory, matrix, [], request);
  const rules: Ranges =
    rows.lines.length < columns.lines.length ? { SupplyRule: { constant: "=" }, DemandRule: { constant: "<=" } } : {};
  return [
    {
      ...routes,
      ranges: { ...routes.ranges, ...rules, Supply: { constant: 1 }, Demand: { constant: 1 } },
      amounts: [],
      notes: [
        ...routes.notes,
        `There are no supplies or demands, and the sheet says "${text}", so each row is paired with one column.`,
      ],
      refusal: profitIn(inventory, area, matrix.caption),
    },
  ];
}

/** Solver minimises sums, so even a broken model speaks for costs. */
export function isAboutCost({ aims, survey }: Inventory, sheet: string): boolean {
  const { cost, UnitCost, TravelTime } = aims.get(sheet) ?? {};
  return !TravelTime && (!!cost || !!UnitCost || hasSavedModel(survey, sheet));
}

/** Times or costs, for numbers whose caption says this. */
export function meaningOf(
  role: MatrixRole | undefined,
  goal: Criterion | undefined,
  seemsCost: boolean,
): "TravelTime" | "UnitCost" {
  if (role === "TravelTime" || role === "UnitCost") return role;
  return goal === "cost" || (goal !== "latest" && goal !== "total" && (seemsCost || role === "rate"))
    ? "UnitCost"
    : "TravelTime";
}

export function captionClue(area: Area, caption: Judged["caption"]): Clue[] {
  if (!caption) return [];
  const isPlain = caption.role === "TravelTime" || caption.role === "UnitCost" || caption.role === "profit";
  return [
    {
      weight: isPlain ? WEIGHTS.caption : WEIGHTS.otherCaption,
      reason: `${addressOf(area)} is captioned "${caption.text}".`,
    },
  ];
}

export function meaningNote(area: Area, name: RangeName, role: MatrixRole | undefined): string[] {
  if (role === name) return [];
  const meaning = name === "UnitCost" ? "costs" : "travel times";
  return [
    `${addressOf(area)} is taken as the ${meaning}, ${role ? "although its caption says otherwise" : "as no caption says what it holds"}.`,
  ];
}

/** What the matrix holds, and the other inputs per route in blocks with the same labels. */
function routeInputs(
  inventory: Inventory,
  matrix: Judged,
  chosen: readonly (Fit | undefined)[],
  { goal, given = {} }: Request,
): Omit<Candidate, "amounts"> {
  const { area, caption, isWeight, rows, columns } = matrix;
  const isTwin = (other: Judged): boolean =>
    other.frame !== matrix.frame &&
    !other.result &&
    cellCount(other.area) === cellCount(area) &&
    ((likeness(other.rows, rows) > 0 && likeness(other.columns, columns) > 0) ||
      (likeness(other.rows, columns) > 0 && likeness(other.columns, rows) > 0));
  // A table with other amounts of its own is another problem.
  const isOwnProblem = ({ source }: Judged): boolean =>
    inventory.lists.some(
      (list) =>
        list.owner === source &&
        list.sums === 0 &&
        chosen.some(
          (fit) =>
            fit && list.heading.role === fit.list.heading.role && String(valuesOf(list)) !== String(valuesOf(fit.list)),
        ),
    );
  const distance = (other: Judged): number =>
    other.area.sheet === area.sheet ? Math.abs(other.top - matrix.top) + Math.abs(other.left - matrix.left) : 1e7;
  const twins = inventory.matrices
    .filter((other) => isTwin(other) && !isOwnProblem(other))
    .sort((a, b) => weightOf(b.clues) - weightOf(a.clues) || distance(a) - distance(b));
  const twin = (role: MatrixRole): Judged | undefined => twins.find((other) => other.caption?.role === role);
  const hasAmounts = (other: Judged): boolean =>
    chosen.length > 0 && chosen.every((fit) => fit?.list.owner === other.source);
  const isPlainTimes = (other: Judged): boolean =>
    !other.caption && other.clues.length === 0 && !other.isWeight && hasAmounts(other);

  const seemsCost = isWeight || isAboutCost(inventory, area.sheet);
  const name = given[leadOf(given)]
    ? leadOf(given)
    : isPlainTimes(matrix) && twin("UnitCost")
      ? "TravelTime"
      : meaningOf(caption?.role, goal, seemsCost);
  const blocks: Partial<Record<RangeName, Judged>> = {
    ...Object.fromEntries(PER_ROUTE.map((role) => [role, twin(role)])),
    ...(name === "UnitCost" &&
      !twin("TravelTime") && {
        TravelTime: twins.find((other) => isPlainTimes(other) && String(other.numbers) !== String(matrix.numbers)),
      }),
    [name]: matrix,
  };
  const used = PER_ROUTE.flatMap((role) => (blocks[role] ? [[role, blocks[role]] as const] : []));
  const ranges: Ranges = Object.fromEntries(used.map(([role, block]) => [role, { area: block.area }]));
  const identity = JSON.stringify(
    used.map(([role, block]) => [role, block.numbers.length > 10_000 ? block.area : [...block.numbers]]),
  );
  const reading = { lead: area, ranges, identity, clues: [...captionClue(area, caption), ...matrix.clues] };

  const rate =
    caption?.role === "distance" &&
    !blocks.TravelTime?.caption?.role.match(/Time/) &&
    !twin("UnitCost") &&
    goal !== "latest" &&
    goal !== "total"
      ? twin("rate")
      : undefined;
  if (
    rate &&
    !given[leadOf(given)] &&
    likeness(rate.rows, rows) === 1 &&
    String(rate.rows.labels[0]) + String(rate.columns.labels[0]) === String(rows.labels[0]) + String(columns.labels[0])
  ) {
    const reason = `The costs are the distances in ${addressOf(area)} times the rates in ${addressOf(rate.area)}.`;
    return {
      ...reading,
      ranges: { UnitCost: { terms: [[area, rate.area]] } },
      clues: [{ weight: WEIGHTS.caption, reason }],
      notes: [],
    };
  }
  const notes = used.flatMap(([role, block]) =>
    given[role] ? [] : meaningNote(block.area, role, block.caption?.role),
  );
  return { ...reading, notes };
}
