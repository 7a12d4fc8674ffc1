import { Link } from "@fluentui/react-components";
import { Fragment, type ReactNode } from "react";
import { listed } from "../../../model/format";
import { addressOf, fullAddressOf, type Area } from "../../../sheet/area";
import type { Target } from "../../../sheet/target";

interface TargetLinksProps {
  readonly target: Target;
  /** Addresses on this sheet are shown without it. */
  readonly home: string;
  readonly onShow: (area: Area) => void;
}

/** What a name stands for, with links to its cells. */
export function TargetLinks({ target, home, onShow }: TargetLinksProps): ReactNode {
  if ("constant" in target) return String(target.constant);
  if ("list" in target) return listed(target.list.map(String));
  const link = (area: Area): ReactNode => (
    <Link inline title="Show on the sheet" onClick={() => onShow(area)}>
      {(area.sheet === home ? addressOf : fullAddressOf)(area)}
    </Link>
  );
  if ("area" in target) return link(target.area);
  if ("areas" in target) {
    return target.areas.map((area, k) => (
      <Fragment key={k}>
        {k > 0 && ", "}
        {link(area)}
      </Fragment>
    ));
  }
  if ("broken" in target) return target.broken === "deleted" ? "#REF!" : target.broken;
  return target.terms.map((term, i) =>
    term.map((factor, j) => (
      <Fragment key={`${i} ${j}`}>
        {j > 0 ? " × " : i > 0 && " + "}
        {typeof factor === "number" ? factor : link(factor)}
      </Fragment>
    )),
  );
}
