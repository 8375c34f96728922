import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback, useMemo } from "react";
import { twoSidedZ } from "../../../core/numerics/normal";
import type { Results } from "../../../reports/model/evaluateReport";
import { type Format, formatValue } from "../../../reports/model/formats";
import { likelihoodSurface, type Surface } from "../../../reports/tail/likelihoodSurface";
import { Figure, scaleOf, useColours } from "../../components/charts/Figure";
import { usePane } from "../../components/context";
import { useCalculation } from "../../components/useCalculation";

/** Under the peak. The third is how far the log-likelihood may fall within a 95% interval: χ²₁/2. */
const DEPTHS = [-9, -5, -(twoSidedZ(0.95) ** 2) / 2, -0.5];

function contourOptions(surface: Surface, format: Format, colours: readonly string[]): Plot.PlotOptions {
  const { xis, betas, heights, peak } = surface;
  const cells = betas.flatMap((beta, column) =>
    xis.map((xi, row) => ({
      xi,
      beta,
      depth: typeof heights[row][column] === "number" ? heights[row][column] - peak.height : -Infinity,
    })),
  );
  // Plot spaces a contour's cells evenly in the data, whatever the scale, so the axis is ln beta, labelled as beta.
  const logs = betas.map(Math.log);
  const [halfStep, halfLogStep] = [(xis[1] - xis[0]) / 2, (logs[1] - logs[0]) / 2];
  const ticks = betas.filter((_, column) => column % 12 === 6).map((beta) => Math.log(Number(beta.toPrecision(3))));
  const betaScale = scaleOf({ title: "Scale beta", format });
  const betaText = betaScale.tickFormat as (beta: number) => string;
  const extent = {
    x1: xis[0] - halfStep,
    x2: xis.at(-1)! + halfStep,
    y1: logs[0] - halfLogStep,
    y2: logs.at(-1)! + halfLogStep,
    width: xis.length,
    height: betas.length,
  };
  const title = ({ xi, beta, depth }: (typeof cells)[number]): string =>
    `xi: ${formatValue(xi)}\nbeta: ${formatValue(beta, format)}\nLog-likelihood: ${formatValue(peak.height + depth)}`;
  return {
    x: scaleOf({ title: "Shape xi" }),
    y: { ...betaScale, ticks, tickFormat: (log: number) => betaText(Math.exp(log)), grid: false },
    marks: [
      Plot.contour(
        cells.map(({ depth }) => Math.max(depth, -100)),
        { ...extent, thresholds: DEPTHS, fill: colours[0], fillOpacity: 0.16, stroke: colours[0], strokeWidth: 0.7 },
      ),
      Plot.dot([[peak.xi, Math.log(peak.beta)]], { fill: colours[1], r: 3.5 }),
      Plot.frame({ strokeOpacity: 0.2 }),
      Plot.tip(
        cells.filter(({ depth }) => depth > -Infinity),
        Plot.pointer({ x: "xi", y: ({ beta }) => Math.log(beta), title }),
      ),
    ],
  };
}

export function LikelihoodContour({ results, format }: { results: Results; format: Format }): ReactElement | undefined {
  const colours = useColours();
  const { value: surface } = useCalculation(
    usePane().host.engine,
    useCallback((evaluator) => likelihoodSurface(results, evaluator), [results]),
  );
  const options = useMemo(() => surface && contourOptions(surface, format, colours), [surface, format, colours]);
  return (
    options && (
      <Figure
        title="Likelihood contours"
        caption="The dot is the maximum, which Solver would search for. The second ring from it bounds the 95% intervals."
        options={options}
      />
    )
  );
}
