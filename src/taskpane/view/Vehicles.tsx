import { Button, Checkbox, makeStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { DEFAULT_CONFIDENCE } from "../../model/fleet";
import type { Options } from "../../model/options";
import { counted } from "../../model/words";
import { titleOf, type Setup } from "../../sheet/setup";
import type { SettingUp } from "../setting-up";
import type { State } from "../state";
import { showChance, typedChance, typedInput, VEHICLE_INPUTS, type VehicleInput } from "../vehicles";
import { Fold, useLayout } from "./parts";
import { Place } from "./Place";
import { TypedLine } from "./TypedLine";

/** What holds while a box is empty. */
const UNSET: Readonly<Record<VehicleInput, string>> = {
  VehicleCapacity: "No limit",
  Vehicles: "No limit",
  ReadyTime: "At once",
  DueTime: "Any time",
  TripCost: "None",
  ReturnTime: "As travel",
  RechargeAbove: "Never",
  RechargeTime: "None",
  Readiness: "100%",
  PackSize: "None",
  RouteMinimum: "None",
};

const useStyles = makeStyles({
  control: { minWidth: 0 },
  range: { display: "flex", flexWrap: "wrap", alignItems: "center", justifyContent: "space-between" },
});

interface VehiclesProps {
  readonly state: State;
  readonly actions: SettingUp;
  readonly onChange: (change: Partial<Options>) => void;
}

/** Everything about vehicles, in one fold. */
export function Vehicles({ state: { setup, asked, activity }, actions, onChange }: VehiclesProps): ReactNode {
  const layout = useLayout();
  const count = VEHICLE_INPUTS.filter((name) => setup?.ranges[name]).length;
  return (
    <Fold title={count > 0 ? `Vehicles (${counted(count, "input")} set)` : "Vehicles"}>
      {setup ? (
        <>
          <p className={layout.aside}>
            Type one value for all, such as 18 or 06:00. For a value for each place or route, select the cells and press
            Set.
          </p>
          {VEHICLE_INPUTS.map((name) => (
            <InputLine key={`${setup.home}/${name}`} name={name} setup={setup} actions={actions} />
          ))}
          {setup.ranges.Readiness && (
            <TypedLine
              label="How sure to be that enough are fit"
              unset={showChance(DEFAULT_CONFIDENCE)}
              stored={asked.confidence ? showChance(asked.confidence) : ""}
              read={typedChance}
              onEnter={async (confidence) => onChange({ confidence })}
            />
          )}
          <Checkbox
            label="One source for each destination"
            checked={!!asked.singleSource}
            onChange={(_, { checked }) => onChange({ singleSource: checked === true })}
          />
          <div className={layout.row}>
            <Button disabledFocusable={!!activity} onClick={() => void actions.insertDeliveryDay()}>
              Insert delivery day
            </Button>
            <span className={layout.aside}>An example with trucks</span>
          </div>
        </>
      ) : (
        <p className={layout.aside}>Find your table first. Then give its vehicles here.</p>
      )}
    </Fold>
  );
}

function InputLine({ name, setup, actions }: { name: VehicleInput; setup: Setup; actions: SettingUp }): ReactNode {
  const styles = useStyles();
  const target = setup.ranges[name];
  const label = name === "Vehicles" ? "Vehicles at each source" : titleOf(name);
  const constant = target && "constant" in target ? target.constant : "";
  const cells = target && !("constant" in target) && (
    <span className={styles.range}>
      <span>
        <Place target={target} home={setup.home} onShow={(area) => void actions.show(area)} />
      </span>
      <Button
        size="small"
        appearance="subtle"
        className={styles.control}
        aria-label={`Clear ${label}`}
        onClick={() => void actions.forget(name)}
      >
        Clear
      </Button>
    </span>
  );
  return (
    <TypedLine
      label={label}
      unset={UNSET[name]}
      stored={name === "Readiness" && typeof constant === "number" ? showChance(constant) : String(constant)}
      read={(text) => typedInput(name, text)}
      onEnter={(value) => actions.type(setup.home, name, value)}
      instead={cells}
    >
      <Button
        size="small"
        className={styles.control}
        aria-label={`Set ${label} from the selection`}
        onClick={() => void actions.useSelection(name)}
      >
        Set
      </Button>
    </TypedLine>
  );
}
