import { createRoot } from "react-dom/client";
import { Themed } from "../taskpane/view/Themed";
import { Preview } from "./Preview";

createRoot(document.getElementById("root") as HTMLElement).render(
  <Themed>
    <Preview />
  </Themed>,
);
