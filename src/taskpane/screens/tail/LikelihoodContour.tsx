import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import { Figure, scaleOf, useColours } from "../../components/charts/Figure";
import type { Results } from "../../../reports/model/evaluateReport";
import { type Format, formatValue } from "../../../reports/model/formats";
import { PROFILE_DROP } from "../../../reports/tail/thresholdReport";

const DEPTHS = [-9, -5, -PROFILE_DROP, -0.5];

function contourOptions(results: Results, format: Format, colours: readonly string[]): Plot.PlotOptions | undefined {
  const [xis, betas] = [results.column({ of: "xiGrid" }) as number[], results.grid("betaGrid")[0] as number[]];
  const grid = results.grid("likelihood");
  if (grid.length < 2 || typeof xis[0] !== "number") return undefined;
  const peak = results.grid("fit").find(([label]) => label === "log_likelihood")![1] as number;
  const cells = betas.flatMap((beta, column) =>
    xis.map((xi, row) => ({
      xi,
      beta,
      depth: typeof grid[row][column] === "number" ? grid[row][column] - peak : -Infinity,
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
    `xi: ${formatValue(xi)}\nbeta: ${formatValue(beta, format)}\nLog-likelihood: ${formatValue(peak + depth)}`;
  return {
    x: scaleOf({ title: "Shape xi" }),
    y: { ...betaScale, ticks, tickFormat: (log: number) => betaText(Math.exp(log)), grid: false },
    marks: [
      Plot.contour(
        cells.map(({ depth }) => Math.max(depth, -100)),
        { ...extent, thresholds: DEPTHS, fill: colours[0], fillOpacity: 0.16, stroke: colours[0], strokeWidth: 0.7 },
      ),
      Plot.dot([[results.number("xi"), Math.log(results.number("beta"))]], { fill: colours[1], r: 3.5 }),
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
  const options = useMemo(() => contourOptions(results, format, colours), [results, format, colours]);
  return (
    options && (
      <Figure
        title="Likelihood contours"
        caption="The dot is the maximum. The second ring from it bounds the 95% intervals."
        options={options}
      />
    )
  );
}
