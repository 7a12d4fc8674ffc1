import type { InputName } from "../../../model/inputs/declarations";
import { isNetwork } from "../../../model/network/inputs";
import type { Problem } from "../../../model/problem";
import { joinedAreas, partOf, type Area } from "../../area";
import type { Ranges } from "../../setup";
import { targetAt } from "../../target";
import type { WrittenStage } from "./stages";

const rowLabels = (table: Area): Area => partOf(table, 0, -1, table.rows, 1);
const columnLabels = (table: Area): Area => partOf(table, -1, 0, 1, table.columns);

/** The areas that each name of an input sheet will stand for. */
export class NamedAreas {
  private readonly areas = new Map<InputName, Area[]>();

  get ranges(): Ranges {
    return Object.fromEntries([...this.areas].map(([name, areas]) => [name, targetAt(areas)]));
  }

  has(name: InputName): boolean {
    return this.areas.has(name);
  }

  /** An area that carries on from the last one, as the products' columns do, is joined to it. */
  add(name: InputName, ...added: Area[]): void {
    const areas = this.areas.get(name) ?? [];
    for (const area of added) {
      const joined = areas.length > 0 && joinedAreas(areas[areas.length - 1], area);
      if (joined) areas[areas.length - 1] = joined;
      else areas.push(area);
    }
    this.areas.set(name, areas);
  }

  /**
   * Names the labels of a network's main tables. In one table, Sources and Destinations keep a place on a side where it
   * has no routes. In two, they keep an order that is not the usual one.
   */
  addLabels(problem: Problem, firstStage: WrittenStage, tables: readonly Area[]): void {
    const [first, second] = tables;
    if (tables.length > 1) {
      this.add("Hubs", rowLabels(second));
      if (firstStage.sources[0] > 0) this.add("Sources", rowLabels(second), rowLabels(first));
      if (firstStage.destinations[0] > 0) this.add("Destinations", columnLabels(second), columnLabels(first));
    } else if (isNetwork(problem)) {
      this.add("Sources", rowLabels(first));
      this.add("Destinations", columnLabels(first));
    }
  }
}
