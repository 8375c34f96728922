import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { type Preview, spillArea } from "../../../reports/reference/formulaForm";
import { describeArea } from "../../../reports/sheet/addresses";
import type { Area } from "../../../reports/sheet/plan";
import { usePane } from "../../components/context";
import { ActionButton, Notice, useAction } from "../../components/feedback";

interface Target {
  readonly cell: Area;
  readonly content: string;
  /** The cells that the result needs, if others than the first are in use. */
  readonly blocked?: Area;
}

const MOST_QUOTED = 60;

function questionOf({ cell, content, blocked }: Target): string {
  const held = content.length > MOST_QUOTED ? `${content.slice(0, MOST_QUOTED)}…` : content;
  return [
    content && `${describeArea(cell)} holds “${held}”. Replace it?`,
    blocked &&
      `The result needs ${describeArea(blocked)}, where other cells are in use. They are never overwritten: the formula shows #SPILL! while they are in its way.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Writes the formula into the selected cell, and asks first if anything is in its way. */
export function PutInCell({ preview }: { preview?: Preview }): ReactElement {
  const { workbook } = usePane().host;
  const action = useAction();
  const [asked, ask] = useState<Target>();

  const write = async ({ cell, content }: Target): Promise<string> => {
    ask(undefined);
    await workbook.writeFormula(cell, preview!.formula, content);
    return `Put the formula in ${describeArea(cell)}.`;
  };
  const put = async (): Promise<string | void> => {
    const { cell, content } = await workbook.activeCell();
    const spill = spillArea(preview!, cell);
    const isBlocked = (await workbook.read(spill)).flat().some((other, i) => i > 0 && other !== "");
    const target = { cell, content, blocked: isBlocked ? spill : undefined };
    return content || isBlocked ? ask(target) : write(target);
  };
  return asked ? (
    <div className="stack tight" role="alertdialog" aria-label="The cells are in use">
      <Notice intent="warning">{questionOf(asked)}</Notice>
      <div className="buttons">
        <ActionButton action={action} task={() => write(asked)}>
          {asked.content ? "Replace" : "Put it there anyway"}
        </ActionButton>
        <Button autoFocus onClick={() => ask(undefined)}>
          Cancel
        </Button>
      </div>
    </div>
  ) : (
    <>
      <ActionButton appearance="primary" action={action} disabled={!preview} task={put}>
        Put in the selected cell
      </ActionButton>
      {action.outcome}
    </>
  );
}
