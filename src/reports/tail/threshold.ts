// Where the tail begins: the sections that define `threshold`.
import { mean, minimum } from "../../core/numerics/vectors";
import { calc, field, input, inputs, type Section } from "../model/report";
import type { Subject } from "../subject/subject";
import type { TailChoices } from "./choices";

/** Whether the data is only the heaviest losses of a larger sample. */
export function isTailOnly({ lossValues }: Subject, { observations }: TailChoices): boolean {
  return observations !== null && observations > lossValues.length;
}

/**
 * The threshold of losses that were picked for exceeding one. It lies under the least of them by about their mean
 * excess over their number, and people choose round numbers: Hull's 22 losses, from 160.778 up, give his 160.
 */
export function roundThresholdUnder(losses: Float64Array): number {
  const least = minimum(losses);
  const reach = (mean(losses) - least) / losses.length || Math.abs(least) / 100 || 1;
  for (let step = 10 ** Math.ceil(Math.log10(Math.abs(least) + reach)); ; step /= 10) {
    const round = Number(((Math.ceil(least / step - 1e-9) - 1) * step).toPrecision(12));
    if (round >= least - reach) return round;
  }
}

export function thresholdSections(subject: Subject, choices: TailChoices): Section[] {
  const { format, lossValues } = subject;
  const { quantile, observations } = choices;
  const given = choices.threshold ?? (isTailOnly(subject, choices) ? roundThresholdUnder(lossValues) : null);
  const others = [
    ...(isTailOnly(subject, choices) ? [["Size of the whole sample", input("size", observations!, "integer")]] : []),
    ["Stress added to xi", input("xiStress", choices.xiStress)],
  ];
  if (given !== null) return [inputs([["Threshold", input("threshold", given, format)], ...others])];
  if (quantile !== null) {
    return [
      inputs([
        ["Share of losses below the threshold", input("quantile", quantile, "percent")],
        ["Threshold", calc("EVT_THRESHOLD(losses, quantile)", format, "threshold")],
        ...others,
      ]),
    ];
  }
  // The tail says nothing of a VaR under its threshold, so such a one gives way to one with twice VaR's share above it.
  const coversVar = `${field("chosen", "exceedances")} >= count * (1 - confidence)`;
  const lower = "EVT_THRESHOLD(losses, MAX(0.25, 2 * confidence - 1))";
  return [
    inputs([
      ["Threshold", calc(`IF(${coversVar}, ${field("chosen", "threshold")}, ${lower})`, format, "threshold")],
      ...others,
    ]),
    {
      title: "The threshold at which the fit is closest",
      name: "chosen",
      formula: "GPD_THRESHOLD(losses)",
      labels: { threshold: { format } },
      place: "working",
    },
  ];
}
