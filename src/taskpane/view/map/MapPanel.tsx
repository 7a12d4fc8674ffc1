import { makeStyles, mergeClasses, Select } from "@fluentui/react-components";
import { useCallback, useMemo, useState, type ComponentType, type ReactNode } from "react";
import type { Plan } from "../../../model/plan";
import type { Problem } from "../../../model/problem";
import { Disclosure, useLayout } from "../common/primitives";
import { describePlace, describeVehicle } from "./descriptions";
import { graphOf, servedBy, visitedBy, type MapGraph } from "./graph";
import { strokeScaleOf } from "./scene";
import { usePalette } from "./symbols";
import type { MapViewProps } from "./view-parts";

const useStyles = makeStyles({ sources: { flexGrow: 1, minWidth: 0, "& select": { minWidth: 0, width: "100%" } } });

interface MapPanelProps {
  readonly problem: Problem;
  readonly plan: Plan;
  readonly View: ComponentType<MapViewProps>;
}

/** A picture of the plan, with the choice of what it shows, and the same in words. */
export function MapPanel({ problem, plan, View }: MapPanelProps): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const { palette } = usePalette();
  const [width, setWidth] = useState(0);
  const [chosen, setChosen] = useState({ index: -1, name: "" });
  const observeWidth = useCallback((element: HTMLDivElement) => {
    const observer = new ResizeObserver(() => setWidth((before) => element.clientWidth || before));
    observer.observe(element);
    return (): void => observer.disconnect();
  }, []);
  const whole = useMemo(() => graphOf(problem, plan), [problem, plan]);
  const parts = useMemo(() => partsOf(whole), [whole]);
  // The choice outlasts a new plan, but not a new list of sources or vehicles.
  const part = parts[chosen.index]?.name === chosen.name ? chosen.index : -1;
  const graph = useMemo(() => (part >= 0 ? parts[part].graph() : whole), [whole, parts, part]);
  const widthOf = useMemo(() => strokeScaleOf(whole), [whole]);
  return (
    <div className={mergeClasses(layout.stack, palette)} ref={observeWidth}>
      {width > 0 && (
        <View problem={problem} graph={graph} widthOf={widthOf} width={width}>
          {parts.length > 1 && (
            <Select
              size="small"
              className={styles.sources}
              aria-label="Show the routes of"
              value={part}
              onChange={(_, { value }) => setChosen({ index: Number(value), name: parts[Number(value)]?.name ?? "" })}
            >
              <option value={-1}>{problem.betweenTime ? "All vehicles" : "All sources"}</option>
              {parts.map(({ name }, index) => (
                <option key={index} value={index}>
                  {name}
                </option>
              ))}
            </Select>
          )}
        </View>
      )}
      <Disclosure title="The map in words">
        <InWords problem={problem} graph={graph} />
      </Disclosure>
    </div>
  );
}

/** What can be shown alone: each of several sources, and each vehicle that drives rounds. */
function partsOf(whole: MapGraph): { name: string; graph: () => MapGraph }[] {
  const sources = whole.places.filter(({ isSource }) => isSource);
  return [
    ...(sources.length > 1 ? sources : []).map((source) => ({
      name: source.name,
      graph: () => servedBy(whole, source),
    })),
    ...whole.vehicles.map((vehicle) => ({ name: vehicle.name, graph: () => visitedBy(vehicle) })),
  ];
}

/** Every round, or every route under its source, then the destinations that go short or get nothing. */
function InWords({ problem, graph }: { problem: Problem; graph: MapGraph }): ReactNode {
  const layout = useLayout();
  return (
    <ul className={mergeClasses(layout.aside, layout.list)} aria-label="The map in words">
      {graph.vehicles.map((vehicle) => (
        <li key={vehicle.name}>{describeVehicle(problem, vehicle, Infinity)}</li>
      ))}
      {graph.places
        .filter(
          ({ isSource, missing, routes }) => (isSource && !problem.betweenTime) || missing > 0 || routes.length === 0,
        )
        .map((place, k) => (
          <li key={k}>{describePlace(problem, place, Infinity)}</li>
        ))}
    </ul>
  );
}
