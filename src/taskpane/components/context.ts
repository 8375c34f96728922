import { createContext, useContext, useMemo } from "react";
import { type Choices, defineChoices } from "../../reports/model/choices";
import type { LoadedData } from "../../reports/subject/loadData";
import { DEFAULT_SETTINGS, type Settings } from "../formerSettings";
import type { Host } from "../host";
import { readChoices, type Saved, withChoices } from "../settings";
import type { Calculation } from "./useCalculation";

export interface Pane {
  readonly host: Host;
  readonly isDark: boolean;
  /** @deprecated Use `useChoices`. */
  readonly settings: Settings;
  readonly saved: Saved;
  save(change: (saved: Saved) => Saved): void;
  /** Changes whenever the user may have edited the sheets. */
  readonly visit: number;
  readonly loaded: Calculation<LoadedData | undefined>;
  /** Goes to the screen with this id. */
  open(screen: string): void;
}

export const PaneContext = createContext<Pane | undefined>(undefined);

export function usePane(): Pane {
  return useContext(PaneContext)!;
}

/** The values keep their identity until one of them changes, so that nothing is calculated anew. */
export function useSavedChoices<Values extends object>(saved: Saved, choices: Choices<Values>): Values {
  const text = JSON.stringify(readChoices(saved, choices));
  return useMemo(() => JSON.parse(text), [text]);
}

type Chosen<Values> = [Values, (changes: Partial<Values>) => void];

export function useChoices<Values extends object>(choices: Choices<Values>): Chosen<Values>;
/** @deprecated Pass the result of `defineChoices`. */
export function useChoices<Key extends keyof Settings>(key: Key): Chosen<Settings[Key]>;
export function useChoices(given: Choices<object> | keyof Settings): Chosen<object> {
  const { saved, save } = usePane();
  const choices = typeof given === "string" ? defineChoices<object>(given, DEFAULT_SETTINGS[given]) : given;
  return [useSavedChoices(saved, choices), (changes) => save((last) => withChoices(last, choices, changes))];
}
