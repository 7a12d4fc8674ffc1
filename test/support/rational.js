// Fractions as [numerator, denominator] in BigInt, and the simplex method on them.
function reduced(top, bottom) {
  let [a, b] = [top < 0n ? -top : top, bottom < 0n ? -bottom : bottom];
  while (b) [a, b] = [b, a % b];
  return bottom < 0n ? [-top / a, -bottom / a] : [top / a, bottom / a];
}

/** The decimal that a number is written as. */
export function ratio(number) {
  const [digits, exponent] = number.toExponential().split("e");
  const shift = Number(exponent) - (digits.split(".")[1] ?? "").length;
  const [whole, power] = [BigInt(digits.replace(".", "")), 10n ** BigInt(Math.abs(shift))];
  return shift < 0 ? reduced(whole, power) : [whole * power, 1n];
}

export const ZERO = ratio(0);
export const add = ([a, b], [c, d]) => reduced(a * d + c * b, b * d);
export const less = (x, [c, d]) => add(x, [-c, d]);
export const times = ([a, b], [c, d]) => reduced(a * c, b * d);
const over = ([a, b], [c, d]) => reduced(a * d, b * c);
export const compare = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b));
export const floor = ([a, b]) => [a / b, 1n];
export const toNumber = ([a, b]) => Number((a * 10n ** 30n) / b) / 1e30;

/** Minimises costs that are not negative over x >= 0 and rows `factors . x <= limit`: dual simplex, Bland's rule. */
export function minimum(costs, rows) {
  const width = costs.length;
  const table = [...rows.map(({ factors, limit }) => [...factors, limit]), [...costs, ZERO]];
  const [inColumn, inRow] = [costs.map((_, k) => k), rows.map((_, k) => width + k)];
  const negative = (names, entry) =>
    [...names.keys()].filter((k) => entry(k)[0] < 0n).sort((a, b) => names[a] - names[b]);
  for (;;) {
    const [r] = negative(inRow, (k) => table[k][width]);
    if (r === undefined) break;
    const slope = (k) => over(table.at(-1)[k], table[r][k]);
    const [c] = negative(inColumn, (k) => table[r][k]).sort((a, b) => compare(slope(b), slope(a)));
    if (c === undefined) return undefined;
    const pivot = table[r].map((entry, k) => over(k === c ? ratio(1) : entry, table[r][c]));
    table.forEach((row, i) => {
      if (i === r) table[i] = pivot;
      else if (row[c][0]) table[i] = row.map((entry, k) => less(k === c ? ZERO : entry, times(row[c], pivot[k])));
    });
    [inRow[r], inColumn[c]] = [inColumn[c], inRow[r]];
  }
  const point = costs.map((_, k) => table[inRow.indexOf(k)]?.[width] ?? ZERO);
  return { value: less(ZERO, table.at(-1)[width]), point };
}
