// What a heading says that its numbers measure, whatever it says that they are about.

import type { Dimension } from "../../model/inputs/dimensions";
import { COST, SITE, TRIP, VEHICLE } from "./fragments";
import { normalised, words } from "./patterns";

const PER = /(?:^| )(?:per|each|every|pro|je|par|por|na|za|на|за)(?: |$)/;
const TIME_UNITS =
  "s|secs?|seconds?|sek*|mins?|minut*|h|hrs?|hours?|godz*|std|stunden?|heures?|horas?|days?|сек*|мин|минут*|ч|час(?:а|ы|ов|ах)?";
const TIME_UNIT = words(TIME_UNITS);
const TIME = words("times?|durations?|czas*|\\S*zeit(?:en)?|\\S*dauer|temps|durees?|tiempos?|tempos?|время|времени");
const PERIOD = words(`^(?:${TIME_UNITS}|d|shift|week|month|year|dzien|tag|jour|dia|сутки|день)`);
const VISIT = words(
  `^(?:${TRIP}|${VEHICLE}(?! load)|delivery|stop|visit|drop|call|dostaw[ae]|postoj|lieferung|stopp|halt|livraison|arret|visite|entrega|parada|visita|доставку|остановку|машину)`,
);
/** One time for each of these is spent once, where one cost for each may be that of a unit. */
const CONSIGNMENT = words("^(?:order|shipment|customer|client|shop|store|site)");
const ROUTE_OR_SITE = words(`^(?:route|lane|annum|open*|${SITE})`);
const MONEY = words(
  COST.replace("freight|", "").replace("расход*|", ""),
  "fees?|oplat*|\\S*gebuhr*|frais|revenues?|profits?",
);
const CURRENCY = words("eur|euros?|usd|gbp|pln|zl|руб");
const WORTH = words("value|worth|wartosc|\\S*wert|valeur|valor");
const FIXED = words("fixed|flat|staly|fixe?|fijo|fixo");
const EQUIPMENT = words(
  "bays?|docks?|doors?|gates?|\\S*ramp(?:s|y|en?|as?)?|crews?|staff|workers|forklifts?|stanowisk*|\\S*tore|quais?|muelles?|docas?|ворот*|посто?[ыв]",
);
const CLOCK = words("starts?|begins?|ends?|opens?|closes?|window|slot|until|deadline");
/** Working hours can be the goods themselves. */
const RESOURCE = words("availab*|capacity|required|needed|dostepn*|verfugbar*|disponib*");

/** As `normalised`, where a slash is "per" and any sign of a currency is "eur". */
export function spelledOut(text: string): string {
  return normalised(text.replaceAll("/", " per ").replace(/\p{Sc}/gu, " eur "));
}

/** The words before and after "per" or a slash. */
function fractionOf(text: string): { numerator: string; denominator: string } {
  const spelling = spelledOut(text);
  const [numerator, denominator = ""] = spelling.replace(/ an? (?=\p{L}{3})/u, " per ").split(PER);
  return {
    // "Min load" is a minimum.
    numerator: numerator.replace(/^min (?=\p{L})/u, ""),
    denominator: denominator.replace(/^(?:1|an?|one|each) /, ""),
  };
}

/** The dimensions that a heading allows, or undefined if it says nothing of them. */
export function dimensionsOf(text: string): readonly Dimension[] | undefined {
  const { numerator, denominator } = fractionOf(text);
  const isPerPeriod = PERIOD.test(denominator);
  const isPerVisit = VISIT.test(denominator);
  if (MONEY.test(numerator) || CURRENCY.test(numerator)) {
    if (isPerVisit || isPerPeriod) return ["money"];
    if (denominator !== "") return ROUTE_OR_SITE.test(denominator) ? ["money"] : ["moneyPerUnit"];
    // Cash can be the goods: "Demand ($)".
    return MONEY.test(numerator) || WORTH.test(numerator)
      ? ["money", "moneyPerUnit"]
      : ["money", "moneyPerUnit", "quantity"];
  }
  if (isPerPeriod) return ["quantity", "count", "speed"];
  if (TIME.test(numerator) || TIME_UNIT.test(numerator.replace(/(?<=\p{L}) s(?= )/u, ""))) {
    if (isPerVisit || CONSIGNMENT.test(denominator)) return ["duration", "moment"];
    // A time per 100 cases is none for each case.
    if (denominator !== "") return /^\d/.test(denominator) ? [] : ["durationPerUnit"];
    if (FIXED.test(numerator)) return ["duration", "moment"];
    if (CLOCK.test(numerator)) return ["moment"];
    const mayBeGoods = !TIME.test(numerator) || RESOURCE.test(numerator);
    return ["duration", "durationPerUnit", "moment", ...(mayBeGoods ? (["quantity"] as const) : [])];
  }
  // "Demand +10%" is still a demand.
  if (/(?<!\d ?)%/.test(text)) return ["probability", "factor"];
  if (EQUIPMENT.test(numerator)) return ["count", "quantity"];
  return isPerVisit ? ["duration", "money", "quantity", "count"] : undefined;
}

/** Whether a heading names one thing and no more, as "Loading per case" does and "Loading priority" does not. */
export function isBareHeading(text: string): boolean {
  const [subject] = fractionOf(text).numerator.split(/ (?:at|in|of|for|w|am|en|в) /);
  // Short words are symbols, as in the paper's "Unloading t j".
  return subject.split(" ").filter((word) => word.length > 2 && !/^(unit|avg|average|off)$/.test(word)).length <= 1;
}
