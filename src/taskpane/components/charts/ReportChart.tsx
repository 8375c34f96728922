import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import { exceeds } from "../../../core/numerics/rounding";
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
const [BAR_HEIGHT, MOST_LETTERS] = [20, 18];
/** The marker's place among the colours. */
const MARKER = 1;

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
      if (!isShown(y) || (bounds && !(isShown(bound) && exceeds(y, bound)))) return [];
      return isShown(x) || (series.mark === "bars" && typeof x === "string") ? [{ series: series.name, x, y }] : [];
    }),
  );
}

const tipOf =
  ({ x, y }: Chart) =>
  (point: Point): string =>
    `${point.series}\n${x.title}: ${formatValue(point.x, x.format)}\n${y.title}: ${formatValue(point.y, y.format)}`;

/** Bars lie on their side, so that a narrow pane has room for their names. */
function barOptions(chart: Chart, bars: readonly Point[], fill: string): Plot.PlotOptions {
  const names = bars.map(({ x }) => formatValue(x, chart.x.format));
  const letters = Math.min(MOST_LETTERS, Math.max(...names.map(({ length }) => length)));
  const tickFormat = (i: number): string =>
    names[i].length > letters ? `${names[i].slice(0, letters - 1)}…` : names[i];
  const place = { x: "y", y: (_: Point, i: number) => i };
  return {
    height: 44 + BAR_HEIGHT * bars.length,
    marginTop: 8,
    marginLeft: 14 + 6 * letters,
    x: { ...scaleOf(chart.y), grid: true, nice: true, ticks: 4 },
    y: { type: "band", label: null, grid: false, tickSize: 0, padding: 0.25, tickFormat },
    marks: [
      Plot.barX(bars, { ...place, fill }),
      Plot.ruleX([0]),
      Plot.tip(bars, Plot.pointerY({ ...place, title: tipOf(chart) })),
    ],
  };
}

function plotOptions(chart: Chart, results: Results, colours: readonly string[]): Plot.PlotOptions | undefined {
  const points = chart.series.map((series) => pointsOf(series, results, chart.isLogLog));
  if (points.every(({ length }) => length === 0)) return undefined;
  const colourOf = (i: number): string => colours[(chart.series[i].colour ?? i) % colours.length];
  if (chart.series[0].mark === "bars") return barOptions(chart, points[0], colourOf(0));
  const place = { x: ({ x }: Point) => onAxis(x as number, chart.x), y: "y" };
  const marks = chart.series.map(({ mark }, i) =>
    mark === "dots"
      ? Plot.dot(points[i], { ...place, fill: colourOf(i), r: points[i].length > 200 ? 1.6 : 2.2 })
      : Plot.line(points[i], { ...place, stroke: colourOf(i), strokeWidth: points[i].length > 300 ? 1 : 1.5 }),
  );
  const logValues = (axis: "x" | "y"): number[] | undefined =>
    chart.isLogLog ? points.flat().map((point) => point[axis] as number) : undefined;
  const marked = chart.marker ? [results.number(chart.marker.at)].filter(Number.isFinite) : [];
  return {
    x: { ...scaleOf(chart.x, logValues("x")), inset: chart.marker ? 10 : 0 },
    y: { nice: !chart.isLogLog, ...scaleOf(chart.y, logValues("y")) },
    marks: [
      marks,
      Plot.ruleX(marked, { stroke: colours[MARKER], strokeWidth: 1.5 }),
      Plot.tip(points.flat(), Plot.pointer({ ...place, title: tipOf(chart), maxRadius: 80 })),
    ],
  };
}

interface ChartProps {
  readonly chart: Chart;
  readonly results: Results;
  /** A click that asks to move the chart's marker, if it has one. */
  onPick?(x: number): void;
}

export function ReportChart({ chart, results, onPick }: ChartProps): ReactElement | undefined {
  const colours = useColours();
  const options = useMemo(() => plotOptions(chart, results, colours), [chart, results, colours]);
  const { title, caption, series, marker } = chart;
  const legend = series.map(({ name, mark, colour }, i) => ({
    name,
    mark,
    colour: colours[(colour ?? i) % colours.length],
  }));
  const pick = marker && onPick;
  if (marker)
    legend.push({ name: `${marker.label}${pick ? ": click to move" : ""}`, mark: "line", colour: colours[MARKER] });
  return options && <Figure title={title} caption={caption} legend={legend} options={options} onPick={pick} />;
}
