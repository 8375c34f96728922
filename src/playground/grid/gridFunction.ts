import {
  ArrayValueObject,
  BaseFunction,
  type BaseValueObject,
  BooleanValueObject,
  type ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import type { Invocation } from "../../jobs/calculate";
import { CellError, type LoadedFunction } from "./customFunctions";

export interface CellPlace {
  readonly sheetId: string;
  readonly row: number;
  readonly column: number;
}

/** What the grid wants to know of the calls that its cells make. */
export interface CallWatcher {
  /** Returns a function to call when the call ends. */
  started(place: CellPlace, cancel: () => void): () => void;
  failed(place: CellPlace, message: string): void;
}

/** An empty cell and a skipped argument are null, where Univer's own custom functions would see 0. */
function toPlain(value: BaseValueObject | null | undefined | void): unknown {
  if (!value || value.isNull()) return null;
  return value.isError()
    ? new CellError(String(value.getValue()), (value as ErrorValueObject).getErrorContent())
    : value.getValue();
}

function toArgument(value: BaseValueObject | undefined, isRange: boolean): unknown {
  if (!value?.isArray()) return isRange && toPlain(value) !== null ? [[toPlain(value)]] : toPlain(value);
  const array = value as ArrayValueObject;
  const rows = Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => toPlain(array.get(row, column))),
  );
  return !isRange && rows.length === 1 && rows[0].length === 1 ? rows[0][0] : rows;
}

function toValue(cell: unknown): BaseValueObject {
  if (cell instanceof CellError) return ErrorValueObject.create(cell.code as ErrorType, cell.message);
  if (typeof cell === "number") return NumberValueObject.create(cell);
  return typeof cell === "boolean" ? BooleanValueObject.create(cell) : StringValueObject.create(String(cell));
}

/** One of the add-in's functions as Univer calls it. */
export class GridFunction extends BaseFunction {
  constructor(
    name: string,
    private readonly loaded: LoadedFunction,
    private readonly watcher: CallWatcher,
  ) {
    super(name);
  }

  override isAsync(): boolean {
    return true;
  }

  // Univer awaits the result of an asynchronous function, although its types do not say so.
  override calculate(...values: BaseValueObject[]): BaseValueObject {
    return this.call(values, {
      sheetId: this.subUnitId ?? "",
      row: this.row,
      column: this.column,
    }) as unknown as BaseValueObject;
  }

  /** Never rejects, since that would stop all of Univer's calculation. */
  private async call(values: readonly BaseValueObject[], place: CellPlace): Promise<BaseValueObject> {
    const { name, parameters } = this.loaded;
    const invocation: Invocation = {};
    const ended = this.watcher.started(place, () => invocation.onCanceled?.());
    let result: unknown;
    try {
      if (values.length > parameters.length)
        throw new CellError("#VALUE!", `${name} takes at most ${parameters.length} arguments.`);
      result = await this.loaded.call(
        ...parameters.map(({ dimensionality }, i) => toArgument(values[i], dimensionality === "matrix")),
        invocation,
      );
    } catch (error) {
      // Where a formula inside this one failed, its message is the one that helps.
      const inner = values.map(toPlain).find((value) => value instanceof CellError && value.message);
      result = inner ?? (error instanceof CellError ? error : new CellError("#VALUE!", String(error)));
    }
    ended();

    const rows = Array.isArray(result) ? (result as unknown[][]) : [[result]];
    rows.forEach((cells, row) =>
      cells.forEach(
        (cell, column) =>
          cell instanceof CellError &&
          this.watcher.failed({ ...place, row: place.row + row, column: place.column + column }, cell.message),
      ),
    );
    if (rows.length === 1 && rows[0].length === 1) return toValue(rows[0][0]);
    const calculateValueList = rows.map((cells) => cells.map(toValue));
    return ArrayValueObject.create({
      calculateValueList,
      rowCount: rows.length,
      columnCount: rows[0].length,
      unitId: "",
      sheetId: "",
      row: -1,
      column: -1,
    });
  }
}
