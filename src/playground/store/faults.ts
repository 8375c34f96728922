// What the user is told when the work is not being kept, and what can be done about it.
import type { Notice } from "../page/notices";
import type { Fault } from "./store";

export interface Remedies {
  save(): unknown;
  startAfresh(): unknown;
  /** Downloads the stored text as it is. */
  rescue(): unknown;
  keepThisTab(): unknown;
}

export function faultNotice(fault: Fault, { save, startAfresh, rescue, keepThisTab }: Remedies): Notice {
  const unread = { "Download it": rescue, "Start afresh…": startAfresh };
  const leftAlone = "It is left as it is, and your changes here are not kept.";
  const notices: Record<Fault, [string, Notice["actions"]]> = {
    unavailable: [
      "This browser does not let the playground keep anything, so your work goes when the page closes.",
      { "Save as .xlsx": save },
    ],
    full: [
      "The browser's storage is full, so your latest changes are not kept. Delete a large sheet, or save the workbook.",
      { "Save as .xlsx": save },
    ],
    damaged: [`The workbook kept in this browser is damaged and could not be opened. ${leftAlone}`, unread],
    newer: [`The workbook kept in this browser is from a newer Quantail. ${leftAlone}`, unread],
    elsewhere: [
      "Another tab has changed the kept workbook, so changes in this tab are not kept.",
      { "Load the other tab's": () => location.reload(), "Keep this one instead…": keepThisTab },
    ],
  };
  const [text, actions] = notices[fault];
  return { text, actions, intent: "warning" };
}
