import { webLightTheme } from "@fluentui/react-components";
import { memo, type ReactNode } from "react";
import type { Size } from "./camera";
import { labelsOf, LINE_HEIGHT, type Box } from "./labels";
import type { Place, Route } from "./network";
import { isWithin, middleOf, pathOf, widthOf, type Line, type Mark, type Scene } from "./scene";
import { kindOf, MapSymbol, Stroke, type Kind } from "./symbols";

/** What matters most is drawn last, on top. */
const LAYERS: readonly Kind[] = ["unserved", "destination", "idle", "source", "short"];

const fontOf = (isBold: boolean): string => `${isBold ? 700 : 400} 11px ${webLightTheme.fontFamilyBase}`;
const ruler = document.createElement("canvas").getContext("2d")!;

function textWidth(text: string, isBold: boolean): number {
  ruler.font = fontOf(isBold);
  return ruler.measureText(text).width;
}

/** Text that can be read over lines. */
const HALO = {
  fill: "var(--ink)",
  stroke: "var(--land)",
  strokeWidth: 3,
  strokeLinejoin: "round",
  paintOrder: "stroke",
} as const;

/** The corner that the scale bar has to itself. */
const scaleBox = ({ height }: Size): Box => ({ left: 0, top: height - 26, width: 90, height: 26 });

interface DrawingProps {
  readonly scene: Scene;
  readonly size: Size;
  readonly heaviest: number;
}

/** Routes, places and names. Pointing and dragging do not draw them again. */
export const Drawing = memo(function Drawing({ scene: { marks, lines }, size, heaviest }: DrawingProps): ReactNode {
  const inSight = marks.filter(({ at }) => isWithin(at, size));
  const critical = lines.filter(({ route }) => route.critical);
  const labels = labelsOf(inSight, size, [scaleBox(size)], textWidth);
  const stroke = (line: Line, k: number): ReactNode => {
    const { from, to, quantity, critical } = line.route;
    const name = `${from.name} → ${to.name}`;
    return <Stroke key={k} name={name} path={pathOf(line)} width={widthOf(quantity, heaviest)} isCritical={critical} />;
  };
  const symbol = ({ place, at }: Mark, k: number): ReactNode => (
    <MapSymbol key={k} kind={kindOf(place)} at={at} name={place.name} />
  );
  return (
    <>
      {lines.filter(({ route }) => !route.critical).map(stroke)}
      {critical.map(stroke)}
      {critical.map((line, k) => (
        <MapSymbol key={k} kind="critical" at={middleOf(line)} />
      ))}
      {LAYERS.flatMap((kind) => inSight.filter(({ place }) => kindOf(place) === kind)).map(symbol)}
      {labels.map(
        ({ at, leader }, k) => leader && <path key={k} d={`M${at.join()}L${leader.join()}`} stroke="var(--ink)" />,
      )}
      {labels.map(({ place, lines, box }, k) => (
        <text key={k} data-label={place.name} style={{ font: fontOf(place.isSource) }} textAnchor="middle" {...HALO}>
          {lines.map((line, row) => (
            <tspan key={row} x={box.left + box.width / 2} y={box.top + 11 + row * LINE_HEIGHT}>
              {line}
            </tspan>
          ))}
        </text>
      ))}
    </>
  );
});

/** Rings the place that is being described, and traces its routes. */
export function Highlight({ scene, subject }: { scene: Scene; subject: Place | Route }): ReactNode {
  const lines = scene.lines.filter(({ route }) => [route, route.from, route.to].includes(subject));
  const at = scene.marks.find(({ place }) => place === subject)?.at;
  return (
    <g fill="none" stroke="var(--ink)" strokeWidth={1.5}>
      <path d={lines.map(pathOf).join("")} />
      {at && <ellipse cx={at[0]} cy={at[1]} rx={10} ry={10} strokeWidth={2} />}
    </g>
  );
}

export function ScaleBar({ text, length, size }: { text: string; length: number; size: Size }): ReactNode {
  return (
    <g data-scale transform={`translate(6,${size.height - 6})`}>
      <path d={`M0,-4v4h${length}v-4`} fill="none" stroke="var(--ink)" />
      <text x={3} y={-7} style={{ font: fontOf(false) }} {...HALO}>
        {text}
      </text>
    </g>
  );
}
