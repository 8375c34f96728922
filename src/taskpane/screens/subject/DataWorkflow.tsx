import { Button } from "@fluentui/react-components";
import { type ReactElement, useRef, useState } from "react";
import { AmbiguousFileError, type PriceFileOptions, readPriceFile } from "../../../files/readPriceFile";
import { describeArea } from "../../../reports/sheet/addresses";
import { fetchSp500, SP500_CREDIT } from "../../../reports/samples/sp500";
import { DEFAULT_SETTINGS } from "../../formerSettings";
import { useChoices, usePane } from "../../components/context";
import { ActionButton, Notice, Status, useAction } from "../../components/feedback";
import { takeSelection } from "../../components/useCells";
import { DataSummary } from "./DataSummary";
import { importPrices } from "../../../reports/subject/importFile";

/** Reading happens on the main thread, which a larger file would hold up for too long. */
const MOST_BYTES = 8e6;

const ANSWERS: Readonly<Record<string, string>> = {
  "day-first": "Day first",
  "month-first": "Month first",
  ".": "1.234 is just over one",
  ",": "1,234 is just over one",
  "oldest-first": "Oldest first",
  "newest-first": "Newest first",
};

interface Question {
  readonly file: File;
  readonly answers: PriceFileOptions;
  readonly doubt: AmbiguousFileError;
}

export function DataWorkflow(): ReactElement {
  const { host, loaded } = usePane();
  const [choices, change] = useChoices("data");
  const action = useAction();
  const picker = useRef<HTMLInputElement>(null);
  const [question, setQuestion] = useState<Question>();

  async function importFile(file: File, answers: PriceFileOptions = {}): Promise<string | void> {
    setQuestion(undefined);
    if (file.size > MOST_BYTES)
      throw new Error(`The file is over ${MOST_BYTES / 1e6} MB. Open it in Excel, and select its prices.`);
    try {
      const prices = readPriceFile(await file.arrayBuffer(), answers);
      const imported = await importPrices(host.workbook, file.name.replace(/\.\w+$/, ""), prices);
      change(imported);
      return `Imported to the sheet "${imported.area!.sheet}". ${prices.notes.join(" ")}`;
    } catch (error) {
      if (error instanceof AmbiguousFileError) return setQuestion({ file, answers, doubt: error });
      throw error;
    }
  }

  return (
    <>
      <p>Select a column of prices, returns, profit or losses, with its dates if it has any, or import a price file.</p>
      <div className="buttons">
        <ActionButton
          appearance="primary"
          action={action}
          task={async () => change({ ...DEFAULT_SETTINGS.data, area: await takeSelection(host.workbook) })}
        >
          Use the selection
        </ActionButton>
        <Button disabledFocusable={action.isBusy} onClick={() => picker.current!.click()}>
          Import a file
        </Button>
        <ActionButton
          action={action}
          task={async () => change(await importPrices(host.workbook, "S&P 500", await fetchSp500(), [SP500_CREDIT]))}
        >
          Try the S&amp;P 500 sample
        </ActionButton>
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        aria-label="Price file"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) action.run(() => importFile(file));
          target.value = "";
        }}
      />
      {action.outcome}
      {question && (
        <>
          <Notice intent="warning">{question.doubt.message} Which is it?</Notice>
          <div className="buttons">
            {question.doubt.choices.map((choice) => (
              <ActionButton
                key={choice}
                action={action}
                task={() => importFile(question.file, { ...question.answers, [question.doubt.option]: choice })}
              >
                {ANSWERS[choice]}
              </ActionButton>
            ))}
          </div>
        </>
      )}
      {choices.area && !question && (
        <>
          <h2>{describeArea(choices.area)}</h2>
          <Status calculation={loaded} />
          {loaded.value && <DataSummary loaded={loaded.value} />}
        </>
      )}
    </>
  );
}
