// The active sheet's charts, in a layer over the grid's canvas that scrolls and zooms with the cells.
import { IRenderManagerService, SHEET_VIEWPORT_KEY, SheetSkeletonManagerService } from "@univerjs/preset-sheets-core";
import { CommandType } from "@univerjs/presets";
import type { Area, PlainCell } from "../../reports/sheet/plan";
import { afterLull } from "../../taskpane/workbook";
import { valuesOf } from "../grid/cells";
import type { Grid } from "../grid/grid";
import { element } from "../page/elements";
import { chartsOn } from "./anchors";
import { drawChart } from "./drawChart";

const SCROLL_BAR_PIXELS = 12;

/** Returns a way to stop. */
export function showCharts(grid: Grid): () => void {
  const { api, book, injector } = grid;
  const render = injector.get(IRenderManagerService).getRenderUnitById(book.getId())!;
  const cells = element("div");
  const layer = element("div", { id: "charts" }, cells);
  /** By all that a drawing depends on, so that only what changed is drawn again. */
  let figures = new Map<string, HTMLElement>();
  let drawnSheet: string | undefined;

  const column = (area: Area): PlainCell[] => valuesOf(injector, book.getSheetByName(area.sheet)!, area).flat();
  const draw = (): void => {
    const sheet = book.getActiveSheet();
    const skeleton = render.with(SheetSkeletonManagerService).getCurrentSkeleton();
    if (skeleton?.worksheet.getSheetId() !== sheet.getSheetId()) return;
    drawnSheet = sheet.getSheetId();
    const drawn = chartsOn(grid, sheet).map((chart): [string, HTMLElement] => {
      const { row, column: first, rows, columns } = chart.place;
      const { startX: left, startY: top } = skeleton.getNoMergeCellWithCoordByIndex(row, first);
      const { endX, endY } = skeleton.getNoMergeCellWithCoordByIndex(row + rows - 1, first + columns - 1);
      const [width, height] = [endX - left, endY - top];
      const values = chart.series.map(({ x, y }) => ({ x: column(x), y: column(y) }));
      const key = JSON.stringify([chart, values, width, height, scheme.matches]);
      const figure = figures.get(key) ?? drawChart(chart, values, width, height);
      figure.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
      figure.hidden = width * height === 0;
      return [key, figure];
    });
    figures = new Map(drawn);
    cells.replaceChildren(...figures.values());
  };

  const follow = (): void => {
    const { scene, engine } = render;
    const view = scene.getViewport(SHEET_VIEWPORT_KEY.VIEW_MAIN);
    const holder = engine.getCanvasElement()?.parentElement;
    if (!view || !holder) return;
    if (layer.parentElement !== holder) holder.append(layer);
    if (drawnSheet !== book.getActiveSheet().getSheetId()) draw();
    const { scaleX, scaleY } = scene.getAncestorScale();
    layer.style.clipPath = `inset(${view.top}px ${SCROLL_BAR_PIXELS}px ${SCROLL_BAR_PIXELS}px ${view.left}px)`;
    cells.style.transform = `scale(${scaleX}, ${scaleY}) translate(${-view.viewportScrollX}px, ${-view.viewportScrollY}px)`;
  };

  const redraw = afterLull(draw);
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  scheme.onchange = redraw.call;
  const frames = render.scene.afterRender$.subscribe(follow);
  const changes = api.addEvent(api.Event.CommandExecuted, ({ type }) => type === CommandType.MUTATION && redraw.call());
  return () => {
    frames.unsubscribe();
    changes.dispose();
    scheme.onchange = null;
    redraw.cancel();
    layer.remove();
  };
}
