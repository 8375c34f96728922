import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { TERMS } from "../../reports/subject/choices";
import type { Subject } from "../../reports/subject/subject";
import { useChoices, usePane } from "./context";
import { DataNotices } from "./DataNotices";
import { Notice, Status } from "./feedback";
import { MendButton } from "./MendButton";
import { TermsBar } from "./TermsBar";

/** Shows a screen once there is a subject, under the terms that every screen shares; otherwise the way to one. */
export function NeedsSubject({ children }: { children: (subject: Subject) => ReactElement }): ReactElement {
  const { loaded, open } = usePane();
  const [{ asOf, lookBack }] = useChoices(TERMS);
  // A screen that opens while other data is being read must not start on the old.
  const [valueAtStart] = useState(loaded.isRunning ? loaded.value : undefined);
  const { subject, problem, mendingDate } = (loaded.value !== valueAtStart && loaded.value) || {};
  const isSettled = !loaded.isRunning && !loaded.isCancelled && !loaded.error;
  return (
    <>
      {(subject || (loaded.value !== valueAtStart && (asOf || lookBack))) && <TermsBar subject={subject} />}
      <Status calculation={loaded} />
      <DataNotices />
      {subject && (
        // The screen stays in place while the subject is read anew, but its old figures are hidden.
        <div className="screen" aria-busy={loaded.isRunning}>
          {children(subject)}
        </div>
      )}
      {!subject && isSettled && (
        <>
          <Notice intent={mendingDate ? "warning" : problem ? "error" : "info"}>
            {problem ?? "First say what you hold: a series of prices, or a portfolio."}
          </Notice>
          {mendingDate && <MendButton asOf={mendingDate} />}
          <Button appearance={mendingDate ? "secondary" : "primary"} onClick={() => open("subject")}>
            {problem ? "Look at the data" : "Choose the data"}
          </Button>
        </>
      )}
    </>
  );
}
