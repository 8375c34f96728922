import { type ReactElement, useCallback } from "react";
import { whole } from "../../../core/domains";
import type { Data } from "../../../reports/subject/loadData";
import { useChoices, usePane } from "../../components/context";
import { Choice, ConfidenceField, Fields, NumberField } from "../../components/fields";
import { NeedsData } from "../../components/NeedsData";
import { ReportView } from "../../components/ReportView";
import { useCalculation } from "../../components/useCalculation";
import { CANDIDATES, fitVolatility } from "../../../reports/volatility/volatilityReport";

function Volatility({ data }: { data: Data }): ReactElement {
  const { host } = usePane();
  const [choices, change] = useChoices("volatility");
  const calculation = useCalculation(
    host.engine,
    useCallback((evaluator) => fitVolatility(data, choices, evaluator), [data, choices]),
  );
  return (
    <>
      <Fields>
        <Choice
          label="Model to use"
          isWide
          value={choices.model}
          options={[["best", "The best by AIC"], ...CANDIDATES.map(({ name, label }) => [name, label] as const)]}
          onChange={(model) => change({ model })}
        />
        <ConfidenceField value={choices.confidence} onChange={(confidence) => change({ confidence })} />
        <NumberField
          label="Longer horizon"
          value={choices.days}
          domain={whole(2, 1000)}
          onChange={(days) => change({ days })}
        />
      </Fields>
      <ReportView calculation={calculation} />
    </>
  );
}

export function VolatilityWorkflow(): ReactElement {
  return <NeedsData>{(data) => <Volatility data={data} />}</NeedsData>;
}
