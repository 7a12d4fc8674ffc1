import { memo, type ReactNode } from "react";
import type { Plan } from "../../../model/plan";
import type { Problem } from "../../../model/problem";
import { MapPanel } from "./MapPanel";
import { Viewport } from "./Viewport";

/** The plan on a map. Import it lazily: it brings the outline of every country. */
export default memo(function PlanMap(props: { problem: Problem; plan: Plan }): ReactNode {
  return <MapPanel {...props} View={Viewport} />;
});
