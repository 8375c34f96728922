// Univer's open-source edition has no charts. A sheet keeps them as custom data, with marks in place of addresses.
import type { FWorksheet } from "@univerjs/preset-sheets-core";
import type { Area, SeriesCells, SheetChart } from "../../reports/sheet/plan";
import type { Grid } from "../grid/grid";
import { mark, markedArea } from "../grid/marks";

type Series = SheetChart["series"][number];

interface ChartOver<Cells> extends Omit<SheetChart, "place" | "series"> {
  readonly place: Cells;
  readonly series: readonly (Omit<Series, "x" | "y"> & { readonly x: Cells; readonly y: Cells })[];
}

export type PlacedChart = ChartOver<Area>;

export function anchorCharts(grid: Grid, sheet: string, charts: readonly SheetChart[]): ChartOver<string>[] {
  const anchor = (cells: SeriesCells): string => mark(grid, { ...cells, sheet: cells.sheet ?? sheet });
  return charts.map((chart) => ({
    ...chart,
    place: anchor(chart.place),
    series: chart.series.map((series) => ({ ...series, x: anchor(series.x), y: anchor(series.y) })),
  }));
}

/** The sheet's charts where their cells are at present. A chart goes with the cells under it, and a series with its own. */
export function chartsOn(grid: Grid, sheet: FWorksheet): PlacedChart[] {
  const charts: ChartOver<string>[] = sheet.getSheet().getCustomMetadata()?.charts ?? [];
  return charts.flatMap((chart) => {
    const place = markedArea(grid, chart.place);
    const series = chart.series.flatMap((one) => {
      const [x, y] = [one.x, one.y].map((id) => markedArea(grid, id));
      return x && y ? [{ ...one, x, y }] : [];
    });
    return place ? [{ ...chart, place, series }] : [];
  });
}
