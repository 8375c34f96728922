// Pieces of a live sentence about the subject. Each takes a formula for a number, and gives one for text.
import { quoted, sentence, shown } from "../model/sentence";
import type { Subject } from "./subject";

/** "one day", "1,250 days". */
export function periodsText({ period }: Subject, count: string): string {
  return `IF(${count} = 1, ${quoted(`one ${period.one}`)}, ${shown(count, "integer")} & ${quoted(` ${period.many}`)})`;
}

/** A loss in money and in its own unit, as far as each is known: "33,800 (3.38% of value)", "12.5 basis points". */
export function lossText({ inMoney, inShare, moneyFormat, format, unit }: Subject, loss: string): string {
  const money = inMoney && shown(inMoney(loss), moneyFormat);
  if (!inShare && unit === "money") return money ?? shown(loss, format);
  const own = inShare
    ? sentence`${shown(inShare(loss), "percent")} of value`
    : sentence`${shown(loss, format)} ${quoted(unit)}`;
  return money ? sentence`${money} (${own})` : own;
}

/** The first figure of `lossText` alone, for one that follows it in a sentence. */
export function briefLossText({ inMoney, inShare, moneyFormat, format }: Subject, loss: string): string {
  if (inMoney) return shown(inMoney(loss), moneyFormat);
  return inShare ? shown(inShare(loss), "percent") : shown(loss, format);
}

/** The worst tenth of independent losses gives an extremal index under this in at most about 3 samples of 100. */
const CLUSTERED = 0.7;

/** "" unless the extremal index shows clusters. */
export function clusteringWarning(index: string, consequence: string): string {
  const text = sentence`Large losses come in clusters, ${shown(`1 / ${index}`, "fixed1")} at a time on average. ${quoted(consequence)}`;
  return `IF(${index} < ${CLUSTERED}, ${text}, "")`;
}
