import { sum } from "../../model/numbers";
import { addressOf, cellCount, overlap } from "../area";
import type { Ranges } from "../setup";
import { areaOf, areasOf, mainAreaOf, type Target } from "../target";
import { amountsAmong, listsFor, signsBefore, type Fit, type Places } from "./amounts";
import { hubsAmong, productsAmong, profitIn } from "./beyond";
import { isAmount } from "./blocks/columns";
import { valuesOf } from "./blocks/lists";
import { extrasOf } from "./extras";
import type { Inventory } from "./inventory";
import type { Judged } from "./judge";
import { locationsFor } from "./located";
import { routeInputs } from "./meaning";
import { pointedLead, type Request } from "./proposal";
import { weightOf, WEIGHTS, type Candidate, type Clue } from "./rank";

const MAX_LEADS = 60;

/** Every reading whose times or costs are a matrix on one of the sheets. "Today" may be a mere title, if `isLastTry`. */
export function fromMatrices(inventory: Inventory, request: Request, isLastTry = false): Candidate[] {
  const { given = {}, sheets } = request;
  const pointed = mainAreaOf(pointedLead(given));
  const leads = inventory.matrices.filter(
    ({ area, result, caption }) =>
      !result && (caption?.role === "CurrentPlan") === isLastTry && sheets.includes(area.sheet),
  );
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
    return hasLength || pointedLead(given)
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
    const extras = extrasOf(
      inventory,
      [fits[side], fits[1 - side]],
      chosen,
      [...taken, ...Object.values(routes.ranges).flatMap(areasOf)],
      locationsFor(inventory, [sides[side], sides[1 - side]], chosen),
    );
    return {
      ...routes,
      ranges: {
        ...extras.ranges,
        ...routes.ranges,
        Supply: supply.target,
        Demand: demand.target,
      },
      amounts: [{ ...supply, clues: [...supply.clues, { weight: leaning }] }, demand],
      identity: JSON.stringify([routes.identity, order]),
      notes: [...routes.notes, ...extras.notes, ...[supply, demand].flatMap(orderNote)],
      refusal: pointedLead(given)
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
