import type { Matrix } from "../numerics/matrices";
import { Random } from "../numerics/random";
import { concatenate, dot } from "../numerics/vectors";
import { type Blocks, defineWork, gather, splitIntoBlocks } from "../work";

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

interface ScenarioRequest {
  readonly root: Matrix;
  readonly count: number;
  readonly days: number;
  readonly df?: number;
  readonly seed: number;
}

const blocksOf = ({ root, count }: ScenarioRequest): Blocks => splitIntoBlocks(count, stepsPerScenario(root));

/** The scenarios, row after row. */
export const scenariosWork = defineWork({
  name: "scenarios",
  steps: ({ root, count }: ScenarioRequest) => count * stepsPerScenario(root),
  blockCount: (request) => blocksOf(request).count,
  runBlock(request, block) {
    const { root, df, seed, days } = request;
    const draw = scenarioDrawer(root, df, new Random(seed, block), Math.sqrt(days));
    const row = new Float64Array(root.length);
    const rows = new Float64Array(blocksOf(request).size(block) * row.length);
    for (let offset = 0; offset < rows.length; offset += row.length) {
      draw(row);
      rows.set(row, offset);
    }
    return rows;
  },
  collect: () => gather((parts: Float64Array[]) => concatenate(parts)),
});
