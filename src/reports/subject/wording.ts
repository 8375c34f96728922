// Pieces of a live sentence about the subject. Each takes a formula for a number, and gives one for text.
import { quoted, sentence, shown } from "../model/sentence";
import type { Subject } from "./subject";

/** "one day", "1,250 days". */
export function periodsText({ period }: Subject, count: string): string {
  return `IF(${count} = 1, ${quoted(`one ${period.one}`)}, ${shown(count, "integer")} & ${quoted(` ${period.many}`)})`;
}

/** A loss in money and as a share of the value, as far as each is known: "33,800 (3.38% of value)". */
export function lossText({ inMoney, inShare, moneyFormat, format }: Subject, loss: string): string {
  const share = inShare && sentence`${shown(inShare(loss), "percent")} of value`;
  const money = inMoney && shown(inMoney(loss), moneyFormat);
  return share && money ? sentence`${money} (${share})` : (share ?? money ?? shown(loss, format));
}

/** For the note under figures that are scaled from one period. */
export function scalingNote({ horizon, period }: Subject): string {
  return horizon === 1 ? "" : `Scaled from one ${period.one} by the square root of time.`;
}

/** Independent losses seldom give an extremal index under this. */
const CLUSTERED = 0.7;

/** "" unless the extremal index shows clusters. */
export function clusteringWarning(index: string, consequence: string): string {
  const text = sentence`Large losses come in clusters, ${shown(`1 / ${index}`, "fixed1")} at a time on average. ${quoted(consequence)}`;
  return `IF(${index} < ${CLUSTERED}, ${text}, "")`;
}
