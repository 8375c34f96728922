import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import { type Format, formatValue } from "../../../reports/model/formats";
import type { UncertaintyFindings } from "../../../reports/uncertainty/uncertaintyReport";
import { Figure, scaleOf, useColours } from "../../components/charts/Figure";

export function Histogram({ findings, format }: { findings: UncertaintyFindings; format: Format }): ReactElement {
  const colours = useColours();
  const options = useMemo((): Plot.PlotOptions => {
    const { results, replicates, label } = findings;
    const bounds = ["lower", "upper"].map((side) => results.number(`bootstrap_${side}`)).filter(Number.isFinite);
    const title = (bin: number[]): string =>
      `${bin.length} from ${formatValue(bin[0], format)} to ${formatValue(bin.at(-1), format)}`;
    return {
      x: scaleOf({ title: label, format }),
      y: scaleOf({ title: "Resamples" }),
      marks: [
        Plot.rectY(Array.from(replicates).filter(Number.isFinite), {
          ...Plot.binX({ y: "count", title }, { thresholds: 24 }),
          fill: colours[0],
          tip: true,
        }),
        Plot.ruleX(bounds, { stroke: colours[1], strokeWidth: 1.5, strokeDasharray: "4 3" }),
        Plot.ruleY([0]),
      ],
    };
  }, [findings, format, colours]);
  return (
    <Figure
      title="What other samples might have given"
      caption="The figure in each resample of the losses. The dashed lines bound its interval."
      options={options}
    />
  );
}
