// The choices that the pane saves in the workbook. Each screen declares its own with `defineChoices`.
import type { Choices } from "../reports/model/choices";
import { HOLDING, type Holding, TERMS } from "../reports/subject/choices";

/** Raise it, and add a migration, whenever a stored choice changes its name or meaning. */
const VERSION = 2;

type Members = Readonly<Record<string, unknown>>;

/** Only what the user has chosen, by screen. Members that this release does not read are kept as they are. */
export interface Saved {
  readonly version: number;
  readonly choices: Members;
  /** Dropped when the data changes. */
  readonly ofData: Members;
}

export const NOTHING_SAVED: Saved = { version: VERSION, choices: {}, ofData: {} };

const isRecord = (value: unknown): value is Members => typeof value === "object" && value !== null;
const membersOf = (value: unknown): Members => (isRecord(value) ? value : {});

function isArea({ sheet, row, column, rows, columns }: Members): boolean {
  return typeof sheet === "string" && [row, column, rows, columns].every(Number.isInteger);
}

function fits(stored: unknown, usual: unknown): boolean {
  if (usual === null) return isRecord(stored) ? isArea(stored) : stored !== undefined;
  if (Array.isArray(usual)) return Array.isArray(stored) && stored.every((item) => fits(item, usual[0] ?? item));
  if (isRecord(usual)) return isRecord(stored) && Object.keys(usual).every((key) => fits(stored[key], usual[key]));
  return typeof stored === typeof usual;
}

/** A choice that is absent or damaged falls back to its default, and the others are kept. */
export function readChoices<Values extends object>(saved: Saved, { key, defaults }: Choices<Values>): Values {
  const own = { ...membersOf(saved.choices[key]), ...membersOf(saved.ofData[key]) };
  return Object.fromEntries(
    Object.entries(defaults).map(([name, usual]) => [name, fits(own[name], usual) ? own[name] : usual]),
  ) as Values;
}

export function withChoices<Values extends object>(
  saved: Saved,
  { key, ofData }: Choices<Values>,
  changes: Partial<Values>,
): Saved {
  const merged = (group: Members, isOfData: boolean): Members => {
    const own = Object.entries(changes).filter(([name]) => ofData.includes(name as keyof Values) === isOfData);
    return own.length === 0 ? group : { ...group, [key]: { ...membersOf(group[key]), ...Object.fromEntries(own) } };
  };
  return { ...saved, choices: merged(saved.choices, false), ofData: merged(saved.ofData, true) };
}

/**
 * Other data, or another reading of it. The choices that belonged to the old data go, though the look-back and as-of
 * date stay as long as the table does. Cells that are chosen anew lose their marks.
 */
export function withData(saved: Saved, changes: Partial<Holding>): Saved {
  const isSameTable = !("area" in changes || "history" in changes || "holds" in changes);
  const marks = Object.entries(readChoices(saved, HOLDING).marks).map(([key, mark]) => [
    key,
    key in changes ? "" : mark,
  ]);
  const kept = { ...saved, ofData: isSameTable ? { [TERMS.key]: saved.ofData[TERMS.key] } : {} };
  return withChoices(kept, HOLDING, { ...changes, marks: Object.fromEntries(marks) });
}

/**
 * The holding with its cells where they were found. Finding them takes a while, and a result that is of an earlier
 * holding would undo the user's choice, or bring back marks that have been taken out.
 */
export function withLocated(saved: Saved, sought: Holding, found: Holding): Saved {
  const isCurrent = JSON.stringify(readChoices(saved, HOLDING)) === JSON.stringify(sought);
  return isCurrent ? withChoices(saved, HOLDING, found) : saved;
}

/** The choices of version 1 that belong to the data. */
const FORMERLY_OF_DATA: Readonly<Record<string, readonly string[]>> = {
  tail: ["quantile", "threshold"],
  backtest: ["window"],
};
const FORMERLY_WITH_CONFIDENCE = ["tail", "volatility", "uncertainty", "backtest", "portfolio"];

/**
 * Version 1 held every screen's choices in full, each with a confidence of its own. Those members stay. The shared
 * confidence is the first that the user had changed, and so is the horizon.
 */
function fromVersion1({ data, ...screens }: Record<string, unknown>): Saved {
  delete screens.version;
  const { positions, history, ...portfolio } = membersOf(screens.portfolio);
  const holds = !membersOf(data).area && (positions || history) ? "portfolio" : "series";
  const confidences = [...(holds === "portfolio" ? ["portfolio"] : []), ...FORMERLY_WITH_CONFIDENCE]
    .map((screen) => membersOf(screens[screen]).confidence)
    .filter((confidence) => typeof confidence === "number" && confidence !== TERMS.defaults.confidence);
  const { days } = membersOf(screens.volatility);
  const choices: Record<string, unknown> = {
    ...screens,
    portfolio,
    subject: { ...membersOf(data), positions, history, holds },
    terms: { confidence: confidences[0], horizon: days === 10 ? undefined : days },
  };
  const ofData: Record<string, unknown> = {};
  for (const [screen, names] of Object.entries(FORMERLY_OF_DATA)) {
    const own = Object.entries(membersOf(screens[screen]));
    ofData[screen] = Object.fromEntries(own.filter(([name]) => names.includes(name)));
    choices[screen] = Object.fromEntries(own.filter(([name]) => !names.includes(name)));
  }
  return { version: VERSION, choices, ofData };
}

/** The confidences that version 1 kept for single screens, where they differ from the shared one. */
export function formerConfidences(saved: Saved): number[] {
  const shared = readChoices(saved, TERMS).confidence;
  const all = FORMERLY_WITH_CONFIDENCE.map((screen) => membersOf(saved.choices[screen]).confidence);
  return [...new Set(all)].filter(
    (own): own is number => typeof own === "number" && own !== shared && own !== TERMS.defaults.confidence,
  );
}

export interface Restored {
  readonly saved: Saved;
  /** A later release wrote them, so they are left as they are in the workbook. */
  readonly isFromNewerRelease: boolean;
}

export function restoreSettings(stored: unknown): Restored {
  const { version, choices, ofData } = membersOf(stored);
  const saved =
    version === VERSION
      ? { version, choices: membersOf(choices), ofData: membersOf(ofData) }
      : version === 1
        ? fromVersion1(membersOf(stored))
        : NOTHING_SAVED;
  return { saved, isFromNewerRelease: Number(version) > VERSION };
}
