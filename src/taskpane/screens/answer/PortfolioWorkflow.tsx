import { type ReactElement, useCallback } from "react";
import { DECAY } from "../../../core/domains";
import { areaAddress, describeArea } from "../../../reports/sheet/addresses";
import type { Evaluator } from "../../../reports/formula/evaluator";
import { insertTables } from "../../../reports/sheet/dataSheet";
import { PORTFOLIO_CREDIT, SAMPLE_POSITIONS, sampleHistory } from "../../../reports/samples/portfolio";
import { fetchSp500 } from "../../../reports/samples/sp500";
import { useChoices, usePane } from "../../components/context";
import { ActionButton, useAction } from "../../components/feedback";
import { Choice, ConfidenceField, Fields, NumberField } from "../../components/fields";
import { ReportView } from "../../components/ReportView";
import { useCalculation } from "../../components/useCalculation";
import { takeSelection, useCells } from "../../components/useCells";
import { BondMapping } from "../bond/BondMapping";
import { compareMethods } from "../../../reports/answer/bookReport";

const TEMPLATE_NOTES = [
  "A type is asset, call, put or cashflow. factor, fx, volatility, rate and yield hold a number, or a heading of the history.",
  `Maturity is in years. ${PORTFOLIO_CREDIT}`,
];
/** Empty rows that the positions' range takes in, so that more can be typed under the template's. */
const SPARE_ROWS = 20;

function Book(): ReactElement {
  const { host, visit } = usePane();
  const { workbook } = host;
  const [choices, change] = useChoices("portfolio");
  const action = useAction();
  const { cells: positions, error: positionsError } = useCells(workbook, choices.positions, visit);
  const { cells: history, error: historyError } = useCells(workbook, choices.history, visit);
  const compare = useCallback(
    async (evaluator: Evaluator) => {
      if (positionsError ?? historyError) throw new Error(positionsError ?? historyError);
      if (!positions || !history) return undefined;
      // Excel may hand an empty cell to a function as 0, which in a column of rates would pass for a level.
      const address = areaAddress(choices.history!);
      const text = history.some((row) => row.includes("")) ? `IF(${address}="", "", ${address})` : address;
      return compareMethods(
        choices,
        { positions: { text: areaAddress(choices.positions!), cells: positions }, history: { text, cells: history } },
        evaluator,
      );
    },
    [choices, positions, history, positionsError, historyError],
  );
  const calculation = useCalculation(host.engine, compare);

  async function insertTemplate(): Promise<void> {
    const [table, levels] = await insertTables(workbook, "Positions", TEMPLATE_NOTES, [
      SAMPLE_POSITIONS,
      sampleHistory(await fetchSp500()),
    ]);
    change({ positions: { ...table, rows: table.rows + SPARE_ROWS }, history: levels });
  }

  return (
    <>
      <ActionButton appearance={choices.positions ? "secondary" : "primary"} action={action} task={insertTemplate}>
        Insert a positions template
      </ActionButton>
      <Fields>
        {(["positions", "history"] as const).map((table) => (
          <div key={table} className="stack tight">
            <ActionButton
              size="small"
              action={action}
              task={async () => change({ [table]: await takeSelection(workbook) })}
            >
              Selection as {table}
            </ActionButton>
            <span className="hint">{choices[table] ? describeArea(choices[table]) : "Not chosen"}</span>
          </div>
        ))}
        <ConfidenceField value={choices.confidence} onChange={(confidence) => change({ confidence })} />
        <NumberField
          label="EWMA decay"
          value={choices.lambda}
          domain={DECAY}
          onChange={(lambda) => change({ lambda })}
        />
      </Fields>
      {action.outcome}
      <ReportView calculation={calculation} />
    </>
  );
}

export function PortfolioWorkflow(): ReactElement {
  const [{ view }, change] = useChoices("portfolio");
  return (
    <>
      <Choice
        label="Task"
        value={view}
        options={[
          ["book", "Compare methods on a portfolio"],
          ["bond", "Map a bond's cash flows"],
        ]}
        onChange={(chosen) => change({ view: chosen })}
      />
      {view === "bond" ? <BondMapping /> : <Book />}
    </>
  );
}
