import type { FUniver } from "@univerjs/presets";
import { columnLetters } from "../../reports/sheet/addresses";
import type { CallWatcher, CellPlace } from "./gridFunction";

const HINT = "Type a formula such as =KTH_LOSS_LEVEL(3, 250). Select a cell with an error to read its message here.";
const GRID_ERRORS: Readonly<Record<string, string>> = {
  "#SPILL!": "The result has no room: clear the cells below and beside this one, or add rows to the sheet.",
  "#NAME?": "No function has that name; look it up under Functions in the pane.",
};

const keyOf = ({ sheetId, row, column }: CellPlace): string => `${sheetId} ${row} ${column}`;

/** Does what Excel does around a call: shows its error's message, and cancels it when its formula is replaced. */
export function watchCalls(api: FUniver, bar: HTMLElement): CallWatcher {
  const messages = new Map<string, string>();
  const running = new Map<() => void, { place: CellPlace; formula?: string }>();
  const formulaAt = ({ sheetId, row, column }: CellPlace): string | undefined =>
    api.getActiveWorkbook()?.getSheetBySheetId(sheetId)?.getRange(row, column).getFormula();

  const show = (): void => {
    const cell = api.getActiveWorkbook()?.getActiveCell();
    const value = cell?.getValue();
    const place = cell && { sheetId: cell.getSheetId(), row: cell.getRow(), column: cell.getColumn() };
    const isError = place && typeof value === "string" && value.startsWith("#");
    const message = isError ? (GRID_ERRORS[value] ?? messages.get(keyOf(place))) : undefined;
    bar.textContent = message ? `${columnLetters(place!.column)}${place!.row + 1} ${value}  ${message}` : HINT;
    bar.classList.toggle("error", message !== undefined);
  };
  let pending = 0;
  api.addEvent(api.Event.CommandExecuted, () => {
    cancelAnimationFrame(pending);
    pending = requestAnimationFrame(show);
    running.forEach(({ place, formula }, cancel) => formulaAt(place) !== formula && cancel());
  });
  show();

  return {
    started(place, cancel) {
      messages.delete(keyOf(place));
      running.set(cancel, { place, formula: formulaAt(place) });
      return () => running.delete(cancel);
    },
    failed: (place, message) => messages.set(keyOf(place), message),
  };
}
