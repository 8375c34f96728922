import { Button, Select } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import type { Results } from "../../reports/model/evaluateReport";
import { sheetPrefix } from "../../reports/sheet/addresses";
import { usePane } from "./context";
import { ActionButton, Notice, useAction } from "./feedback";
import { type Proposal, proposeInsertion } from "./insert";
import { insertedReports, proposeUpdate } from "./update";
import { type OfferedAddition, useAdditions } from "./useAdditions";

/** The sheets' names of each inserted report with this title. It looks again after each visit to the sheets or `action`. */
function useInserted(title: string, isBusy: boolean): string[][] {
  const { host, visit } = usePane();
  const [found, setFound] = useState<{ title: string; reports: string[][] }>();
  useEffect(() => {
    let isCurrent = true;
    const keep = (reports: string[][]): unknown => isCurrent && setFound({ title, reports });
    if (!isBusy) insertedReports(host.workbook, title).then(keep, () => keep([]));
    return () => void (isCurrent = false);
  }, [host, visit, title, isBusy]);
  return found?.title === title ? found.reports : [];
}

/** A report takes the rows that adjoin its data as left out on purpose, and will not warn of them. */
function leavesOut({ report: { bindings = {} } }: Results, additions: readonly OfferedAddition[]): string[] {
  const isRead = (sheet: string): boolean =>
    Object.values(bindings).some(({ text }) => text.includes(sheetPrefix(sheet)));
  const missed = additions.filter(({ kind, dataSheet }) => kind === "row" && dataSheet && isRead(dataSheet));
  return [...new Set(missed.map(({ grown }) => grown.sheet))].map(
    (sheet) => `It would leave out the rows added in "${sheet}". To use them, cancel, and first press Take in, above.`,
  );
}

interface InsertFooterProps {
  /** The report's. */
  readonly title: string;
  readonly results?: () => Promise<Results>;
}

/**
 * A screen's one primary button, in sight at the foot of the pane. It inserts the report or, once the workbook has one,
 * updates that. It waits until there are `results`, and asks before anything is lost.
 */
export function InsertFooter({ title, results }: InsertFooterProps): ReactElement {
  const { host } = usePane();
  const action = useAction();
  const reports = useInserted(title, action.isBusy);
  const additions = useAdditions();
  const [chosenName, choose] = useState<string>();
  const [asked, ask] = useState<{ isUpdate: boolean; questions: readonly string[] }>();
  const chosen = reports.find(([front]) => front === chosenName) ?? reports[reports.length - 1];

  // The sheets may change while a question is on show, so the proposal is made again, and only what was asked is agreed.
  const attempt =
    (isUpdate: boolean, agreed: readonly string[] = []) =>
    async (): Promise<string | void> => {
      const made = await results!();
      const proposal: Proposal = await (isUpdate ? proposeUpdate(host, made, chosen) : proposeInsertion(host, made));
      const questions = [...leavesOut(made, additions), ...proposal.questions];
      const isAgreed = questions.every((question) => agreed.includes(question));
      ask(isAgreed ? undefined : { isUpdate, questions });
      if (isAgreed) return proposal.carryOut();
    };

  if (asked && results && (chosen || !asked.isUpdate))
    return (
      <footer>
        {action.outcome}
        <Notice intent="warning">
          <strong>{asked.isUpdate ? `Update "${chosen[0]}"?` : "Insert the report?"}</strong>
          {asked.questions.map((question) => (
            <p key={question}>{question}</p>
          ))}
        </Notice>
        <div className="buttons">
          <ActionButton appearance="primary" action={action} task={attempt(asked.isUpdate, asked.questions)}>
            {asked.isUpdate ? "Update" : "Insert"}
          </ActionButton>
          <Button onClick={() => ask(undefined)}>Cancel</Button>
        </div>
      </footer>
    );
  return (
    <footer>
      {action.outcome}
      {reports.length > 1 && (
        <Select aria-label="Report to update" value={chosen[0]} onChange={(_, { value }) => choose(value)}>
          {reports.map(([front]) => (
            <option key={front}>{front}</option>
          ))}
        </Select>
      )}
      <div className="buttons">
        <ActionButton
          appearance={chosen ? "secondary" : "primary"}
          action={action}
          disabled={!results}
          task={attempt(false)}
        >
          {action.isBusy && !chosen ? "Inserting…" : "Insert report"}
        </ActionButton>
        {chosen && (
          <ActionButton appearance="primary" action={action} disabled={!results} task={attempt(true)}>
            Update report
          </ActionButton>
        )}
      </div>
    </footer>
  );
}
