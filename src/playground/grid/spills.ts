// Where Univer's treatment of spills would give a wrong number, or lose one.
import {
  type BaseFunction,
  type BaseReferenceObject,
  type BaseValueObject,
  FormulaDataModel,
  type IAllRuntimeData,
  ICalculateFormulaService,
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
  IFunctionService,
  ISheetClipboardService,
} from "@univerjs/preset-sheets-core";
import {
  type ICellData,
  type Injector,
  type IRange,
  type IUnitRange,
  IUniverInstanceService,
  ObjectMatrix,
  type Workbook,
} from "@univerjs/presets";

/** These do not wait for their range to be calculated, and would leave its stale values in the cache for other formulas. */
function keepSizesOutOfCache(functions: IFunctionService): void {
  for (const name of ["ROWS", "COLUMNS", "ROW", "COLUMN"]) {
    const executor = functions.getExecutor(name) as BaseFunction;
    if (executor.needsReferenceObject) continue;
    const calculate = executor.calculate.bind(executor);
    const uncached = (value: BaseValueObject | BaseReferenceObject): BaseValueObject =>
      value.isReferenceObject() ? (value as BaseReferenceObject).toArrayValueObject(false) : (value as BaseValueObject);
    executor.needsReferenceObject = true;
    executor.calculate = (...values) => calculate(...values.map(uncached));
  }
}

/** Longer chains of spills than this are unlikely, and one that holds a random number never settles. */
const MOST_PASSES = 25;

/** The private steps of Univer's calculation. */
interface Passes {
  _apply(isForSpills?: boolean): Promise<IAllRuntimeData | undefined>;
  _getArrayFormulaDirtyRangeAndExcludedRange(
    spills: IAllRuntimeData["arrayFormulaRange"],
    features: IAllRuntimeData["runtimeFeatureRange"],
  ): {
    dirtyRanges: IUnitRange[];
    excludedCell: Parameters<IFormulaCurrentConfigService["loadDirtyRangesAndExcludedCell"]>[1];
  };
}

/**
 * Univer orders a formula after a spill only if it names the spill's first cell, and makes one more pass for those that
 * name others. Where these spill in their turn, the next in the chain would keep a result from empty cells.
 */
function calculateUntilSettled(injector: Injector): void {
  const passes = injector.get(ICalculateFormulaService) as unknown as Passes;
  const [runtime, config] = [injector.get(IFormulaRuntimeService), injector.get(IFormulaCurrentConfigService)];
  const apply = passes._apply.bind(passes);
  const spilled = (): string => JSON.stringify(runtime.getAllRuntimeData().arrayFormulaCellData);
  passes._apply = async (isForSpills) => {
    if (!isForSpills) return apply();
    for (let pass = 1, before = spilled(); ; pass++) {
      const state = await apply(true);
      const after = spilled();
      if (!state || after === before || pass === MOST_PASSES) return state;
      before = after;
      const next = passes._getArrayFormulaDirtyRangeAndExcludedRange(
        state.arrayFormulaRange,
        state.runtimeFeatureRange,
      );
      runtime.getCalculationCache?.()?.references.clear();
      config.loadDirtyRangesAndExcludedCell(next.dirtyRanges, next.excludedCell);
    }
  };
}

type CopiedCell = ICellData & { displayV?: string };

/** Univer copies a spilled cell as empty. If its formula is copied too, it gives only its text, and so leaves room to spill. */
function copySpilledCells(injector: Injector): void {
  const [formulas, clipboard] = [injector.get(FormulaDataModel), injector.get(ISheetClipboardService)];
  let copied: ((row: number, column: number) => CopiedCell | undefined) | undefined;
  clipboard.addClipboardHook({
    id: "quantail-spills",
    onBeforeCopy(unit, id, { startRow: top, startColumn: left }) {
      const sheet = injector.get(IUniverInstanceService).getUnit<Workbook>(unit)!.getSheetBySheetId(id)!;
      const spills = new ObjectMatrix<IRange>(formulas.getArrayFormulaRange()[unit]?.[id]).toNativeArray();
      copied = (row, column) => {
        const [own, value] = [
          sheet.getCellRaw(row, column),
          formulas.getArrayFormulaCellData()[unit]?.[id]?.[row]?.[column],
        ];
        const spill = spills.find(
          (one) => row >= one.startRow && row <= one.endRow && column >= one.startColumn && column <= one.endColumn,
        );
        if (!value || !spill || own?.f || own?.si) return undefined;
        const displayV = String(sheet.getCell(row, column)?.v ?? "");
        const hasFormula = spill.startRow >= top && spill.startColumn >= left;
        return { s: own?.s, displayV, ...(!hasFormula && { v: value.v, t: value.t }) };
      };
    },
    getCellValueBySpecialMatrix: (row, column) => copied?.(row, column),
    onAfterCopy: () => (copied = undefined),
  });
}

export function mendSpills(injector: Injector): void {
  keepSizesOutOfCache(injector.get(IFunctionService));
  calculateUntilSettled(injector);
  copySpilledCells(injector);
}
