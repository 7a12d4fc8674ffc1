/** Any of these whole words, written as `plain` leaves them. A star stands for any ending. */
export function words(...alternatives: string[]): RegExp {
  return new RegExp(`(?:^| )(?:${alternatives.join("|").replaceAll("*", "\\S*")})(?: |$)`);
}

/** Small letters without accents, with one space between words. UnitCost is two words. */
export function plain(text: string): string {
  return text
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replaceAll("ł", "l")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

export function firstMatch<Role>(
  patterns: readonly (readonly [Role, RegExp])[],
  text: string,
  longest: number,
): Role | undefined {
  const spelt = text.length > longest ? "" : plain(text);
  return spelt === "" ? undefined : patterns.find(([, pattern]) => pattern.test(spelt))?.[0];
}
