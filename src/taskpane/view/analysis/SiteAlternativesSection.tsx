import { Badge, Button, Spinner } from "@fluentui/react-components";
import { useSyncExternalStore, type ReactNode } from "react";
import { siteAnswers, siteNotes } from "../../../model/network/site-explanation";
import { hasSites } from "../../../model/network/sites";
import { explanationOf } from "../../controllers/goal-explanation-controller";
import { Disclosure, Notes, useLayout } from "../common/primitives";
import type { GoalExplanationProps } from "./GoalExplanationSection";

/** The best plans with one more open site, and with one fewer. */
export function SiteAlternativesSection({ outcome, controller, isBusy }: GoalExplanationProps): ReactNode {
  const layout = useLayout();
  const { byHome } = useSyncExternalStore(controller.sites.subscribe, controller.sites.get);
  const { problem, criteria } = outcome;
  // A point of the trade-off has no goal.
  if (!hasSites(problem) || criteria.length === 0) return null;
  const known = explanationOf(byHome, outcome, isBusy);
  const explain = (): void => void controller.explainSites(outcome);
  return (
    <Disclosure title="What if we had one more site, or one fewer?" onOpen={known ? undefined : explain}>
      {known ? (
        <>
          {siteAnswers(problem, known.explanation).map(({ heading, text, verdict }, k) => (
            <div key={heading} role="group" aria-label={heading}>
              <div className={layout.row}>
                <strong>{heading}</strong>
                {verdict && (
                  <Badge
                    appearance="tint"
                    color={known.explanation.alternatives[k].status === "optimal" ? "success" : "severe"}
                  >
                    {verdict}
                  </Badge>
                )}
              </div>
              {!known.isFinal && known.explanation.alternatives[k].status === "unknown" ? (
                <Spinner size="extra-tiny" label="Solving again" style={{ justifyContent: "start" }} />
              ) : (
                <p className={layout.text}>{text}</p>
              )}
            </div>
          ))}
          {known.isFinal && <Notes notes={siteNotes(problem, known.explanation)} />}
        </>
      ) : (
        <Button disabledFocusable={isBusy} onClick={explain}>
          Try one more and one fewer
        </Button>
      )}
    </Disclosure>
  );
}
