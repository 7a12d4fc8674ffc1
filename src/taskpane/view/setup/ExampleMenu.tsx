import { Menu, MenuButton, MenuItem, MenuList, MenuPopover, MenuTrigger } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { SetupController } from "../../controllers/setup/setup-controller";

const EXAMPLES = [
  { name: "The paper's example", about: "Times, supply and demand", action: "insertExample" },
  { name: "A delivery day", about: "Trucks and due times", action: "insertDeliveryDay" },
  { name: "Morning rounds", about: "Vans with many stops", action: "insertMorningRounds" },
  { name: "Through hubs", about: "Plants, hubs and shops", action: "insertHubNetwork" },
] as const;

/** Each example goes on a new sheet. */
export function ExampleMenu({ actions, isBusy }: { actions: SetupController; isBusy: boolean }): ReactNode {
  return (
    <Menu inline positioning={{ strategy: "fixed" }}>
      <MenuTrigger disableButtonEnhancement>
        <MenuButton disabledFocusable={isBusy}>All examples</MenuButton>
      </MenuTrigger>
      <MenuPopover style={{ zIndex: 3 }}>
        <MenuList>
          {EXAMPLES.map(({ name, about, action }) => (
            <MenuItem key={name} subText={about} onClick={() => void actions[action]()}>
              {name}
            </MenuItem>
          ))}
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}
