import type { ReactElement } from "react";
import { Evaluator } from "../../reports/formula/evaluator";
import { evaluateReport } from "../../reports/model/evaluateReport";
import type { Report } from "../../reports/model/report";
import { usePane } from "./context";
import { ActionButton, useAction } from "./feedback";
import { insertReport } from "./insert";

/** Writes a fixed report to a new sheet in one click. It is evaluated first, to learn how much room its spills need. */
export function InsertButton({ name, report }: { name: string; report(): Report | Promise<Report> }): ReactElement {
  const { host } = usePane();
  const action = useAction();
  const insert = async (): Promise<string> =>
    insertReport(host, await evaluateReport(await report(), new Evaluator(host.engine)));
  return (
    <>
      <ActionButton size="small" aria-label={`Insert as a new sheet: ${name}`} action={action} task={insert}>
        {action.isBusy ? "Inserting…" : "Insert as a new sheet"}
      </ActionButton>
      {action.outcome}
    </>
  );
}
