import type { ReactElement } from "react";
import type { Results } from "../../reports/model/evaluateReport";
import { usePane } from "./context";
import { ActionButton, useAction } from "./feedback";
import { insertReport } from "./insert";

/** A screen's one primary button, in sight at the foot of the pane. It waits until there are `results`. */
export function InsertFooter({ results }: { results?: () => Promise<Results> }): ReactElement {
  const { host } = usePane();
  const action = useAction();
  return (
    <footer>
      {action.outcome}
      <ActionButton
        appearance="primary"
        action={action}
        disabled={!results}
        task={async () => insertReport(host, await results!())}
      >
        {action.isBusy ? "Inserting…" : "Insert report"}
      </ActionButton>
    </footer>
  );
}
