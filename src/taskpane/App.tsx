import { FluentProvider, ProgressBar, Tab, TabList, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { type ReactElement, useCallback, useEffect, useReducer, useState } from "react";
import type { Activity } from "../jobs/activity";
import { BacktestWorkflow } from "./screens/backtest/BacktestWorkflow";
import { ContractsWorkflow } from "./screens/contracts/ContractsWorkflow";
import { DataWorkflow } from "./screens/subject/DataWorkflow";
import { loadData } from "../reports/subject/loadData";
import { ExamplesWorkflow } from "./screens/examples/ExamplesWorkflow";
import type { Evaluator } from "../reports/formula/evaluator";
import type { Host } from "./host";
import { PortfolioWorkflow } from "./screens/answer/PortfolioWorkflow";
import { ReferenceWorkflow } from "./screens/functions/ReferenceWorkflow";
import { TailWorkflow } from "./screens/tail/TailWorkflow";
import { UncertaintyWorkflow } from "./screens/uncertainty/UncertaintyWorkflow";
import { VolatilityWorkflow } from "./screens/volatility/VolatilityWorkflow";
import { PaneContext } from "./components/context";
import { Notice } from "./components/feedback";
import { useCalculation } from "./components/useCalculation";
import { useCells } from "./components/useCells";
import { useSettings } from "./components/useSettings";

const WORKFLOWS: Readonly<Record<string, readonly [string, () => ReactElement]>> = {
  data: ["Data", DataWorkflow],
  tail: ["Tail fit", TailWorkflow],
  volatility: ["Volatility", VolatilityWorkflow],
  uncertainty: ["Uncertainty", UncertaintyWorkflow],
  backtest: ["Backtest", BacktestWorkflow],
  portfolio: ["Portfolio", PortfolioWorkflow],
  contracts: ["Contracts", ContractsWorkflow],
  examples: ["Examples", ExamplesWorkflow],
  reference: ["Functions", ReferenceWorkflow],
};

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
  const [workflow, setWorkflow] = useState("data");
  const [visit, revisit] = useVisits();
  const { settings, change, notice } = useSettings(host.workbook);
  const choices = settings.data;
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
    setWorkflow(next);
    revisit();
  };
  const isDark = host.isDark() ?? darkScheme().matches;
  const [title, Workflow] = WORKFLOWS[workflow];
  return (
    <FluentProvider theme={isDark ? webDarkTheme : webLightTheme} className={isDark ? "app dark" : "app"}>
      <PaneContext value={{ host, isDark, settings, change, visit, loaded, open }}>
        <TabList
          size="small"
          aria-label="Workflows"
          className="workflows"
          selectedValue={workflow}
          onTabSelect={(_, data) => open(String(data.value))}
        >
          {Object.entries(WORKFLOWS).map(([value, [label]]) => (
            <Tab key={value} value={value}>
              {label}
            </Tab>
          ))}
        </TabList>
        <main role="tabpanel" aria-label={title} key={workflow}>
          {notice && <Notice intent="warning">{notice}</Notice>}
          <Workflow />
        </main>
        <CellActivity host={host} />
      </PaneContext>
    </FluentProvider>
  );
}
