import {
  FunctionType,
  IDescriptionService,
  IFunctionService,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import englishTexts from "@univerjs/preset-sheets-core/locales/en-US";
import { BooleanNumber, createUniver, type FUniver, LocaleType } from "@univerjs/presets";
import type { Workbook } from "../../taskpane/workbook";
import { watchCalls } from "./cellMessages";
import type { LoadedFunction } from "./customFunctions";
import { GridFunction } from "./gridFunction";
import { gridWorkbook } from "./gridWorkbook";

/** Its columns are wide, because Univer shows a number that does not fit in scientific notation. */
const BLANK_SHEET = { id: "blank", name: "Sheet1", rowCount: 6000, columnCount: 40, defaultColumnWidth: 140 };

/** A spreadsheet with one empty sheet, in which the add-in's functions are registered. */
export function createGrid(
  container: HTMLElement,
  messageBar: HTMLElement,
  functions: readonly LoadedFunction[],
  prefix: string,
): { api: FUniver; workbook: Workbook } {
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: englishTexts },
    darkMode: scheme.matches,
    presets: [UniverSheetsCorePreset({ container, ribbonType: "simple" })],
  });
  scheme.addEventListener("change", () => api.toggleDarkMode(scheme.matches));
  const book = api.createWorkbook({
    name: "Playground",
    sheetOrder: [BLANK_SHEET.id],
    sheets: { [BLANK_SHEET.id]: BLANK_SHEET },
  });

  // The facade's registerAsyncFunction turns skipped arguments and empty cells into 0, so this goes one level down.
  const injector = univer.__getInjector();
  const watcher = watchCalls(api, messageBar);
  injector
    .get(IFunctionService)
    .registerExecutors(...functions.map((loaded) => new GridFunction(prefix + loaded.name, loaded, watcher)));
  injector.get(IDescriptionService).registerDescriptions(
    functions.map(({ name, description, parameters }) => ({
      functionName: prefix + name,
      functionType: FunctionType.User,
      description,
      abstract: description,
      functionParameter: parameters.map((parameter) => ({
        name: parameter.name,
        detail: parameter.description,
        example: "",
        require: parameter.optional ? BooleanNumber.FALSE : BooleanNumber.TRUE,
        repeat: BooleanNumber.FALSE,
      })),
    })),
  );
  return { api, workbook: gridWorkbook(book, injector) };
}
