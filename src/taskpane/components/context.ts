import { createContext, useContext } from "react";
import type { LoadedData } from "../../reports/subject/loadData";
import type { Host } from "../host";
import type { Settings } from "../settings";
import type { Calculation } from "./useCalculation";

export interface Pane {
  readonly host: Host;
  readonly isDark: boolean;
  readonly settings: Settings;
  change<Key extends keyof Settings>(workflow: Key, changes: Partial<Settings[Key]>): void;
  /** Changes whenever the user may have edited the sheets. */
  readonly visit: number;
  readonly loaded: Calculation<LoadedData | undefined>;
  open(workflow: string): void;
}

export const PaneContext = createContext<Pane | undefined>(undefined);

export function usePane(): Pane {
  return useContext(PaneContext)!;
}

export function useChoices<Key extends keyof Settings>(
  workflow: Key,
): [Settings[Key], (changes: Partial<Settings[Key]>) => void] {
  const { settings, change } = usePane();
  return [settings[workflow], (changes) => change(workflow, changes)];
}
