import { type ReactElement, type ReactNode, useCallback } from "react";
import { findFigure, findHistory, findRecord, findStress, wholeAnswer } from "../../../reports/answer/answerReport";
import { nameOf, problemOf, scenariosOf, STRESS } from "../../../reports/answer/scenarios";
import { Evaluator } from "../../../reports/formula/evaluator";
import type { Results } from "../../../reports/model/evaluateReport";
import type { Subject } from "../../../reports/subject/subject";
import { AmountField } from "../../components/AmountField";
import { ReportChart } from "../../components/charts/ReportChart";
import { useChoices, usePane } from "../../components/context";
import { Notice, Status } from "../../components/feedback";
import { Fold } from "../../components/fields";
import { FiguresTable } from "../../components/FiguresTable";
import { InsertFooter } from "../../components/InsertFooter";
import { NeedsSubject } from "../../components/NeedsSubject";
import { type Calculation, useCalculation } from "../../components/useCalculation";
import { Drivers } from "./Drivers";
import { Headline, Trust } from "./Headline";
import { ScenarioEditor } from "./ScenarioEditor";
import "./answer.css";

/** The method's name, its VaR and ES, and its verdict. */
const METHOD_COLUMNS = 4;

const settled = <T,>({ isRunning, value }: Calculation<T>): T | undefined => (isRunning ? undefined : value);

function Named({
  results,
  name,
  columns,
}: {
  results: Results;
  name: string;
  columns?: number;
}): ReactElement | undefined {
  const section = results.report.sections.find((own) => own.name === name);
  return section && <FiguresTable section={section} grid={results.grid(name)} columns={columns} />;
}

/** A part of the answer. While it is worked out anew, the old one keeps its room but is hidden. */
function Part<T>({
  of,
  children,
}: {
  of: Calculation<T | undefined>;
  children(value: T): ReactNode;
}): ReactElement | undefined {
  if (of.error) return <Notice intent="error">{of.error}</Notice>;
  return (
    (of.value && (
      <div className="findings" aria-busy={of.isRunning}>
        {children(of.value)}
      </div>
    )) ||
    undefined
  );
}

function Answer({ subject }: { subject: Subject }): ReactElement {
  const { host, loaded } = usePane();
  const { engine } = host;
  const [stress] = useChoices(STRESS);
  const history = useCalculation(
    engine,
    useCallback((evaluator) => findHistory(subject, evaluator), [subject]),
  );
  const stressed = useCalculation(
    engine,
    useCallback((evaluator) => findStress(subject, stress, evaluator), [subject, stress]),
  );
  const ranking = useCalculation(
    engine,
    useCallback((evaluator) => findFigure(subject, evaluator), [subject]),
  );
  const figure = settled(ranking);
  const record = useCalculation(
    engine,
    useCallback(async (evaluator) => figure && findRecord(subject, figure, evaluator), [subject, figure]),
  );

  const isReady = figure && !record.isRunning && !loaded.isRunning;
  const unrun = scenariosOf(subject, stress).filter((scenario) => problemOf(scenario, subject));
  return (
    <>
      <Status calculation={figure ? record : ranking} />
      {(figure || ranking.isRunning) && <Headline subject={subject} figure={loaded.isRunning ? undefined : figure} />}
      {figure?.warnings.map((warning) => (
        <Notice key={warning} intent="warning">
          {warning}
        </Notice>
      ))}
      <AmountField />
      {ranking.value && (
        <div className="findings" aria-busy={ranking.isRunning}>
          <Trust subject={subject} figure={ranking.value} record={settled(record)} />
          {settled(record) && <ReportChart chart={record.value!.report.charts![0]} results={record.value!} />}
          <Named results={ranking.value} name="methods" columns={METHOD_COLUMNS} />
        </div>
      )}
      <Part of={history}>
        {(results) => (
          <>
            {!ranking.value && <Named results={results} name="methods" columns={METHOD_COLUMNS - 1} />}
            {subject.isPortfolio && <Drivers subject={subject} history={results} />}
            <Named results={results} name="worstDays" />
            <Named results={results} name="stressedRisk" />
          </>
        )}
      </Part>
      <Part of={stressed}>{(results) => <Named results={results} name="stress" />}</Part>
      {unrun.length > 0 && (
        <Notice intent="warning">
          Left out: {unrun.map((scenario) => `${nameOf(scenario, subject)}. ${problemOf(scenario, subject)}`).join(" ")}
        </Notice>
      )}
      {subject.factors.length > 0 && (
        <Fold title="Edit the stress scenarios">
          <ScenarioEditor subject={subject} />
        </Fold>
      )}
      <InsertFooter
        key={`${Boolean(isReady)} ${stressed.isRunning}`}
        results={isReady ? () => wholeAnswer(subject, figure, stress, new Evaluator(engine)) : undefined}
      />
    </>
  );
}

/** "What is my risk?" */
export function AnswerScreen(): ReactElement {
  return <NeedsSubject>{(subject) => <Answer subject={subject} />}</NeedsSubject>;
}
