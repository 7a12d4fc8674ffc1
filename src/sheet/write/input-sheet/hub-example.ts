import { HUB_NETWORK } from "../../../model/example";
import type { Book } from "../../book";
import type { Step } from "../../steps";
import { insertingInputs } from "./sheets";

export function insertingHubNetwork(book: Book): Step[] {
  return insertingInputs(book, {
    name: "Through hubs",
    title: "Example: 2 plants, 3 hubs and 8 shops, in pallets",
    footnote:
      "The towns are real and the figures are made up. A hub starts to send once all that comes in is unloaded.",
    problem: HUB_NETWORK,
    headings: { Supply: "Supply (pallets)", Demand: "Demand (pallets)" },
  });
}
