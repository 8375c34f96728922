import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { counted } from "../../core/errors";
import { ADDITIONS } from "../../reports/importing/choices";
import { sourceDigest } from "../../reports/importing/readBook";
import { listed } from "../../reports/importing/wording";
import { TERMS } from "../../reports/subject/choices";
import { useChoices, usePane } from "./context";
import { ActionButton, Notice, useAction } from "./feedback";
import { useRereading } from "./importing/useRereading";
import { handEditsOf } from "./importing/writeBook";
import { type OfferedAddition, useAdditions } from "./useAdditions";

const MOST_FINDINGS = 2;

/** An offer to take in what has been typed under one of the tables, or beside it. */
function Addition({ of: { kind, labels, table, takeIn } }: { of: OfferedAddition }): ReactElement {
  const [{ leftOut }, change] = useChoices(ADDITIONS);
  const action = useAction();
  return (
    <Notice intent="warning">
      The figures leave out {counted(labels.length, kind)} just {kind === "row" ? "under" : "beside"} your {table}
      {kind === "column" && `: ${listed(labels)}`}.
      <span className="buttons">
        <ActionButton size="small" action={action} task={takeIn}>
          Take {labels.length === 1 ? "it" : "them"} in
        </ActionButton>
        <Button size="small" appearance="subtle" onClick={() => change({ leftOut: [...leftOut, ...labels] })}>
          Leave out
        </Button>
      </span>
      {action.outcome}
    </Notice>
  );
}

/** The positions are values on a sheet, so they do not follow their export by themselves. */
function UnreadExport(): ReactElement | undefined {
  const { tables } = usePane();
  const reread = useRereading();
  const action = useAction();
  const reason = useMemo(() => {
    const { exports = [], book, history, positions, facts } = tables ?? {};
    if (exports.length === 0 || !book) return undefined;
    if (sourceDigest(exports, history?.cells) !== book.source)
      return "The export, or a heading of the prices, has changed since the positions were read from it.";
    const deleted = handEditsOf({ positions, facts, choices: book })?.deletedCount;
    return deleted
      ? `The positions lack ${counted(deleted, "row")} of the export, and no figure says so yet.`
      : undefined;
  }, [tables]);
  if (!reason) return undefined;
  return (
    <Notice intent="warning">
      {reason}
      <span className="buttons">
        <ActionButton size="small" action={action} task={() => reread()}>
          Read the export again
        </ActionButton>
      </span>
      {action.outcome}
    </Notice>
  );
}

function LaterDays({ note }: { note: string }): ReactElement {
  const [{ asOf }, change] = useChoices(TERMS);
  return (
    <Notice intent={asOf ? "info" : "warning"}>
      {note}
      {asOf && (
        <span className="buttons">
          <Button size="small" onClick={() => change({ asOf: null })}>
            Use the latest prices
          </Button>
        </span>
      )}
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
  const additions = useAdditions();
  const { subject, laterDays } = (!loaded.isRunning && loaded.value) || {};
  const findings = subject?.dataFindings ?? [];
  return (
    <>
      {additions.map((addition) => (
        <Addition key={addition.table} of={addition} />
      ))}
      <UnreadExport />
      {laterDays && <LaterDays note={laterDays} />}
      {findings.length > 0 && (
        <Notice intent="warning">
          <strong>Before you rely on the figures</strong>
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
