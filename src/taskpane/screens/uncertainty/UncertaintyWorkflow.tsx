import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback, useMemo } from "react";
import { between, FACTOR_DF, INTERVAL_LEVEL, REPLICATIONS } from "../../../core/domains";
import { Figure, scaleOf, useColours } from "../../components/charts/Figure";
import type { Data } from "../../../reports/subject/loadData";
import { type Format, formatValue } from "../../../reports/model/formats";
import { useChoices, usePane } from "../../components/context";
import { Choice, ConfidenceField, Fields, NumberField } from "../../components/fields";
import { NeedsData } from "../../components/NeedsData";
import { ReportView } from "../../components/ReportView";
import { useCalculation } from "../../components/useCalculation";
import {
  measureUncertainty,
  STATISTICS,
  type UncertaintyFindings,
} from "../../../reports/uncertainty/uncertaintyReport";

function Histogram({ findings, format }: { findings: UncertaintyFindings; format: Format }): ReactElement {
  const colours = useColours();
  const options = useMemo((): Plot.PlotOptions => {
    const { results, replicates, label } = findings;
    const bounds = (...names: string[]): number[] => names.map((name) => results.number(name)).filter(Number.isFinite);
    const title = (bin: number[]): string =>
      `${bin.length} from ${formatValue(bin[0], format)} to ${formatValue(bin.at(-1), format)}`;
    return {
      x: scaleOf({ title: label, format }),
      y: scaleOf({ title: "Replications" }),
      marks: [
        Plot.rectY(Array.from(replicates).filter(Number.isFinite), {
          ...Plot.binX({ y: "count", title }, { thresholds: 24 }),
          fill: colours[0],
          tip: true,
        }),
        Plot.ruleX(bounds("bootstrap_lower", "bootstrap_upper"), { stroke: colours[1], strokeWidth: 1.5 }),
        Plot.ruleX(bounds("order_lower", "order_upper"), {
          stroke: colours[2],
          strokeWidth: 1.5,
          strokeDasharray: "4 3",
        }),
        Plot.ruleY([0]),
      ],
    };
  }, [findings, format, colours]);
  const legend = ["Replications", "Bootstrap interval", "Order-statistic interval of VaR"].map((name, i) => ({
    name,
    colour: colours[i],
    mark: "line",
  }));
  return (
    <Figure
      title="Bootstrap histogram"
      caption="The figure over resamples of the losses."
      legend={legend}
      options={options}
    />
  );
}

function Uncertainty({ data }: { data: Data }): ReactElement {
  const { host } = usePane();
  const [choices, change] = useChoices("uncertainty");
  const calculation = useCalculation(
    host.engine,
    useCallback((evaluator) => measureUncertainty(data, choices, evaluator), [data, choices]),
  );
  return (
    <>
      <Fields>
        <Choice
          label="Figure"
          value={choices.statistic}
          options={STATISTICS}
          onChange={(statistic) => change({ statistic })}
        />
        <ConfidenceField value={choices.confidence} onChange={(confidence) => change({ confidence })} />
        <NumberField
          label="Replications"
          value={choices.replications}
          domain={REPLICATIONS}
          onChange={(replications) => change({ replications })}
        />
        <NumberField
          label="Interval"
          value={choices.level}
          domain={INTERVAL_LEVEL}
          expected="above 0 and below 100"
          isPercent
          onChange={(level) => change({ level })}
        />
        <NumberField
          label="Mean block length"
          value={choices.block}
          domain={between(1, data.lossValues.length)}
          onChange={(block) => change({ block })}
        />
        <NumberField
          label="Parametric model's df"
          value={choices.df}
          domain={FACTOR_DF}
          placeholder="Normal"
          onChange={(df) => change({ df })}
          onClear={() => change({ df: null })}
        />
      </Fields>
      <ReportView
        calculation={calculation}
        extras={(findings) => ({ before: <Histogram findings={findings} format={data.format} /> })}
      />
    </>
  );
}

export function UncertaintyWorkflow(): ReactElement {
  return <NeedsData>{(data) => <Uncertainty data={data} />}</NeedsData>;
}
