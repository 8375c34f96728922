// Try a trade, Best hedge and Compare with a benchmark.
import { type ReactElement, useCallback, useMemo } from "react";
import type { Evaluator } from "../../../reports/formula/evaluator";
import type { Grid } from "../../../reports/formula/values";
import type { Results } from "../../../reports/model/evaluateReport";
import { type Candidate, WHAT_IF } from "../../../reports/risk/choices";
import { isInUnits, scaled, sizeOf, type Trade } from "../../../reports/risk/trades";
import { compareWith, findHedge, tradesOf, SELECTED, tryTrade, type WhatIf } from "../../../reports/risk/whatIf";
import type { Subject } from "../../../reports/subject/subject";
import { useChoices, usePane } from "../../components/context";
import { ActionButton, Notice, useAction } from "../../components/feedback";
import { NumberField } from "../../components/fields";
import { useAddPosition } from "../../components/useAddPosition";
import { useCalculation } from "../../components/useCalculation";
import type { Workbook } from "../../workbook";
import { CandidateField } from "./CandidateField";
import { type Answer, Outcome, Tables } from "./parts";

type Question = (subject: Subject, figure: Results, rows: readonly Trade[], evaluator: Evaluator) => Promise<WhatIf>;

function describeTrade(trade: Trade, { currency }: Subject): string {
  const size = Math.abs(sizeOf(trade)).toLocaleString("en-US", { maximumSignificantDigits: 12 });
  const unit = isInUnits(trade) ? "" : `${currency ? ` ${currency}` : ""} worth`;
  const name = trade.name || [trade.factor, trade.type].filter((word) => word && word !== "asset").join(" ");
  return `${sizeOf(trade) < 0 ? "Sell" : "Buy"} ${size}${unit} of ${name}.`;
}

async function selectedRows(workbook: Workbook, { area, mark }: Partial<Candidate>): Promise<Grid | undefined> {
  const now = mark ? await workbook.locate(mark) : area;
  if (mark && !now) throw new Error("The rows that you selected have been deleted. Select others.");
  return now ? workbook.read(now) : undefined;
}

interface ComparisonProps {
  readonly answer: Answer;
  readonly candidate: Candidate;
  /** Undefined until there is enough to ask. It must keep its identity until the question changes. */
  readonly ask?: Question;
  onTraded?(): void;
}

function Comparison({ answer: { subject, figure }, candidate, ask, onTraded }: ComparisonProps): ReactElement {
  const { host, visit } = usePane();
  const action = useAction();
  const addPosition = useAddPosition();
  const { id, fx, area, mark } = candidate;
  // Selected rows are read anew whenever the user may have edited them.
  const source = JSON.stringify(id === SELECTED ? { area, mark, visit } : {});
  const compute = useCallback(
    async (evaluator: Evaluator) => {
      const rows = tradesOf(subject, { id, fx }, await selectedRows(host.workbook, JSON.parse(source)));
      return rows && ask?.(subject, figure, rows, evaluator);
    },
    [host, subject, figure, id, fx, source, ask],
  );
  const add = async (trade: Trade): Promise<string> => {
    const told = await addPosition(trade);
    onTraded?.();
    return told;
  };
  return (
    <>
      <Outcome of={useCalculation(host.engine, compute)}>
        {({ results, trades }) => (
          <div className="stack tight">
            <p>{trades ? trades.map((trade) => describeTrade(trade, subject)).join(" ") : results.conclusion}</p>
            <Tables results={results} names={["compared"]} />
            {results.warnings.map((warning) => (
              <Notice key={warning} intent="warning">
                {warning}
              </Notice>
            ))}
            {trades?.length === 1 && (
              <div className="buttons">
                <ActionButton size="small" action={action} task={() => add(trades[0])}>
                  Add it to the positions
                </ActionButton>
              </div>
            )}
          </div>
        )}
      </Outcome>
      {action.outcome}
    </>
  );
}

export function TryTrade({ answer }: { answer: Answer }): ReactElement {
  const { subject } = answer;
  const [{ trade, size }, change] = useChoices(WHAT_IF);
  const [unit] = useMemo(() => tradesOf(subject, trade) ?? [], [subject, trade]);
  const multiple = trade.id === SELECTED ? 1 : size;
  const ask = useMemo(
    (): Question | undefined =>
      multiple ? (own, figure, rows, evaluator) => tryTrade(own, figure, scaled(rows, multiple), evaluator) : undefined,
    [multiple],
  );
  return (
    <>
      <CandidateField
        label="What to trade"
        subject={subject}
        value={trade}
        offersHeld
        onChange={(next) => change({ trade: next })}
      />
      {unit && (
        <NumberField
          label={isInUnits(unit) ? "Quantity to buy" : "Amount to buy"}
          value={size}
          placeholder="Negative sells"
          onChange={(next) => change({ size: next })}
          onClear={() => change({ size: null })}
        />
      )}
      <Comparison
        answer={answer}
        candidate={trade}
        ask={ask}
        onTraded={() => change({ trade: { ...trade, id: "" } })}
      />
    </>
  );
}

export function BestHedge({ answer }: { answer: Answer }): ReactElement {
  const [{ hedge }, change] = useChoices(WHAT_IF);
  return (
    <>
      <p className="hint">The size of one trade that leaves the least expected shortfall.</p>
      <CandidateField
        label="Hedge with"
        subject={answer.subject}
        value={hedge}
        offersHeld
        onChange={(next) => change({ hedge: next })}
      />
      <Comparison
        answer={answer}
        candidate={hedge}
        ask={findHedge}
        onTraded={() => change({ hedge: { ...hedge, id: "" } })}
      />
    </>
  );
}

export function Benchmark({ answer }: { answer: Answer }): ReactElement {
  const [{ benchmark }, change] = useChoices(WHAT_IF);
  return (
    <>
      <CandidateField
        label="Benchmark"
        subject={answer.subject}
        value={benchmark}
        onChange={(next) => change({ benchmark: next })}
      />
      <Comparison answer={answer} candidate={benchmark} ask={compareWith} />
    </>
  );
}
