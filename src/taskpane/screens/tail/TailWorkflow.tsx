import { Field, Slider } from "@fluentui/react-components";
import { type ReactElement, useCallback } from "react";
import { between, SERIES_LENGTH } from "../../../core/domains";
import type { Data } from "../../../reports/subject/loadData";
import { percentText } from "../../../reports/model/formats";
import { useChoices, usePane } from "../../components/context";
import { Choice, ConfidenceField, Fields, NumberField } from "../../components/fields";
import { NeedsData } from "../../components/NeedsData";
import { ReportView } from "../../components/ReportView";
import { useCalculation } from "../../components/useCalculation";
import { LikelihoodContour } from "./LikelihoodContour";
import { fitMaxima } from "../../../reports/tail/maximaReport";
import { fitThreshold, THRESHOLD_TITLE } from "../../../reports/tail/thresholdReport";

/** The slider moves in tenths of a percent. */
const PER_MILLE = 1000;

function TailFit({ data }: { data: Data }): ReactElement {
  const { host } = usePane();
  const [choices, change] = useChoices("tail");
  const { method, quantile, threshold } = choices;
  const calculation = useCalculation(
    host.engine,
    useCallback(
      (evaluator) => (method === "maxima" ? fitMaxima : fitThreshold)(data, choices, evaluator),
      [data, choices, method],
    ),
  );
  const share =
    threshold === null ? quantile : data.lossValues.filter((loss) => loss <= threshold).length / data.lossValues.length;
  const place = `the top ${percentText(Math.round(PER_MILLE * (1 - share)) / PER_MILLE)} of the losses`;
  return (
    <>
      <Fields>
        <Choice
          label="Fit"
          value={method}
          options={[
            ["threshold", "Over a threshold"],
            ["maxima", "Block maxima"],
          ]}
          onChange={(chosen) => change({ method: chosen })}
        />
        <ConfidenceField value={choices.confidence} onChange={(confidence) => change({ confidence })} />
        {method === "maxima" ? (
          <NumberField
            label="Periods in a block"
            value={choices.block}
            domain={SERIES_LENGTH}
            onChange={(block) => change({ block })}
          />
        ) : (
          <>
            <Field label={`Threshold: ${place}`} size="small" className="wide">
              <Slider
                min={750}
                max={995}
                aria-valuetext={place}
                value={Math.round(PER_MILLE * share)}
                onChange={(_, { value }) => change({ quantile: value / PER_MILLE, threshold: null })}
              />
            </Field>
            <NumberField
              label="Or this loss"
              value={threshold}
              isPercent={data.format === "percent"}
              placeholder="By the slider"
              onChange={(typed) => change({ threshold: typed })}
              onClear={() => change({ threshold: null })}
            />
            <NumberField
              label="Stress xi by"
              value={choices.xiStress}
              domain={between(0, 1)}
              onChange={(xiStress) => change({ xiStress })}
            />
          </>
        )}
      </Fields>
      <ReportView
        calculation={calculation}
        extras={({ results }) => ({
          after: results.report.title === THRESHOLD_TITLE && (
            <LikelihoodContour results={results} format={data.format} />
          ),
        })}
      />
    </>
  );
}

export function TailWorkflow(): ReactElement {
  return <NeedsData>{(data) => <TailFit data={data} />}</NeedsData>;
}
