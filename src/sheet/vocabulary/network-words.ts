// Words that tell products from periods, and a hub's capacity from its stock.

import { spelledOut } from "./dimensions";
import { SCALE, TOTAL } from "./fragments";
import { normalised, words } from "./patterns";
import { isAmount, listRole, matrixRole, namesProduct, type ListRole } from "./roles";

const CAPACITY = words("capacit*|capacidad*|cap|\\S*kapazit*|pojemnosc*|wydajnosc*|мощност*|вместимост*|емкост*");

/** Columns that differ by such a word are periods or cases of one product. */
const PERIOD_OR_CASE = words(
  "(?:day|week|wk|month|quarter|q|year|period|shift|scenario|case|option|problem|example|exercise|question|part|model|version|v|sheet|table|copy)s? ?\\d*|(?:19|20)\\d\\d",
  "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sept?(?:ember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?",
  "(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?|today|tomorrow|morning|afternoon|evening|night|spring|summer|autumn|fall|winter|daily|weekly|monthly|annual|yearly",
  "min(?:imum)?|max(?:imum)?|low|high|base(?:line)?|peak|normal|average|forecast|actual|planned|current|future|original|revised|old|new|before|after|this|next|last",
  "dzien|tydzien|miesiac|rok|wariant|tag|woche|monat|jahr|szenario|jour|semaine|mois|annee|dia|semana|mes|ano|escenario|cenario|день|неделя|месяц|год|вариант",
);

const FILLER = new RegExp(`^(?:of|for|in|per|de|du|des|do|da|del|fur|dla|na|для|по|на|${TOTAL})$`);
const MAX_TITLE_WORDS = 4;
const SCALED = words(`(?<!per )(?:${SCALE}|eur [km]|[km] eur)`);

/** Along hubs, such a heading limits what passes through, where "Stock" is the hub's own supply. */
export function namesCapacity(text: string): boolean {
  return CAPACITY.test(normalised(text));
}

/** The numbers under "Product" or "Item no." name the products. Those under "Product 1" are its amounts. */
export function numbersProducts(heading: string): boolean {
  return namesProduct(heading) && (/^\p{L}+$/u.test(normalised(heading)) || listRole(heading) === "id");
}

export function namesPeriodOrCase(text: string): boolean {
  return PERIOD_OR_CASE.test(normalised(text));
}

/** What a heading such as "Fixed cost ($000)" would mean without its scale. Undefined where it has none. */
export function roleWithoutScale(text: string): ListRole | undefined {
  const spelling = spelledOut(text);
  return SCALED.test(spelling) ? listRole(spelling.replace(SCALED, " ")) : undefined;
}

/** What a title or a sheet's name says of all the columns under it, as "Demand" does over a column for each product. */
export function roleOfTitle(text: string): ListRole | undefined {
  const spelling = normalised(text.replace(/[([].*/, ""));
  if (spelling.split(" ").length > MAX_TITLE_WORDS || / (chain|and|network)/.test(spelling)) return undefined;
  const role = listRole(text);
  return isAmount(role) || role === "UnitRevenue" ? role : undefined;
}

/** As `listRole`, where "Supply A" is known to be no place, and so is the supply of A. */
export function roleBesidePlaces(text: string): ListRole | undefined {
  const first = listRole(text.split(/[\s_]/)[0]);
  return listRole(text) ?? (isAmount(first) ? first : undefined);
}

/** The words of a heading that say neither what it measures nor in what unit: "Chilled" of "Chilled stock (t)". */
export function subjectOf(text: string): string[] {
  const isMeasure = (word: string): boolean => word.length > 1 && !!(listRole(word) ?? matrixRole(word));
  return text
    .replace(/\(([^)]*)\)/g, (_, inner: string) => (isMeasure(text.replace(/\(.*/, "").trim()) ? inner : ""))
    .replace(/ per \S+/i, "")
    .split(/[\s_:,;]+|(?<=\s)[-–]/)
    .filter((word) => /[\p{L}\d]/u.test(word))
    .filter((word) => namesProduct(word) || !(isMeasure(word) || FILLER.test(normalised(word))));
}

/** Whether a text holds a name as whole words. */
export function mentions(text: string, name: string): boolean {
  return ` ${normalised(text)} `.includes(` ${normalised(name)} `);
}
