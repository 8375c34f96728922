import type { ReactElement, ReactNode } from "react";
import { ReportChart } from "./charts/ReportChart";
import { errorOf, type Grid, isCellError } from "../../reports/formula/values";
import { functionPrefix, type Host } from "../host";
import type { Results } from "../../reports/model/evaluateReport";
import { formatValue } from "../../reports/model/formats";
import { formatAt, isSpill, type Section } from "../../reports/model/report";
import { planSheet } from "../../reports/sheet/layout";
import { usePane } from "./context";
import { ActionButton, Notice, Status, useAction } from "./feedback";
import type { Calculation } from "./useCalculation";

/** A workflow's answer. */
export interface Findings {
  readonly results: Results;
  /** What the result means, in a sentence or two. */
  readonly meaning: string;
  readonly warnings?: readonly string[];
}

export async function insertReport({ workbook }: Host, results: Results): Promise<string> {
  const { hasCharts, hasSpillReferences } = workbook;
  const name = await workbook.addSheet(
    planSheet(results, { hasCharts, hasSpillReferences, functionPrefix: functionPrefix() }),
  );
  return `Inserted the sheet "${name}".${results.report.charts?.length && !hasCharts ? " In Excel it has the charts too." : ""}`;
}

function FiguresTable({ section, grid }: { section: Section; grid: Grid }): ReactElement {
  const spillsHeadings = isSpill(section) && grid.length > 1 && grid[0].every((cell) => typeof cell === "string");
  const headings = section.headings ?? (spillsHeadings ? (grid[0] as string[]) : undefined);
  const first = spillsHeadings ? 1 : 0;
  const reasons = new Set(grid.flat().flatMap((cell) => (isCellError(cell) ? cell.message : [])));
  return (
    <section>
      <table className="figures">
        <caption>{section.title}</caption>
        {headings && !errorOf(grid) && (
          <thead>
            <tr>
              {headings.map((heading, column) =>
                heading ? (
                  <th key={column} scope="col">
                    {heading}
                  </th>
                ) : (
                  <td key={column} />
                ),
              )}
            </tr>
          </thead>
        )}
        <tbody>
          {grid.slice(first).map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => {
                const text = formatValue(cell, formatAt(section, row + first, column));
                return column === 0 ? (
                  <th key={column} scope="row">
                    {text}
                  </th>
                ) : (
                  <td key={column}>{text}</td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {[...reasons].map((reason) => (
        <p key={reason} className="hint">
          n/a: {reason}
        </p>
      ))}
    </section>
  );
}

interface ReportViewProps<T> {
  readonly calculation: Calculation<T | undefined>;
  /** Plots that only the pane can draw, to go before and after the report's own charts. */
  readonly extras?: (findings: T) => { before?: ReactNode; after?: ReactNode };
}

/** A workflow's meaning, tables and charts, and the button that writes them to a sheet. */
export function ReportView<T extends Findings>({ calculation, extras }: ReportViewProps<T>): ReactElement {
  const { host } = usePane();
  const action = useAction();
  const { value: findings, isRunning } = calculation;
  const own = findings && extras?.(findings);
  return (
    <>
      <Status calculation={calculation} />
      {findings && (
        <div className="findings" aria-busy={isRunning}>
          <p className="meaning" aria-live="polite">
            {findings.meaning}
          </p>
          {findings.warnings?.filter(Boolean).map((warning) => (
            <Notice key={warning} intent="warning">
              {warning}
            </Notice>
          ))}
          <ActionButton
            appearance="primary"
            action={action}
            disabled={isRunning}
            task={() => insertReport(host, findings.results)}
          >
            Insert as a new sheet
          </ActionButton>
          {action.outcome}
          {findings.results.report.sections.map(
            (section, i) =>
              ((section.place ?? "figures") === "figures" || section.inPane) && (
                <FiguresTable key={i} section={section} grid={findings.results.grids[i]} />
              ),
          )}
          {own?.before}
          {findings.results.report.charts?.map((chart, i) => (
            <ReportChart key={i} chart={chart} results={findings.results} />
          ))}
          {own?.after}
        </div>
      )}
    </>
  );
}
