import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import type { Results } from "../../../reports/model/evaluateReport";
import { formatValue } from "../../../reports/model/formats";
import type { Chart, Series } from "../../../reports/model/report";
import { Figure, onAxis, scaleOf, useColours } from "./Figure";

interface Point {
  readonly series: string;
  readonly x: number | string;
  readonly y: number;
}

const MOST_POINTS = 1200;

/** Keeps the highest and lowest point of each stretch, so that no spike is lost. */
function thinned(points: readonly Point[]): readonly Point[] {
  if (points.length <= MOST_POINTS) return points;
  const stretch = Math.ceil((2 * points.length) / MOST_POINTS);
  const kept: Point[] = [];
  for (let start = 0; start < points.length; start += stretch) {
    const part = points.slice(start, start + stretch);
    const ends = [1, -1].map((sign) => part.reduce((best, point) => (sign * point.y > sign * best.y ? point : best)));
    kept.push(...part.filter((point) => ends.includes(point)));
  }
  return kept;
}

function pointsOf(series: Series, results: Results, isLogLog = false): readonly Point[] {
  const [xs, ys, bounds] = [series.x, series.y, series.above].map((column) => column && results.column(column));
  const isShown = (value: unknown): value is number => typeof value === "number" && (!isLogLog || value > 0);
  return thinned(
    ys!.flatMap((y, row): Point[] => {
      const [x, bound] = [xs![row], bounds?.[row]];
      if (!isShown(y) || (bounds && !(isShown(bound) && y > bound))) return [];
      return isShown(x) || (series.mark === "bars" && typeof x === "string") ? [{ series: series.name, x, y }] : [];
    }),
  );
}

function plotOptions(
  chart: Chart,
  results: Results,
  colourOf: (index: number) => string,
): Plot.PlotOptions | undefined {
  const points = chart.series.map((series) => pointsOf(series, results, chart.isLogLog));
  if (points.every(({ length }) => length === 0)) return undefined;
  const hasBars = chart.series[0].mark === "bars";
  const place = {
    x: ({ x }: Point) => (hasBars ? formatValue(x, chart.x.format) : onAxis(x as number, chart.x)),
    y: "y",
  };
  const title = ({ series, x, y }: Point): string =>
    `${series}\n${chart.x.title}: ${formatValue(x, chart.x.format)}\n${chart.y.title}: ${formatValue(y, chart.y.format)}`;
  const marks = chart.series.map(({ mark }, i) => {
    if (mark === "bars") return [Plot.barY(points[i], { ...place, fill: colourOf(i) }), Plot.ruleY([0])];
    if (mark === "dots")
      return Plot.dot(points[i], { ...place, fill: colourOf(i), r: points[i].length > 200 ? 1.6 : 2.2 });
    return Plot.line(points[i], { ...place, stroke: colourOf(i), strokeWidth: points[i].length > 300 ? 0.8 : 1.5 });
  });
  return {
    x: hasBars
      ? { label: chart.x.title, type: "band", domain: points[0].map(place.x) }
      : scaleOf(chart.x, chart.isLogLog),
    y: { nice: !chart.isLogLog, ...scaleOf(chart.y, chart.isLogLog) },
    marks: [
      marks,
      Plot.tip(points.flat(), (hasBars ? Plot.pointerX : Plot.pointer)({ ...place, title, maxRadius: 80 })),
    ],
  };
}

export function ReportChart({ chart, results }: { chart: Chart; results: Results }): ReactElement | undefined {
  const colours = useColours();
  const options = useMemo(
    () => plotOptions(chart, results, (index) => colours[(chart.series[index].colour ?? index) % colours.length]),
    [chart, results, colours],
  );
  const legend = chart.series.flatMap(({ name, mark, colour, isUnlisted }, i) =>
    isUnlisted ? [] : [{ name, mark, colour: colours[(colour ?? i) % colours.length] }],
  );
  return options && <Figure title={chart.title} caption={chart.caption} legend={legend} options={options} />;
}
