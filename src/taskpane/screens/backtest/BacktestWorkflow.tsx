import { Checkbox } from "@fluentui/react-components";
import { type ReactElement, useCallback } from "react";
import { SERIES_LENGTH, whole } from "../../../core/domains";
import type { Data } from "../../../reports/subject/loadData";
import { useChoices, usePane } from "../../components/context";
import { ConfidenceField, Fields, NumberField } from "../../components/fields";
import { NeedsData } from "../../components/NeedsData";
import { ReportView } from "../../components/ReportView";
import { useCalculation } from "../../components/useCalculation";
import { backtest, defaultWindow, METHOD_LABELS } from "../../../reports/backtest/backtestReport";

function Backtest({ data }: { data: Data }): ReactElement {
  const { host } = usePane();
  const [choices, change] = useChoices("backtest");
  const calculation = useCalculation(
    host.engine,
    useCallback((evaluator) => backtest(data, choices, evaluator), [data, choices]),
  );
  const tick = (method: string, isOn: boolean): void =>
    change({ methods: [...choices.methods.filter((other) => other !== method), ...(isOn ? [method] : [])] });
  return (
    <>
      <fieldset>
        <legend>Methods</legend>
        <div className="fields methods">
          {Object.entries(METHOD_LABELS).map(([method, label]) => (
            <Checkbox
              key={method}
              label={label}
              checked={choices.methods.includes(method)}
              onChange={(_, { checked }) => tick(method, checked === true)}
            />
          ))}
        </div>
      </fieldset>
      <Fields>
        <ConfidenceField value={choices.confidence} onChange={(confidence) => change({ confidence })} />
        <NumberField
          label="Window"
          value={choices.window ?? defaultWindow(data)}
          domain={whole(2, data.lossValues.length - 1)}
          onChange={(window) => change({ window })}
        />
        <NumberField
          label="Refit GARCH every"
          value={choices.refit}
          domain={SERIES_LENGTH}
          onChange={(refit) => change({ refit })}
        />
      </Fields>
      <ReportView calculation={calculation} />
    </>
  );
}

export function BacktestWorkflow(): ReactElement {
  return <NeedsData>{(data) => <Backtest data={data} />}</NeedsData>;
}
