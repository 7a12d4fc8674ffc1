import { columnName, parseAddress } from "../sheet/area";
import { aliasOf, type DefinedName } from "../sheet/book";
import { RANGE_NAMES } from "../sheet/setup";
import { targetOf, type Target } from "../sheet/target";
import { PLAN_NAMES } from "../sheet/plan-record";
import { query } from "./query-queue";

export const NAME_PROPERTIES = "items/name,items/scope,items/type,items/value,items/formula";

const KNOWN_NAMES = new Set(
  [...RANGE_NAMES, ...PLAN_NAMES].flatMap((name) => [name, aliasOf(name)]).map((name) => name.toLowerCase()),
);
const QUOTED = /("(?:[^"]|"")*"|'(?:[^']|'')*')/;

/** Array constants by their formula, so that each costs a request only once. */
const arrayConstants = new Map<string, Target>();

/** The loaded names of the workbook or of one sheet, hidden ones too. */
export function namesIn(items: readonly Excel.NamedItem[], scope: string | null): Promise<DefinedName[]> {
  return Promise.all(items.map(async (item) => ({ name: item.name, scope, target: await targetOfName(item, scope) })));
}

/**
 * A formula can come in the analyst's language and in R1C1 style, so the type and the value come first. Only the
 * formula tells of several areas, or of the cells in a sum of products.
 */
async function targetOfName({ name, type, value, formula }: Excel.NamedItem, scope: string | null): Promise<Target> {
  const itemIn = ({ workbook }: Excel.RequestContext): Excel.NamedItem =>
    (scope === null ? workbook : workbook.worksheets.getItem(scope)).names.getItem(name);
  const text = String(formula);
  const parsed = targetOf(delocalised(text));
  // Areas on several sheets have no value, as no formula could use them together.
  if ("areas" in parsed) return parsed;
  const area = type === "Range" ? parseAddress(String(value).replace(/^=/, "")) : undefined;
  if (area) return { area };
  // Asking other names for their array has crashed Excel.
  if (type === "Array" && /^=\{[^{}]*\}$/.test(unquoted(text))) {
    const list = arrayConstants.get(text) ?? (await listOf(itemIn));
    arrayConstants.set(text, list);
    return list;
  }

  const isRelevant = /^solver_/i.test(name) || KNOWN_NAMES.has(name.toLowerCase());
  const isUnparsed = "formula" in parsed;
  if (type === "Error" && isUnparsed && value === "#REF!") return { broken: "deleted" };
  if (type === "Range" && isUnparsed && isRelevant) return (await rangeTargetOf(itemIn)) ?? parsed;
  // Any other name that is worked out stays a formula, as it may depend on a Solver model's changing cells.
  if (!("constant" in parsed) && !(isUnparsed && isRelevant)) return parsed;
  if (type === "String") return { constant: String(value) };
  return type === "Double" || type === "Integer" ? { constant: Number(value) } : parsed;
}

/** Finds a name again in a later request. */
type NameLookup = (context: Excel.RequestContext) => Excel.NamedItem;

function listOf(itemIn: NameLookup): Promise<Target> {
  return query((context) => {
    const array = itemIn(context).arrayValues.load("values");
    return () => ({ list: array.values.flat().map((item) => (typeof item === "number" ? item : String(item))) });
  });
}

function rangeTargetOf(itemIn: NameLookup): Promise<Target | undefined> {
  return query((context) => {
    const range = itemIn(context).getRangeOrNullObject().load("address");
    return () => (range.isNullObject ? undefined : targetOf(range.address));
  });
}

function unquoted(formula: string): string {
  return formula.replace(new RegExp(QUOTED, "g"), "");
}

/** The formula with English references, decimals and #REF!. In German R1C1 style, for example, $C$2 comes as Z2S3. */
function delocalised(formula: string): string {
  const hasArguments = /[\p{L}\d]\(|\{/u.test(unquoted(formula));
  const translated = (part: string): string =>
    part
      .replace(
        /(?<=[!:])\p{L}{1,2}(\d+)\p{L}{1,2}(\d+)(?![\p{L}\d_!])/gu,
        (_, row: string, column: string) => `$${columnName(Number(column) - 1)}$${row}`,
      )
      .replace(/#¡?[\p{L}.]+!/gu, "#REF!")
      .replace(/(?<=\d),(?=\d)/g, hasArguments ? "," : ".");
  // Every second part is quoted, and stays as it is.
  return formula
    .split(QUOTED)
    .map((part, k) => (k % 2 ? part : translated(part)))
    .join("");
}
