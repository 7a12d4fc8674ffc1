import { sum } from "../../../model/numbers";
import { addressOf, cellCount, overlap } from "../../area";
import type { Ranges } from "../../setup";
import { areaOf, areasOf, mainAreaOf, type Target } from "../../target";
import { valuesOf, type ListBlock } from "../blocks/lists";
import type { ClassifiedMatrix } from "../evidence/classification";
import { weightOf, WEIGHTS, type Clue } from "../evidence/weights";
import type { BlockInventory } from "../inventory";
import { hubRefusal, productMixRefusal, siteSizesRefusal, stackedProductsRefusal } from "../messages/refusals";
import { givenLead, type TableSearchRequest } from "../proposal";
import { mentions, subjectOf } from "../../vocabulary/network-words";
import { isAmount } from "../../vocabulary/roles";
import { amountsAmong, listsFor, signsBefore, type ListMatch, type ProblemSide } from "./amounts";
import { locationsFor } from "./location-inputs";
import { optionalInputsOf } from "./optional-inputs";
import type { CandidateReading } from "./ranking";
import { routeInputs } from "./route-inputs";

const MAX_LEADS = 60;

/**
 * Every reading whose times or costs are a matrix on one of the sheets. With `isLastTry`, the matrices that are
 * captioned as the current plan are tried instead, since "Today" may be a mere title.
 */
export function fromMatrices(
  inventory: BlockInventory,
  request: TableSearchRequest,
  isLastTry = false,
): CandidateReading[] {
  const { given = {}, sheets } = request;
  const pointed = mainAreaOf(givenLead(given));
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
type AmountChoice = Partial<ListMatch> & { readonly clues: readonly Clue[]; readonly target: Target };

function readingsOf(
  inventory: BlockInventory,
  matrix: ClassifiedMatrix,
  request: TableSearchRequest,
): CandidateReading[] {
  const { given = {} } = request;
  const taken = [matrix.area, ...Object.values(given).flatMap((target) => areaOf(target) ?? [])];
  const sides = [false, true].map((isTransposed): ProblemSide => {
    const axis = isTransposed ? matrix.columns : matrix.rows;
    const others = isTransposed ? matrix.rows : matrix.columns;
    return { axis, others, taken, matrix, isTransposed };
  });
  const matches = sides.map((places) => listsFor(inventory, places));
  const isLine = Math.min(matrix.area.rows, matrix.area.columns) === 1;
  // The fewer the routes, the easier it is for lists to fit by chance.
  const leastUnaided = isLine ? WEIGHTS.heading + WEIGHTS.labels : WEIGHTS.hint;
  const leastWeight = Object.keys(given).length > 0 ? WEIGHTS.otherLabels : leastUnaided;
  const choices = (name: "Supply" | "Demand", side: number): AmountChoice[] => {
    const target = given[name];
    const area = areaOf(target);
    if (!target)
      return amountsAmong(matches[side], name, sides[side]).flatMap((match) =>
        weightOf(match.clues) >= leastWeight ? { ...match, target: { area: match.area } } : [],
      );
    const hasLength = !area || cellCount(area) === sides[side].axis.lines.length;
    return hasLength || givenLead(given)
      ? [{ area, target, clues: [{ weight: hasLength ? WEIGHTS.given : 0, reason: "was given" }] }]
      : [];
  };

  // `side` is where the sources are: 0 for the rows, and 1 for the columns.
  const pairs = [0, 1].flatMap((side) =>
    choices("Supply", side).flatMap((supply) =>
      choices("Demand", 1 - side).flatMap((demand) =>
        (supply.area && demand.area && overlap(supply.area, demand.area)) ||
        areOfTwoProducts(supply, demand, matches[1 - side])
          ? []
          : { side, supply, demand },
      ),
    ),
  );
  const candidates = pairs.map(({ side, supply, demand }): CandidateReading => {
    const chosen = [supply, demand].map(({ list, area, clues }) => list && area && { list, area, clues });
    const routes = routeInputs(inventory, matrix, chosen, request);
    const isShort = totalOf(supply) < totalOf(demand) - 1e-6;
    const prior = (side === 0 ? WEIGHTS.rowsAreSources : 0) + (isShort ? 0 : WEIGHTS.enoughSupply);
    const optional = optionalInputsOf(
      inventory,
      [matches[side], matches[1 - side]],
      chosen,
      [...taken, ...Object.values(routes.ranges).flatMap(areasOf)],
      locationsFor(inventory, [sides[side], sides[1 - side]], chosen),
    );
    return {
      ...routes,
      ranges: {
        ...optional.ranges,
        ...routes.ranges,
        Supply: supply.target,
        Demand: demand.target,
      },
      amounts: [{ ...supply, clues: [...supply.clues, { weight: prior }] }, demand],
      identity: JSON.stringify([routes.identity, identityOfAmounts(side, supply, demand)]),
      notes: [...routes.notes, ...optional.notes, ...[supply, demand].flatMap(orderNote)],
      refusal: givenLead(given)
        ? undefined
        : (productMixRefusal(matrix, chosen) ??
          stackedProductsRefusal(matrix) ??
          siteSizesRefusal(inventory, matrix) ??
          hubRefusal(inventory, matrix, chosen)),
    };
  });
  return candidates.length > 0 ? candidates : asAssignment(inventory, matrix, matches, request);
}

/** "Dry stock" does not go with "Frozen demand" where there is a "Dry demand" too. */
function areOfTwoProducts(supply: AmountChoice, demand: AmountChoice, others: readonly ListMatch[]): boolean {
  const product = subjectOf(supply.list?.heading.text ?? "").join(" ");
  const isOfProduct = ({ heading }: ListBlock): boolean => heading.role === "Demand" && mentions(heading.text, product);
  return product !== "" && !!demand.list && !isOfProduct(demand.list) && others.some(({ list }) => isOfProduct(list));
}

function totalOf({ list }: AmountChoice): number {
  return sum(list ? valuesOf(list).map((value) => value || 0) : []);
}

/**
 * Equal for two candidates that only swap the same two lists, so that just the better one is offered. Both are offered
 * only where no heading tells the lists apart and the rows hold too little to be the sources.
 */
function identityOfAmounts(side: number, supply: AmountChoice, demand: AmountChoice): string[] {
  const isNamed = ({ list }: AmountChoice): boolean => !list || isAmount(list.heading.role) || signsBefore(list);
  const lists = [supply, demand].map(({ list, target }) =>
    list ? String(valuesOf(list).sort()) : JSON.stringify(target),
  );
  if (isNamed(supply) || isNamed(demand)) return lists.toSorted();
  const areRowsShort = side === 1 && totalOf(demand) < totalOf(supply) - 1e-6;
  return side === 0 || areRowsShort ? lists : lists.toReversed();
}

function orderNote({ area, clues }: AmountChoice): string[] {
  const differ = area && clues.some(({ weight }) => weight === WEIGHTS.otherLabels);
  return differ ? [`The labels of ${addressOf(area)} are not those of the table, so it is matched by order.`] : [];
}

/** An assignment problem states no amounts: each is 1. */
function asAssignment(
  inventory: BlockInventory,
  matrix: ClassifiedMatrix,
  matches: readonly (readonly ListMatch[])[],
  request: TableSearchRequest,
): CandidateReading[] {
  const { rows, columns, area } = matrix;
  const text = inventory.goalHints.get(area.sheet)?.assignment;
  const hasAmounts = matches
    .flat()
    .some(({ list }) => list.sums === 0 && /Supply|Demand/.test(list.heading.role ?? ""));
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
    },
  ];
}
