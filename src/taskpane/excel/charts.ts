import type { SheetChart } from "../../reports/sheet/plan";
import { rangeOf } from "./writeSheet";

const CHART_TYPES = { line: "XYScatterLinesNoMarkers", dots: "XYScatter", bars: "ColumnClustered" } as const;

function dressAxis(axis: Excel.ChartAxis, title: string, format: string, isLog: boolean): void {
  axis.title.text = title;
  axis.numberFormat = format;
  // Otherwise the labels sit where the axes cross, in the middle of the data.
  axis.tickLabelPosition = "Low";
  if (isLog) axis.scaleType = "Logarithmic";
}

async function addChart(context: Excel.RequestContext, sheet: Excel.Worksheet, spec: SheetChart): Promise<void> {
  const [first] = spec.series;
  const chart = sheet.charts.add(CHART_TYPES[first.mark], rangeOf(sheet, first.y), "Columns");
  const { series: collection } = chart;
  collection.load("items/name");
  await context.sync();
  // Excel guesses series from cells that are still calculating, so its guesses give way to ours.
  const guessed = [...collection.items];
  spec.series.forEach(({ name, x, y, mark, colour }) => {
    const series = collection.add(name);
    series.setValues(rangeOf(sheet, y));
    series.setXAxisValues(rangeOf(sheet, x));
    series.chartType = CHART_TYPES[mark];
    if (mark === "dots") {
      series.markerStyle = "Circle";
      series.markerSize = 4;
      series.markerBackgroundColor = colour;
      series.markerForegroundColor = colour;
    } else if (mark === "line") {
      series.format.line.color = colour;
      series.format.line.weight = 1;
    } else series.format.fill.setSolidColor(colour);
  });
  await context.sync();
  guessed.reverse().forEach((series) => series.delete());

  const { row, column, rows, columns } = spec.place;
  chart.setPosition(
    sheet.getRangeByIndexes(row, column, 1, 1),
    sheet.getRangeByIndexes(row + rows - 1, column + columns - 1, 1, 1),
  );
  chart.title.text = spec.title;
  chart.legend.visible = spec.series.length > 1;
  if (spec.series.length > 1) chart.legend.position = "Bottom";
  dressAxis(chart.axes.categoryAxis, spec.xTitle, spec.xFormat, spec.isLogLog);
  dressAxis(chart.axes.valueAxis, spec.yTitle, spec.yFormat, spec.isLogLog);
  await context.sync();
}

export async function addCharts(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  charts: readonly SheetChart[],
): Promise<void> {
  for (const chart of charts) await addChart(context, sheet, chart);
}
