import { parseAddress, type Area } from "../../area";

export type Expression =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "area"; readonly area: Area }
  /** An operator is a call too, named by its sign. */
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: "unknown" };

/** The cells or the constant that a defined name stands for. */
export type LookUp = (name: string, sheet: string) => Expression | undefined;

const UNKNOWN: Expression = { kind: "unknown" };
/** Excel allows 64 levels of functions. */
const MAX_DEPTH = 100;
const LEVELS = [["=", "<>", "<", ">", "<=", ">="], ["&"], ["+", "-"], ["*", "/"], ["^"]];

const SHEET = String.raw`(?:'(?:[^']|'')+'|[\p{L}\d_.]+)!`;
const CELLS = String.raw`\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+`;
const TOKEN = new RegExp(
  String.raw`(?<text>"(?:[^"]|"")*")|(?<sheet>${SHEET})?(?:(?<cells>${CELLS})(?![\p{L}\d_.(])|` +
    String.raw`(?<word>[\p{L}_\\][\p{L}\d_.]*(?:\[(?:[^[\]]|\[[^[\]]*\])*\])?))|` +
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?)|<>|<=|>=|[^\s@]`,
  "giu",
);

/** The structure of a formula on a sheet. Nothing is worked out, and what is not understood is `unknown`. */
export function parseFormula(formula: string, home: string, lookUp: LookUp): Expression {
  const tokens = [...formula.replace(/^=/, "").matchAll(TOKEN)];
  let at = 0;
  const take = (...signs: readonly string[]): string | undefined =>
    signs.includes(tokens[at]?.[0]) ? tokens[at++][0] : undefined;

  const chain = (level: number, depth: number): Expression => {
    if (level === LEVELS.length) return operand(depth);
    let left = chain(level + 1, depth);
    for (let sign = take(...LEVELS[level]); sign; sign = take(...LEVELS[level])) {
      const right = chain(level + 1, depth);
      // A long row of additions stays flat, so that walking it needs no depth.
      if (sign === "+" && left.kind === "call" && left.name === "+") (left.args as Expression[]).push(right);
      else left = { kind: "call", name: sign, args: [left, right] };
    }
    return left;
  };

  const operand = (depth: number): Expression => {
    if (depth > MAX_DEPTH) at = Infinity;
    if (take("+")) return operand(depth + 1);
    if (take("-")) return { kind: "call", name: "*", args: [{ kind: "number", value: -1 }, operand(depth + 1)] };
    if (take("(")) {
      const inner = chain(0, depth + 1);
      return take(")") ? inner : { kind: "call", name: "(", args: [inner] };
    }
    if ([",", ";", ")", undefined].includes(tokens[at]?.[0])) return UNKNOWN;
    const { text, sheet, cells, word, number } = tokens[at++].groups ?? {};
    if (text) return { kind: "text", text: text.slice(1, -1).replaceAll('""', '"') };
    if (number) return { kind: "number", value: Number(number) / (take("%") ? 100 : 1) };
    const owner = (sheet && parseAddress(`${sheet}A1`)?.sheet) || home;
    const area = cells && parseAddress(`Sheet!${cells}`);
    if (area) return { kind: "area", area: { ...area, sheet: owner } };
    if (!word) return UNKNOWN;
    if (!take("(")) return lookUp(word, owner) ?? UNKNOWN;
    const args: Expression[] = [];
    do args.push(chain(0, depth + 1));
    while (take(",", ";"));
    return { kind: "call", name: take(")") ? word.toUpperCase().replace(/^_XL\w+\./, "") : "(", args };
  };

  const parts = [chain(0, 0)];
  // What follows a part that is not understood still has references that matter.
  while (at < tokens.length) {
    const from = at;
    parts.push(chain(0, 0));
    if (at === from) at++;
  }
  return parts.length > 1 ? { kind: "call", name: "(", args: parts } : parts[0];
}

/** The expression and all that it is made of. */
export function partsOf(expression: Expression): Expression[] {
  const parts = [expression];
  for (const part of parts) if (part.kind === "call") for (const arg of part.args) parts.push(arg);
  return parts;
}

export function referencesOf(expression: Expression): Area[] {
  return partsOf(expression).flatMap((part) => (part.kind === "area" ? part.area : []));
}
