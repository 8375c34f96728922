import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { TERMS } from "../../reports/subject/choices";
import { useChoices } from "./context";

/** The way on when one series ends before the others. */
export function MendButton({ asOf, onDone }: { asOf: string; onDone?(): void }): ReactElement {
  const [, change] = useChoices(TERMS);
  const mend = (): void => {
    change({ asOf });
    onDone?.();
  };
  return (
    <Button appearance="primary" onClick={mend}>
      Show the risk as of {asOf}
    </Button>
  );
}
