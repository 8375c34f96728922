import { FluentProvider, ProgressBar, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { type ReactElement, useCallback, useEffect, useMemo, useReducer, useState } from "react";
import type { Activity } from "../jobs/activity";
import { loadData } from "../reports/subject/loadData";
import type { Evaluator } from "../reports/formula/evaluator";
import type { Host } from "./host";
import { Navigation } from "./Navigation";
import { DEFAULT_SETTINGS, type Settings } from "./formerSettings";
import { readChoices } from "./settings";
import { PaneContext, useSavedChoices } from "./components/context";
import { Notice } from "./components/feedback";
import { useCalculation } from "./components/useCalculation";
import { useCells } from "./components/useCells";
import { useSettings } from "./components/useSettings";

const darkScheme = (): MediaQueryList => matchMedia("(prefers-color-scheme: dark)");

/** Counts the times that the user comes back to the pane, and those that the system's theme changes. */
function useVisits(): [number, () => void] {
  const [visit, revisit] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const scheme = darkScheme();
    addEventListener("focus", revisit);
    scheme.addEventListener("change", revisit);
    return () => {
      removeEventListener("focus", revisit);
      scheme.removeEventListener("change", revisit);
    };
  }, []);
  return [visit, revisit];
}

function CellActivity({ host }: { host: Host }): ReactElement | undefined {
  const [activities, setActivities] = useState<readonly Activity[]>([]);
  useEffect(() => host.engine.watchCells(setActivities), [host]);
  if (activities.length === 0) return undefined;
  const [{ functionName, share }] = activities;
  return (
    <div className="progress cells">
      <span>
        A cell is calculating {functionName}, {Math.round(100 * share)}%
        {activities.length > 1 && `, and ${activities.length - 1} more`}
      </span>
      <ProgressBar aria-label="Progress of the cells" value={share} />
    </div>
  );
}

export function App({ host }: { host: Host }): ReactElement {
  // The pane always opens on Data: Excel loads it hidden too, and nothing heavy should start unseen.
  const [workflow, setWorkflow] = useState("subject");
  const [visit, revisit] = useVisits();
  const { saved, save, notice } = useSettings(host.workbook);
  const settings = useMemo(
    () =>
      Object.fromEntries(
        Object.entries(DEFAULT_SETTINGS).map(([key, defaults]) => [
          key,
          readChoices<object>(saved, { key, defaults, ofData: [] }),
        ]),
      ) as Settings,
    [saved],
  );
  const choices = useSavedChoices(saved, { key: "data", defaults: DEFAULT_SETTINGS.data, ofData: [] });
  const { cells, error } = useCells(host.workbook, choices.area, visit);
  const load = useCallback(
    async (evaluator: Evaluator) => {
      if (error) throw new Error(error);
      return choices.area && cells ? loadData(choices.area, cells, choices, evaluator) : undefined;
    },
    [cells, error, choices],
  );
  const loaded = useCalculation(host.engine, load);

  const open = (next: string): void => {
    setWorkflow(next === "data" ? "subject" : next);
    revisit();
  };
  const isDark = host.isDark() ?? darkScheme().matches;
  return (
    <FluentProvider theme={isDark ? webDarkTheme : webLightTheme} className={isDark ? "app dark" : "app"}>
      <PaneContext value={{ host, isDark, settings, saved, save, visit, loaded, open }}>
        <Navigation screen={workflow}>{notice ? <Notice intent="warning">{notice}</Notice> : undefined}</Navigation>
        <CellActivity host={host} />
      </PaneContext>
    </FluentProvider>
  );
}
