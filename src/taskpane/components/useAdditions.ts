import { ADDITIONS, BOOK } from "../../reports/importing/choices";
import { type Addition, additionTo } from "../../reports/reading/additions";
import { DATA } from "../../reports/subject/choices";
import { useChoices, usePane } from "./context";
import { type TableKey, tableKeysOf } from "./followCells";
import { useRereading } from "./importing/useRereading";

export interface OfferedAddition extends Addition {
  /** What the user calls the table that it adjoins. */
  readonly table: string;
  /** The sheet through which a report would read it. */
  readonly dataSheet?: string;
  takeIn(): Promise<void>;
}

const TABLE_NAMES: Readonly<Record<TableKey, string>> = { area: "data", positions: "positions", history: "prices" };

/** What adjoins the data, or the cells that its positions were read from, and has been neither taken in nor left out. */
export function useAdditions(): OfferedAddition[] {
  const { host, tables, loaded, adopt } = usePane();
  const [data] = useChoices(DATA);
  const [book] = useChoices(BOOK);
  const [{ leftOut }] = useChoices(ADDITIONS);
  const reread = useRereading();
  const toData = tableKeysOf(data).flatMap((key) => {
    const addition = tables?.[key] && additionTo(tables[key], leftOut);
    // One series has no use for the columns beside it.
    if (!addition || (key === "area" && addition.kind === "column" && !loaded.value?.reading?.hasOthers)) return [];
    return [
      {
        ...addition,
        table: TABLE_NAMES[key],
        dataSheet: addition.grown.sheet,
        takeIn: async () => adopt({ data: { [key]: addition.grown } }),
      },
    ];
  });
  const toExports = (tables?.exports ?? []).flatMap((source, index) => {
    const addition = additionTo(source, leftOut);
    if (!addition) return [];
    const takeIn = async (): Promise<void> => {
      const mark = await host.workbook.follow(addition.grown);
      await reread({ exports: book.exports.map((own, i) => (i === index ? { ...own, mark } : own)) });
    };
    return [
      { ...addition, table: `table on the sheet "${source.area.sheet}"`, dataSheet: data.positions?.sheet, takeIn },
    ];
  });
  return [...toData, ...toExports];
}
