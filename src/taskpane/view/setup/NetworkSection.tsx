import type { ReactNode } from "react";
import { hasNetwork, NETWORK_FIELDS, NETWORK_LISTS, tripInputsIn } from "../../controllers/fields/fields";
import { plansRounds } from "../../controllers/setup/applicable-options";
import { Disclosure, Notes } from "../common/primitives";
import { InputField, isInUse } from "./InputField";
import { RangeTable } from "./RangeTable";
import { OptionCheckbox, quotedTitles, sectionTitle, type SectionProps } from "./SectionParts";

const TITLE = "Hubs, sites, products and revenue";
const LISTS_HINT =
  "Select the names of the hubs or of the products, and press Set. A hub is a place that passes goods on.";
const FIELDS_HINT =
  "Type one value for all, or select the cells and press Set. A site is a place that may stay closed. Its cost is paid if it sends anything.";
const PARTS_HINT = "For a second table, or another product's amounts, press Add under “Ranges and blank table”.";

/** Beside vehicles or rounds it shows only what is in use, so that this can be cleared. */
export function NetworkSection(props: SectionProps): ReactNode {
  const { state, setup, planner } = props;
  const { ranges } = setup;
  const obstacles = quotedTitles(tripInputsIn(ranges)) || (plansRounds(ranges, state.asked) ? "rounds" : "");
  const lists = NETWORK_LISTS.filter((name) => !obstacles || ranges[name]);
  return (
    <Disclosure title={sectionTitle(TITLE, [...NETWORK_LISTS, ...NETWORK_FIELDS], ranges)}>
      <Notes notes={[obstacles ? `These don't combine with ${obstacles} yet.` : LISTS_HINT]} />
      {lists.length > 0 && (
        <RangeTable label="Hubs and products" names={lists} setup={setup} actions={planner.setup} isEditable />
      )}
      <Notes notes={obstacles ? [] : [FIELDS_HINT]} />
      {NETWORK_FIELDS.filter((name) => !obstacles || isInUse(name, props)).map((name) => (
        <InputField key={name} name={name} {...props} />
      ))}
      <Notes notes={hasNetwork(ranges) ? [PARTS_HINT] : []} />
      {hasNetwork(ranges) && <OptionCheckbox option="singleSource" {...props} />}
    </Disclosure>
  );
}
