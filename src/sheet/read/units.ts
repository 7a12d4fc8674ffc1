export const SECONDS_IN: Readonly<Record<string, number | undefined>> = { s: 1, min: 60, h: 3600, d: 86400 };

const TIME_UNITS = Object.entries({
  s: /^(s|secs?|seconde?s?|sek|sekund\p{L}*|seg|segundos?|сек|секунд\p{L}*)$/u,
  min: /^(mins?|minut\p{L}*|мин|минут\p{L}*)$/u,
  h: /^(h|hrs?|hours?|godz\p{L}*|std|stunden?|heures?|horas?|ч|час|часа|часы|часов|часах)$/u,
  d: /^(d|days?|dni|dniach|tage?n?|jours?|d[ií]as?|дн|дни|дня|дней|днях|сут|сутки|суток)$/u,
});

export function timeUnitOf(word: string): string | undefined {
  return TIME_UNITS.find(([, pattern]) => pattern.test(word.toLowerCase()))?.[0];
}

const PER = /^(\/|per|an?|each|na|pro|je|par|por|на|за)$/;
const IN = /^([([,]|in|w|en|em|в)$/;
/** Words that are units only where a unit is expected: "Second shift", "Depot H", "Day plan". */
const WEAK = /^(.|second|seconde|segundo|day|tag|jour|d[ií]a|дня|hour|heure|hora|hr)$/u;

/** The unit of time that a heading gives its numbers. It is "rate" for one such as "cases per hour". */
export function unitInHeading(heading: string): string | undefined {
  const words =
    heading
      .normalize()
      .toLowerCase()
      .match(/[\p{L}']+|\d+|[/([,)\]]/gu) ?? [];
  const units = words.flatMap((word, k) => {
    const [unit, before = "", after = ""] = [timeUnitOf(word), words[k - 1], words[k + 1]];
    if (!unit || /\d/.test(before + after)) return [];
    // Russian says "in hours" and "per hour" with one preposition.
    if (PER.test(before) || (before === "в" && /^(час|минуту|сутки)$/.test(word))) return ["rate"];
    const isExpected = IN.test(before) || PER.test(after) || words.length === 1;
    const isMinimum = word === "min" && k === 0 && /\p{L}/u.test(after);
    return isExpected || !(WEAK.test(word) || isMinimum) ? [unit] : [];
  });
  const told = [...new Set(units)].filter((unit) => unit !== "rate");
  return told.length === 1 ? told[0] : told.length === 0 ? units[0] : undefined;
}
