import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted } from "../../core/errors";
import { defineChoices } from "../../reports/model/choices";
import { HOLDING } from "../../reports/subject/choices";
import { useChoices, usePane } from "./context";
import { Notice } from "./feedback";

const MOST_FINDINGS = 2;
/** Which rows under the data the user has chosen to leave out. More of them bring the offer back. */
const LEFT_OUT = defineChoices("appended", { leftOut: "" }, ["leftOut"]);

function AppendedRows(): ReactElement | undefined {
  const { appended } = usePane();
  const [{ marks }, changeHolding] = useChoices(HOLDING);
  const [{ leftOut }, change] = useChoices(LEFT_OUT);
  if (!appended || leftOut === `${appended.key} ${appended.rows}`) return undefined;
  const { key, rows, grown } = appended;
  return (
    <Notice intent="warning">
      The figures leave out {counted(rows, "row")} just under your {key === "positions" ? "positions" : "data"}.
      <span className="buttons">
        <Button size="small" onClick={() => changeHolding({ [key]: grown, marks: { ...marks, [key]: "" } })}>
          Take {rows === 1 ? "it" : "them"} in
        </Button>
        <Button size="small" appearance="subtle" onClick={() => change({ leftOut: `${key} ${rows}` })}>
          Leave out
        </Button>
      </span>
    </Notice>
  );
}

const listOf = (findings: readonly string[]): ReactElement => (
  <ul>
    {findings.map((finding, i) => (
      <li key={i}>{finding}</li>
    ))}
  </ul>
);

/** What to know of the data before trusting any figure. */
export function DataNotices(): ReactElement {
  const { loaded } = usePane();
  const findings = (!loaded.isRunning && loaded.value?.subject?.dataFindings) || [];
  return (
    <>
      <AppendedRows />
      {findings.length > 0 && (
        <Notice intent="warning">
          <strong>Check the data first</strong>
          {listOf(findings.slice(0, MOST_FINDINGS))}
          {findings.length > MOST_FINDINGS && (
            <details className="fold">
              <summary>{findings.length - MOST_FINDINGS} more</summary>
              {listOf(findings.slice(MOST_FINDINGS))}
            </details>
          )}
        </Notice>
      )}
    </>
  );
}
