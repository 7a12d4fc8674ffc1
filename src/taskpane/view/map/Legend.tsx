import { makeStyles, mergeClasses } from "@fluentui/react-components";
import { memo, type ReactNode } from "react";
import { showNumber } from "../../../model/format";
import { useLayout } from "../common/primitives";
import type { MapGraph } from "./graph";
import { VehicleBadge, VehicleStroke } from "./RoundLines";
import type { StrokeScale } from "./scene";
import { kindOf, MapSymbol, Stroke, SYMBOLS, type SymbolKind } from "./symbols";

/** More vehicles than these are told apart by choosing or pointing. */
const MAX_VEHICLES = 8;

const useStyles = makeStyles({
  legend: { listStyle: "none", padding: 0, rowGap: "2px", columnGap: "12px" },
  entry: { display: "flex", alignItems: "center", gap: "4px" },
});

/** Explains only what is on the map. */
export const Legend = memo(function Legend({ graph, widthOf }: { graph: MapGraph; widthOf: StrokeScale }): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const { places, routes, vehicles } = graph;
  const kinds = new Set(places.map(kindOf));
  const loads = new Set([routes.at(-1), routes.at(0)].flatMap((route) => route?.quantity ?? []));
  const entry = (title: string, width: number, picture: ReactNode): ReactNode => (
    <li key={title} className={styles.entry}>
      <svg width={width} height={16} aria-hidden>
        {picture}
      </svg>
      {title}
    </li>
  );
  return (
    <ul className={mergeClasses(layout.row, layout.aside, styles.legend)} aria-label="Legend">
      {(Object.keys(SYMBOLS) as SymbolKind[])
        .filter((kind) => kinds.has(kind))
        .map((kind) => entry(SYMBOLS[kind].title, 16, <MapSymbol kind={kind} at={[8, 8]} />))}
      {[...loads].map((load) =>
        entry(`Carries ${showNumber(load)}`, 20, <Stroke path="M0,8h20" width={widthOf(load)} />),
      )}
      {vehicles.length <= MAX_VEHICLES &&
        vehicles.map(({ name, index, number }) =>
          entry(
            name,
            42,
            <>
              <VehicleStroke index={index} path="M0,8h26" width={2} />
              <VehicleBadge index={index} number={number} at={[34, 8]} />
            </>,
          ),
        )}
      {vehicles.some(({ trips }) => trips.flat().some(({ critical }) => critical)) &&
        entry(SYMBOLS.critical.title, 16, <MapSymbol kind="critical" at={[8, 8]} />)}
      {routes.some(({ critical }) => critical) &&
        entry(
          SYMBOLS.critical.title,
          32,
          <>
            <Stroke path="M0,8h32" width={2} isCritical />
            <MapSymbol kind="critical" at={[16, 8]} />
          </>,
        )}
    </ul>
  );
});
