import type { Matrix } from "../numerics/matrices";
import { Random } from "../numerics/random";
import { concatenate, dot } from "../numerics/vectors";
import { type Blocks, defineWork, gather, splitIntoBlocks, type Work } from "../work";

/** Returns a function that fills a row with correlated returns: `root` times independent normals (Baran 1.3.1). */
export function scenarioDrawer(
  root: Matrix,
  df: number | undefined,
  random: Random,
  scale = 1,
): (row: Float64Array) => void {
  const normals = new Float64Array(root[0].length);
  return (row) => {
    const factor = scale * random.studentFactor(df);
    for (let j = 0; j < normals.length; j++) normals[j] = factor * random.normal();
    for (let i = 0; i < root.length; i++) row[i] = dot(normals, root[i]);
  };
}

export function stepsPerScenario(root: Matrix): number {
  return 5 + root.length + Math.ceil((root.length * root[0].length) / 4);
}

export interface ScenarioRequest {
  readonly root: Matrix;
  readonly count: number;
  readonly df?: number;
  readonly seed: number;
}

/** Work that gives scenarios, row after row. Each block has its own stream of the seed. */
export function defineScenarios<Request extends ScenarioRequest>(
  name: string,
  stepsPerRow: (root: Matrix) => number,
  drawerOf: (request: Request, random: Random) => (row: Float64Array) => void,
): Work<Request, Float64Array, Float64Array> {
  const blocksOf = ({ root, count }: Request): Blocks => splitIntoBlocks(count, stepsPerRow(root));
  return defineWork({
    name,
    steps: ({ root, count }: Request) => count * stepsPerRow(root),
    blockCount: (request) => blocksOf(request).count,
    runBlock(request, block) {
      const draw = drawerOf(request, new Random(request.seed, block));
      const row = new Float64Array(request.root.length);
      const rows = new Float64Array(blocksOf(request).size(block) * row.length);
      for (let offset = 0; offset < rows.length; offset += row.length) {
        draw(row);
        rows.set(row, offset);
      }
      return rows;
    },
    collect: () => gather(concatenate),
  });
}

export const scenariosWork = defineScenarios(
  "scenarios",
  stepsPerScenario,
  ({ root, df, days }: ScenarioRequest & { readonly days: number }, random) =>
    scenarioDrawer(root, df, random, Math.sqrt(days)),
);
