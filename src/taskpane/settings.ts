import { DEFAULT_OPTIONS, isCriterion, type Options } from "../model/options";

const VERSION = 1;

const isAmount = (value: unknown): boolean => value === null || (typeof value === "number" && value >= 0);
const CHECKS: Readonly<Record<keyof Options, (value: unknown) => boolean>> = {
  minimize: isCriterion,
  tieBreakers: (value) => value === null || (Array.isArray(value) && value.every(isCriterion)),
  fractional: (value) => typeof value === "boolean",
  deadline: isAmount,
  shipAll: (value) => typeof value === "boolean",
  method: (value) => value === "auto" || value === "paper",
  timeLimit: (value) => isAmount(value) && value !== 0,
};

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

/** The options saved with a workbook. Any that is missing or damaged takes its default. */
export function optionsFrom(saved: unknown): Options {
  const options = fieldsOf(fieldsOf(saved).options);
  const sound = Object.entries(CHECKS).flatMap(([key, check]) =>
    check(options[key]) ? [[key, options[key]] as const] : [],
  );
  return { ...DEFAULT_OPTIONS, ...Object.fromEntries(sound) };
}

/** What a later release saved is kept, so that sharing a workbook with an older one loses nothing. */
export function settingsWith(saved: unknown, change: Partial<Options>): unknown {
  const settings = fieldsOf(saved);
  return { version: VERSION, ...settings, options: { ...DEFAULT_OPTIONS, ...fieldsOf(settings.options), ...change } };
}
