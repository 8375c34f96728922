// What Excel shows in a cell and Univer would not. The cell's value stays as it is.
import { INTERCEPTOR_POINT, type SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { CellValueType, DEFAULT_STYLES, InterceptorEffectEnum, isDefaultFormat } from "@univerjs/presets";
import type { CellStyle } from "../../reports/sheet/plan";
import { generalText } from "./generalFormat";
import { toStyleData } from "./plannedSheet";

/** A digit's width in pixels for each point of the font's size, and the room that Univer leaves beside a number. */
const [DIGIT_PIXELS, MARGIN_PIXELS] = [0.742, 4];

export function showAsExcelDoes(interceptors: SheetInterceptorService): void {
  const effect = InterceptorEffectEnum.Style | InterceptorEffectEnum.Value;
  // Univer's core has no conditional formats, so a cell keeps its highlights as custom data.
  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect,
    handler(cell, { rawData, workbook }, next) {
      const tones: Record<string, CellStyle> | undefined = rawData?.custom?.tones;
      const word = tones && Object.keys(tones).find((start) => String(cell?.v).toLowerCase().startsWith(start));
      if (!word) return next(cell);
      return next({ ...cell, s: { ...workbook.getStyles().getStyleByCell(cell), ...toStyleData(tones[word]) } });
    },
  });
  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect,
    displayOnly: true,
    handler(cell, { workbook, worksheet, row, col }, next) {
      if (cell?.v === undefined || cell.v === null) return next(cell);
      const style = workbook.getStyles().getStyleByCell(cell);
      if (cell.t !== CellValueType.NUMBER) {
        // Reports put a result's labels into words with a format for text.
        const words = /^;;;"(.*)"$/.exec(style?.n?.pattern ?? "")?.[1];
        return next(words === undefined ? cell : { ...cell, v: words });
      }
      if (!isDefaultFormat(style?.n?.pattern) || worksheet.getMergedCell(row, col)) return next(cell);
      const size = style?.fs ?? worksheet.getDefaultCellStyleInternal()?.fs ?? DEFAULT_STYLES.fs;
      const digits = (worksheet.getColumnWidth(col) - MARGIN_PIXELS) / (DIGIT_PIXELS * size) - 1;
      return next({ ...cell, v: generalText(Number(cell.v), digits) });
    },
  });
}
