import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useMemo, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from "react";
import { Notes, useLayout } from "../common/primitives";
import {
  cameraOn,
  dragged,
  kmPerPixel,
  projectionOf,
  scaleBarOf,
  zoomed,
  type Camera,
  type PixelPoint,
} from "./camera";
import { describeSubject } from "./descriptions";
import { Drawing, Highlight, PlaceLabels, ScaleBar } from "./Drawing";
import type { MapGraph, MapSubject } from "./graph";
import { landIn } from "./land";
import { Legend } from "./Legend";
import { isWithin, hitTest, sceneOf } from "./scene";
import { ARROWS, MapFrame, pointOf, steppedTo, SubjectDetails, type MapViewProps } from "./view-parts";

/** In km to a pixel. The outlines can be a few km off, so any closer they would put a port's streets in the sea. */
const FINEST_LAND_KM = 0.08;
const MAX_HEIGHT = 420;
const ZOOM_KEYS: Readonly<Record<string, number | undefined>> = { "+": 2, "=": 2, "-": 0.5 };
const HINT = "Point at a place or a route for its details. Drag to move the map, and double-click to zoom in.";
const KEYS = "Arrow keys go from place to place, and with Shift they move the map. + and − zoom.";

const useStyles = makeStyles({
  tools: { flexWrap: "nowrap", gap: tokens.spacingHorizontalXS },
  tool: { minWidth: "28px", flexShrink: 0 },
  frame: { overflow: "hidden", cursor: "grab", touchAction: "pan-y" },
});

/** The map, with the ways to move it and to ask about what is on it. */
export function Viewport({ problem, graph, widthOf, width, children }: MapViewProps): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const size = useMemo(() => ({ width, height: Math.min(width, MAX_HEIGHT) }), [width]);
  // Another graph starts afresh, from the view of all of it.
  const [state, setState] = useState<{ graph: MapGraph; moved?: Camera; subject?: MapSubject }>({ graph });
  const { moved, subject } = state.graph === graph ? state : { moved: undefined, subject: undefined };
  const [drag, setDrag] = useState<{ from: PixelPoint; by: PixelPoint }>();
  const [hasKeyboardFocus, setHasKeyboardFocus] = useState(false);
  const fitted = useMemo(() => cameraOn(graph, size), [graph, size]);
  const camera = moved ?? fitted;
  const { scene, land } = useMemo(() => {
    const projection = projectionOf(camera, size);
    const land = kmPerPixel(camera) < FINEST_LAND_KM ? undefined : landIn(projection, camera, size);
    return { scene: sceneOf(graph, projection), land };
  }, [graph, camera, size]);

  const moveCamera = (next?: Camera): void => setState({ graph, moved: next, subject });
  const middle: PixelPoint = [size.width / 2, size.height / 2];
  const chosen = scene.markers.findIndex(({ place }) => place === subject);
  const zoom = (factor: number, about = middle): void => moveCamera(zoomed(camera, size, factor, about));
  const pointAt = (event: MouseEvent): void => {
    const pointed = hitTest(scene, pointOf(event));
    if (pointed !== subject) setState({ graph, moved, subject: pointed });
  };
  const step = (by: number): void => {
    const { place, at } = steppedTo(scene, chosen, by);
    const centred = (): Camera => dragged(camera, [middle[0] - at[0], middle[1] - at[1]]);
    setState({ graph, moved: isWithin(at, size) ? moved : centred(), subject: place });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    const factor = ZOOM_KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && event.shiftKey) moveCamera(dragged(camera, [-60 * arrow[0], -60 * arrow[1]]));
    else if (arrow) step(arrow[0] + arrow[1]);
    else if (factor) zoom(factor, scene.markers[chosen]?.at);
    else return;
    event.preventDefault();
  };

  const hint = hasKeyboardFocus ? KEYS : HINT;
  const tool = (label: string, text: string, onClick: () => void): ReactNode => (
    <Button size="small" className={styles.tool} aria-label={label} title={label} onClick={onClick}>
      {text}
    </Button>
  );
  return (
    <>
      <div className={mergeClasses(layout.row, styles.tools)}>
        {children}
        {tool("Zoom in", "+", () => zoom(2))}
        {tool("Zoom out", "−", () => zoom(0.5))}
        {tool("Fit the map to the places", "Fit", () => moveCamera())}
      </div>
      <MapFrame
        graph={graph}
        keys={KEYS}
        className={styles.frame}
        onKeyDown={onKeyDown}
        onFocus={({ currentTarget }) => setHasKeyboardFocus(currentTarget.matches(":focus-visible"))}
        onBlur={() => setHasKeyboardFocus(false)}
        onDoubleClick={(event) => zoom(2, pointOf(event))}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setDrag({ from: pointOf(event), by: [0, 0] });
          pointAt(event);
        }}
        onPointerMove={(event) => {
          const [x, y] = pointOf(event);
          if (drag) setDrag({ ...drag, by: [x - drag.from[0], y - drag.from[1]] });
          else pointAt(event);
        }}
        onPointerUp={() => drag && Math.hypot(...drag.by) > 2 && moveCamera(dragged(camera, drag.by))}
        onLostPointerCapture={() => setDrag(undefined)}
      >
        <svg {...size} display="block" aria-hidden>
          <rect {...size} fill={land === undefined ? "var(--land)" : "var(--sea)"} />
          <g transform={drag && `translate(${drag.by.join()})`}>
            {land && <path data-land d={land} fill="var(--land)" stroke="var(--border)" strokeLinejoin="round" />}
            <Drawing scene={scene} size={size} widthOf={widthOf} />
            {subject && <Highlight scene={scene} subject={subject} />}
            <PlaceLabels scene={scene} size={size} />
          </g>
          <ScaleBar {...scaleBarOf(camera, size)} size={size} />
        </svg>
      </MapFrame>

      <SubjectDetails text={subject ? describeSubject(problem, subject) : hint} />
      <Legend graph={graph} widthOf={widthOf} />
      <Notes
        notes={[
          [
            "Routes are drawn direct, not along roads.",
            graph.vehicles.length > 0 && "The thin lines are the ways home.",
            scene.isSpread && "Places with the same location are drawn side by side.",
            land === undefined
              ? "Zoom out for coasts and borders."
              : "Coasts and borders: Natural Earth, public domain.",
          ]
            .filter(Boolean)
            .join(" "),
        ]}
      />
    </>
  );
}
