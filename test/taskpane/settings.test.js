import { expect, it } from "vitest";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { optionsFrom, settingsWith } from "../../src/taskpane/settings";

it("opens settings of version 1 whole", () => {
  const options = {
    minimize: "total",
    tieBreakers: ["routes"],
    fractional: true,
    deadline: 8,
    shipAll: true,
    method: "paper",
    timeLimit: 5,
  };
  expect(optionsFrom({ version: 1, options })).toEqual(options);
  expect(settingsWith(null, options)).toEqual({ version: 1, options });
});

it("uses defaults for damaged options, and keeps what a later release saved", () => {
  const saved = { version: 2, vehicles: 3, options: { minimize: "fuel", deadline: "soon", shipAll: true } };
  expect(optionsFrom(saved)).toEqual({ ...DEFAULT_OPTIONS, shipAll: true });
  expect(settingsWith(saved, { fractional: true })).toMatchObject({
    ...saved,
    options: { minimize: "fuel", fractional: true },
  });
});
