import { collectSimulatedLosses } from "../../historical/simulatedLosses";
import { Random } from "../../numerics/random";
import { tabulate } from "../../numerics/vectors";
import { type Blocks, defineTask, defineWork, splitIntoBlocks } from "../../work";
import { type GarchModel, nextVariance } from "../garch/terms";
import { condition, type Conditioning } from "./conditionalRisk";
import { drawShock, type ShockLaw, shockLaw } from "./residualTails";

export interface PathLaw {
  readonly model: GarchModel;
  readonly law: ShockLaw;
}

export const pathLawWork = defineTask(
  "pathLaw",
  ({ returns }: Conditioning) => 60 * returns.length,
  (conditioning): PathLaw => {
    const { model, shocks } = condition(conditioning);
    return { model, law: shockLaw(shocks, conditioning.tail, model.df) };
  },
);

export interface MultiDayRequest extends PathLaw {
  readonly days: number;
  readonly paths: number;
  readonly seed: number;
  readonly confidences: readonly number[];
}

function summedLoss({ model, law, days }: MultiDayRequest, random: Random): number {
  let mean = model.nextMean;
  let variance = model.nextVolatility ** 2;
  let total = 0;
  for (let day = 0; day < days; day++) {
    const residual = -Math.sqrt(variance) * drawShock(law, random);
    total += mean + residual;
    mean = model.mu + model.phi * (mean + residual);
    variance = nextVariance(model, residual, variance);
  }
  return -total;
}

const STEPS_PER_DAY = 3;
const blocksOf = ({ paths, days }: MultiDayRequest): Blocks => splitIntoBlocks(paths, STEPS_PER_DAY * days);

/** VaR and ES of the loss summed over simulated paths (Baran 3.4.4). */
export const multiDayRiskWork = defineWork({
  name: "multiDayRisk",
  steps: ({ paths, days }: MultiDayRequest) => STEPS_PER_DAY * paths * days,
  blockCount: (request) => blocksOf(request).count,
  runBlock(request, block) {
    const random = new Random(request.seed, block);
    return tabulate(blocksOf(request).size(block), () => summedLoss(request, random));
  },
  collect: ({ paths, confidences }) => collectSimulatedLosses(paths, confidences),
});
