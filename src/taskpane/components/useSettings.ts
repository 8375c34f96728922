import { useCallback, useEffect, useState } from "react";
import { restoreSettings, type Settings, storedForm } from "../settings";
import type { Workbook } from "../workbook";
import type { Pane } from "./context";
import { messageOf } from "./useCalculation";

const SAVE_DELAY_MS = 300;

/** The choices in every workflow, saved in the workbook as they change. */
export function useSettings(workbook: Workbook): { settings: Settings; change: Pane["change"]; notice?: string } {
  const [restored] = useState(() => restoreSettings(workbook.loadSettings()));
  const [settings, setSettings] = useState(restored.settings);
  const [failure, setFailure] = useState<string>();

  useEffect(() => {
    if (settings === restored.settings || restored.isFromNewerRelease) return undefined;
    const save = (): Promise<void> =>
      workbook.saveSettings(storedForm(settings)).then(
        () => setFailure(undefined),
        (error) => setFailure(`Your choices could not be saved in the workbook. ${messageOf(error)}`),
      );
    const timer = setTimeout(save, SAVE_DELAY_MS);
    return () => clearTimeout(timer);
  }, [workbook, settings, restored]);

  const change = useCallback<Pane["change"]>(
    (workflow, changes) => setSettings((last) => ({ ...last, [workflow]: { ...last[workflow], ...changes } })),
    [],
  );
  const notice = restored.isFromNewerRelease
    ? "A newer Quantail saved this workbook's choices. They are left as they are, and yours are not saved."
    : failure;
  return { settings, change, notice };
}
