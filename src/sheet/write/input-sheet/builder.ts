import { INPUTS, type InputName } from "../../../model/inputs/declarations";
import { onRoute, type Location, type PerRoute, type Problem } from "../../../model/problem";
import { partOf, wholeSheet, type Area } from "../../area";
import { freeSheetName, type Book } from "../../book";
import { PLAIN, type Presentation } from "../../presentation";
import { namingSteps } from "../../setup";
import type { CellEntry, Step } from "../../steps";
import { widthForLabels } from "../format/text-width";
import { showsClock, timeCells } from "../format/time-cells";
import { NamedAreas } from "./named-areas";
import { listsAlong, stagesOf, wholeTable, type WrittenStage } from "./stages";
import { fleetList, labelledList, labelledTable, styledCells, tableWidths, type FilledCells } from "./tables";
import { usedInputs, type InputList, type NamedValues, type UsedInputs } from "./used-inputs";

export interface InputSheet {
  readonly name: string;
  readonly title: string;
  readonly footnote?: string;
  readonly problem: Problem;
  readonly presentation?: Presentation;
  /** Lists to show in place of the problem's own. */
  readonly lists?: Partial<Record<InputName, readonly CellEntry[]>>;
  /** Headings to show in place of the usual ones. */
  readonly headings?: Partial<Record<InputName, string>>;
}

/** Lays a problem out like the paper's Table 1, as tables into and out of its hubs, or as two lists of places. */
export class InputSheetBuilder {
  private readonly sheet: string;
  private readonly problem: Problem;
  private readonly inputs: UsedInputs;
  private readonly steps: Step[] = [];
  private readonly stages: readonly WrittenStage[];
  private readonly areas = new NamedAreas();

  constructor(
    private readonly book: Book,
    private readonly contents: InputSheet,
  ) {
    this.sheet = freeSheetName(book, contents.name);
    this.problem = contents.problem;
    this.inputs = usedInputs(contents.problem, contents.lists ?? {});
    this.stages = this.inputs.main ? stagesOf(this.problem) : [wholeTable(this.problem)];
  }

  build(): Step[] {
    const { book, sheet, problem, contents } = this;
    const { main, others, hops } = this.inputs;
    this.steps.push({ kind: "addSheet", sheet });
    this.add(styledCells(this.cell(0, 0), [[contents.title]], "title"));
    this.steps.push(...tableWidths(this.cell(0, 0), problem));
    // The blank row below all that is written so far.
    let end = main ? this.addMainTables(main) : this.addListsOfPlaces();
    end = this.addNames(end);
    for (const input of others) {
      const { name, values } = input;
      const isLead = name === main?.name;
      if (typeof values === "number" && !isLead) {
        this.addList({ ...input, values: [values] }, this.cell(end + 1, 0), "across");
        end += 2;
        continue;
      }
      // Without a main table, the tables of costs have to say which routes are closed.
      const closedMark = !main && INPUTS[name].closesRoutes ? "-" : undefined;
      for (const stage of this.stages) {
        this.addTable(input, stage, this.cell(end + 1, 0), isLead ? "" : closedMark);
        end += stage.sources.length + 2;
      }
    }
    if (problem.fleet) {
      this.add(styledCells(this.cell(end + 1, 0), [[this.headingOf("Fleet")]], "heading"));
      this.areas.add("Fleet", this.add(fleetList(this.cell(end + 2, 0), problem.fleet, problem.sources)));
      end += problem.fleet.length + 3;
    }
    if (hops) {
      this.addHops(this.cell(end + 1, 0), hops);
      end += problem.destinations.length + 2;
    }
    if (problem.products) this.fitProductHeadings();
    this.add(styledCells(this.cell(end + 1, 0), [[contents.footnote ?? this.usualFootnote()]], "note"));
    return [...this.steps, ...namingSteps(book, sheet, this.areas.ranges), { kind: "show", area: this.cell(0, 0) }];
  }

  /** The sources' inputs go to the right of each stage, and the destinations' below it. Gives the first free row. */
  private addMainTables(main: NamedValues<PerRoute>): number {
    let end = 1;
    const tables = this.stages.map((stage) => {
      const top = end + 1;
      const area = this.addTable(main, stage, this.cell(top, 0), "");
      end = top + stage.sources.length + 1;
      if (stage.isDirect) return area;
      this.addSide("sources", stage, this.cell(top, stage.destinations.length + 1), "down");
      end += this.addSide("destinations", stage, this.cell(end, 0), "across");
      return area;
    });
    this.areas.addLabels(this.problem, this.stages[0], tables);
    return end;
  }

  /** The hubs, unless they label a table of their own, and the products. Gives the first free row. */
  private addNames(start: number): number {
    const { hubs, sources, products = [] } = this.problem;
    const lists = [
      { name: "Hubs", values: this.areas.has("Hubs") ? [] : hubs.map(({ source }) => sources[source]) },
      { name: "Products", values: products.map(({ name }) => name) },
    ] as const;
    const given = lists.filter(({ values }) => values.length > 0);
    given.forEach((list, k) => this.addList(list, this.cell(start + 2 * k + 1, 0), "across"));
    return start + 2 * given.length;
  }

  /** Gives the first free row. */
  private addListsOfPlaces(): number {
    const { sources, destinations } = this.problem;
    const second = sources.length + 4;
    this.areas.add("Sources", this.add(labelledList(this.cell(2, 0), "down", "Source", sources, "label")));
    this.addSide("sources", this.stages[0], this.cell(2, 1), "down");
    this.areas.add(
      "Destinations",
      this.add(labelledList(this.cell(second, 0), "down", "Destination", destinations, "label")),
    );
    this.addSide("destinations", this.stages[0], this.cell(second, 1), "down");
    const characters = widthForLabels([...sources, ...destinations], 25);
    this.steps.push({ kind: "width", area: this.cell(0, 0), characters });
    return second + destinations.length + 1;
  }

  /** The lists of a stage's sources or destinations, next to each other. Gives how many there are. */
  private addSide(
    side: "sources" | "destinations",
    stage: WrittenStage,
    corner: Area,
    direction: "down" | "across",
  ): number {
    const places = stage[side];
    const all = side === "sources" ? this.inputs.bySource : this.inputs.byDestination;
    const lists = listsAlong(this.problem, all, side, places);
    const located = this.problem.locations?.[side];
    const locations = located && places.map((place) => located[place]);
    const cornerOf = (k: number): Area => (direction === "down" ? partOf(corner, 0, k) : partOf(corner, k, 0));
    for (const [k, list] of lists.entries()) this.addList(list, cornerOf(k), direction);
    const headings = lists.map(({ name, product }) => this.headingOf(name, product));
    if (locations) {
      const addDegrees = (heading: string, coordinate: keyof Location): Area => {
        const degrees = locations.map((location) => location[coordinate]);
        const area = this.add(labelledList(cornerOf(headings.length), direction, heading, degrees));
        headings.push(heading);
        return area;
      };
      const latitudes = addDegrees("Latitude", "latitude");
      addDegrees("Longitude", "longitude");
      const both = direction === "down" ? { ...latitudes, columns: 2 } : { ...latitudes, rows: 2 };
      this.areas.add(side === "sources" ? "SourceLocation" : "DestinationLocation", both);
    }
    if (direction === "down") this.fitColumns(corner.column, headings);
    return headings.length;
  }

  private fitProductHeadings(): void {
    const { main, byDestination, others } = this.inputs;
    const headings = [...(main ? [main] : []), ...byDestination, ...others].map(({ name, product }) =>
      this.headingOf(name, product),
    );
    const characters = widthForLabels([...this.problem.sources, ...headings], 25);
    this.steps.push({ kind: "width", area: this.cell(0, 0), characters });
  }

  private sideHeadings(): string[] {
    return this.inputs.bySource.map(({ name, product }) => this.headingOf(name, product));
  }

  private fitColumns(first: number, headings: readonly string[]): void {
    for (const [k, heading] of headings.entries()) {
      // The two lists of places share their columns, so all get room for the longest heading that either can have.
      const longest = this.inputs.main ? heading : this.headingOf("UnloadTime");
      // In a network, the column may run through another table too.
      const shared = this.stages.length > 1 ? [...this.problem.destinations, ...this.sideHeadings()] : [];
      this.steps.push({
        kind: "width",
        area: this.cell(0, first + k),
        characters: widthForLabels([longest, ...shared], 8),
      });
    }
  }

  private addList({ name, product, values }: NamedValues<InputList>, corner: Area, direction: "down" | "across"): void {
    this.addInput(name, values, (entries) => labelledList(corner, direction, this.headingOf(name, product), entries));
  }

  /** `closedMark` stands in for the values of closed routes. */
  private addTable(
    { name, product, values }: NamedValues<PerRoute>,
    stage: WrittenStage,
    corner: Area,
    closedMark: CellEntry | undefined,
  ): Area {
    const { travelTime, sources, destinations } = this.problem;
    const routes = stage.sources.flatMap((i) => stage.destinations.map((j) => i * destinations.length + j));
    const shown = routes.map((route) => {
      if (travelTime[route] === Infinity && closedMark !== undefined) return closedMark;
      const value = onRoute(values, route);
      // The route is closed to this product.
      if (value === Infinity && INPUTS[name].byProduct) return "-";
      return name === "CurrentPlan" && value === 0 ? "" : value;
    });
    const places = {
      sources: stage.sources.map((i) => sources[i]),
      destinations: stage.destinations.map((j) => destinations[j]),
    };
    return this.addInput(name, shown, (entries) =>
      labelledTable(corner, this.headingOf(name, product), places, (route) => entries[route]),
    );
  }

  private addHops(corner: Area, hops: Float64Array): void {
    const { destinations } = this.problem;
    const places = { sources: destinations, destinations };
    this.addInput("BetweenTime", Array.from(hops), (entries) =>
      labelledTable(corner, this.headingOf("BetweenTime"), places, (hop) => entries[hop]),
    );
    const characters = widthForLabels([...this.problem.sources, ...destinations], 25);
    this.steps.push({ kind: "width", area: this.cell(0, 0), characters });
  }

  /** Turns the values into what cells hold, has `fill` lay them out, and names and formats those cells. */
  private addInput(name: InputName, values: InputList, fill: (entries: CellEntry[]) => FilledCells): Area {
    const { holds, isMoment } = INPUTS[name];
    const numbers = this.problem.hasTimesOfDay ? values.filter((value) => typeof value === "number") : [];
    const { inCells, duration, moment } = timeCells(this.problem, this.presentationOf(name), numbers);
    const entryOf = (value: CellEntry | null): CellEntry => {
      if (typeof value !== "number") return value ?? "";
      if (!Number.isFinite(value)) return "";
      return holds === "time" ? inCells(value) : value;
    };
    const area = this.add(fill(values.map(entryOf)));
    this.areas.add(name, area);
    if (holds !== "time") return area;
    const hasFormulas = typeof values[0] === "object" && values[0] !== null;
    const timeFormat = isMoment ? moment : duration;
    this.steps.push({ kind: "format", area, format: hasFormulas ? "0.000" : timeFormat });
    return area;
  }

  /** A moment in a clock format would read back as a time of day. Estimated times are plain hours. */
  private presentationOf(name: InputName): Presentation {
    return INPUTS[name].isMoment || this.problem.estimate ? PLAIN : (this.contents.presentation ?? PLAIN);
  }

  private headingOf(name: InputName, product?: string): string {
    const { problem } = this;
    const { title, holds, byProduct } = INPUTS[name];
    const needsUnit = holds === "time" && problem.timeUnit && !showsClock(problem, this.presentationOf(name));
    const heading = this.contents.headings?.[name] ?? (needsUnit ? `${title} (${problem.timeUnit})` : title);
    return byProduct && problem.products ? `${heading}: ${product ?? "all products"}` : heading;
  }

  private usualFootnote(): string {
    const { main, hops } = this.inputs;
    const { estimate } = this.problem;
    const sentences = estimate ? ["Travel times are estimated from the locations, in hours."] : [];
    if (estimate?.hasHops)
      sentences.push(
        hops
          ? "So were the times between destinations, which do not follow a change of location or speed."
          : "To solve again, ask for rounds: the times between destinations are estimated too.",
      );
    if (main)
      sentences.push(
        `A blank ${main.name === "TravelTime" ? "travel time" : main.name === "UnitRevenue" ? "revenue" : "cost"} closes the route.`,
      );
    return sentences.join(" ");
  }

  private add({ steps, area }: FilledCells): Area {
    this.steps.push(...steps);
    return area;
  }

  private cell(row: number, column: number): Area {
    return partOf(wholeSheet(this.sheet), row, column);
  }
}
