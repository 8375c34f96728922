// What Excel shows in a cell and Univer would not. The cell's value stays as it is.
import { INTERCEPTOR_POINT, type SheetInterceptorService, SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  DEFAULT_STYLES,
  InterceptorEffectEnum,
  isDefaultFormat,
  type ICellData,
  type IStyleData,
} from "@univerjs/presets";
import type { CellStyle } from "../../reports/sheet/plan";
import { generalText } from "./generalFormat";
import { toStyleData } from "./plannedSheet";

/** A digit's width in pixels for each point of the font's size, and the room that Univer leaves beside a number. */
const [DIGIT_PIXELS, MARGIN_PIXELS] = [0.742, 4];

export function showAsExcelDoes(interceptors: SheetInterceptorService): void {
  // Univer's core has no conditional formats, so a cell keeps its highlights as custom data.
  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Style | InterceptorEffectEnum.Value,
    handler(cell, { rawData, workbook }, next) {
      const tones: Record<string, CellStyle> | undefined = rawData?.custom?.tones;
      const word = tones && Object.keys(tones).find((start) => String(cell?.v).toLowerCase().startsWith(start));
      if (!word) return next(cell);
      return next({ ...cell, s: { ...workbook.getStyles().getStyleByCell(cell), ...toStyleData(tones[word]) } });
    },
  });
  fitTextAsItIsDrawn();
}

interface DrawnText {
  readonly cellData?: ICellData;
  displayText?: string;
}

/**
 * Goes before the private step in which Univer fits a number to its cell. An interceptor would be the public way, but
 * what that returns is also what is copied, and a pasted value would have lost its digits.
 */
function fitTextAsItIsDrawn(): void {
  const skeletons = SpreadsheetSkeleton.prototype as unknown as {
    _applyNumberDisplay(
      this: SpreadsheetSkeleton,
      row: number,
      column: number,
      text: DrawnText,
      style: IStyleData,
    ): void;
  };
  const fit = skeletons._applyNumberDisplay;
  skeletons._applyNumberDisplay = function (row, column, text, style) {
    const { v, t } = text.cellData ?? {};
    const pattern = style.n?.pattern;
    if (t !== CellValueType.NUMBER) {
      // Reports put a result's labels into words with a format for text.
      if (v) text.displayText = /^;;;"(.*)"$/.exec(pattern ?? "")?.[1] ?? text.displayText;
    } else if (isDefaultFormat(pattern) && Number.isFinite(Number(v ?? NaN))) {
      const { startX, endX } = this.getCellWithCoordByIndex(row, column).mergeInfo;
      const digits = (endX - startX - MARGIN_PIXELS) / (DIGIT_PIXELS * (style.fs ?? DEFAULT_STYLES.fs)) - 1;
      text.displayText = generalText(Number(v), digits);
    }
    fit.call(this, row, column, text, style);
  };
}
