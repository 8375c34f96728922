// What the playground keeps in the browser, as text. docs/playground.md describes it.
import type { IDefinedNamesServiceParam } from "@univerjs/preset-sheets-core";
import type { IWorkbookData, IWorksheetData } from "@univerjs/presets";
import { gunzipSync, gzipSync, strFromU8, strToU8 } from "fflate";

/** Raise it, add a migration and keep a sample, whenever a member changes its name or meaning, in Univer's too. */
const VERSION = 1;

/** Univer's own records, without the results of formulas. */
export interface KeptWorkbook {
  readonly sheets: readonly Partial<IWorksheetData>[];
  readonly styles: IWorkbookData["styles"];
  /** The user's defined names, and the hidden ones through which the pane and the charts follow cells. */
  readonly names: readonly IDefinedNamesServiceParam[];
}

export interface Kept {
  readonly workbook: KeptWorkbook;
  /** The pane's choices, which have a version of their own. */
  readonly settings?: unknown;
  /** The id of the sheet that was shown. */
  readonly activeSheet?: string;
}

export type Reading = { readonly kept: Kept } | { readonly fault: "damaged" | "newer" };

/** FNV-1a. Gzip's own check goes unread by fflate, and a changed digit would be a plausible wrong number. */
function checkOf(packed: string, settings: unknown): number {
  const text = packed + JSON.stringify(settings ?? null);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

export function pack(workbook: KeptWorkbook): string {
  return btoa(strFromU8(gzipSync(strToU8(JSON.stringify(workbook)), { level: 1, mtime: 0 }), true));
}

export function encode(packed: string, settings: unknown, activeSheet?: string): string {
  return JSON.stringify({
    version: VERSION,
    check: checkOf(packed, settings),
    activeSheet,
    settings,
    workbook: packed,
  });
}

/** Equal for two texts that hold the same work, whichever sheet each shows. */
export function revisionOf(text: string | null): string | null {
  return text && (/^\{"version":\d+,"check":\d+/.exec(text)?.[0] ?? text);
}

export function decode(text: string): Reading {
  try {
    const { version, check, activeSheet, settings, workbook: packed } = JSON.parse(text);
    if (version > VERSION) return { fault: "newer" };
    if (version !== VERSION || check !== checkOf(packed, settings)) return { fault: "damaged" };
    const workbook = JSON.parse(strFromU8(gunzipSync(strToU8(atob(packed), true))));
    return { kept: { workbook, settings, activeSheet } };
  } catch {
    return { fault: "damaged" };
  }
}
