import type { DefinedName } from "../sheet/book";
import { RANGE_NAMES } from "../sheet/setup";
import { targetOf, type Target } from "../sheet/target";
import { PLAN_NAMES } from "../sheet/write/record";

const KNOWN_NAMES = new Set([...RANGE_NAMES, ...PLAN_NAMES].map((name) => name.toLowerCase()));

/** The names of the workbook and of its sheets, hidden ones too. */
export async function namesIn(context: Excel.RequestContext, sheets: Excel.Worksheet[]): Promise<DefinedName[]> {
  const scopes = [
    { scope: null, names: context.workbook.names },
    ...sheets.map(({ name, names }) => ({ scope: name, names })),
  ];
  for (const { names } of scopes) names.load("items/name,items/formula,items/type,items/scope");
  await context.sync();
  const found = scopes.flatMap(({ scope, names: { items } }) =>
    items
      .filter((item) => scope !== null || item.scope !== "Worksheet")
      .map((item) => ({ name: item.name, scope, answer: askTarget(item) })),
  );
  await context.sync();
  return found.map(({ name, scope, answer }) => ({ name, scope, target: answer() }));
}

/**
 * A name may be a formula such as OFFSET(…), whose cells only Excel knows, or come in the analyst's language.
 * The answer is ready after the next sync.
 */
function askTarget(item: Excel.NamedItem): () => Target {
  const target = targetOf(String(item.formula));
  const isSolvers = /^solver_/i.test(item.name);
  const isUnread = "broken" in target && target.broken === "formula";
  if (isUnread && item.type === "Range" && (isSolvers || KNOWN_NAMES.has(item.name.toLowerCase()))) {
    const range = item.getRangeOrNullObject();
    range.load("address");
    // eslint-disable-next-line office-addins/call-sync-before-read, office-addins/call-sync-after-load -- the caller syncs
    return () => (range.isNullObject ? target : targetOf(range.address));
  }
  if (isUnread && isSolvers && (item.type === "Double" || item.type === "Integer")) {
    item.load("value");
    return () => ({ constant: Number(item.value) });
  }
  return () => target;
}
