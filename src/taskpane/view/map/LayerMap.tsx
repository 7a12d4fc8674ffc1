import { makeStyles } from "@fluentui/react-components";
import { memo, useMemo, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import type { Plan } from "../../../model/plan";
import type { Problem } from "../../../model/problem";
import { Notes } from "../common/primitives";
import { describeSubject } from "./descriptions";
import { Drawing, Highlight, LabelTexts, textWidth } from "./Drawing";
import type { MapGraph, MapSubject } from "./graph";
import { layersOf } from "./layers";
import { Legend } from "./Legend";
import { MapPanel } from "./MapPanel";
import { hitTest } from "./scene";
import { ARROWS, MapFrame, pointOf, steppedTo, SubjectDetails, type MapViewProps } from "./view-parts";

const HINT = "Point at a place or a route for its details. Arrow keys go from place to place.";
const MAX_HEIGHT = 460;
/** In pixels, kept free in case the picture has to scroll. */
const SCROLLBAR = 16;

const useStyles = makeStyles({
  scroller: { maxHeight: `${MAX_HEIGHT}px`, overflow: "auto", backgroundColor: "var(--land)" },
});

/** The plan in layers, for a network without locations. */
export const LayerMap = memo(function LayerMap(props: { problem: Problem; plan: Plan }): ReactNode {
  return <MapPanel {...props} View={LayerView} />;
});

function LayerView({ problem, graph, widthOf, width, children }: MapViewProps): ReactNode {
  const styles = useStyles();
  const [pointed, setPointed] = useState<{ graph: MapGraph; subject?: MapSubject }>({ graph });
  const subject = pointed.graph === graph ? pointed.subject : undefined;
  const { size, scene, labels } = useMemo(() => layersOf(graph, width - SCROLLBAR, textWidth), [graph, width]);

  const pointAt = (event: PointerEvent): void => {
    const found = hitTest(scene, pointOf(event));
    if (found !== subject) setPointed({ graph, subject: found });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (!arrow || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const chosen = scene.markers.findIndex(({ place }) => place === subject);
    const { place, at } = steppedTo(scene, chosen, arrow[0] + arrow[1]);
    setPointed({ graph, subject: place });
    event.currentTarget.scrollTo(at[0] - width / 2, at[1] - MAX_HEIGHT / 2);
  };
  return (
    <>
      {children}
      <MapFrame graph={graph} keys={HINT} className={styles.scroller} onKeyDown={onKeyDown}>
        <svg {...size} display="block" aria-hidden onPointerDown={pointAt} onPointerMove={pointAt}>
          <Drawing scene={scene} size={size} widthOf={widthOf} />
          {subject && <Highlight scene={scene} subject={subject} />}
          <LabelTexts labels={labels} />
        </svg>
      </MapFrame>
      <SubjectDetails text={subject ? describeSubject(problem, subject) : HINT} />
      <Legend graph={graph} widthOf={widthOf} />
      <Notes notes={["Goods go from left to right. With locations, this is a map of the real places."]} />
    </>
  );
}
