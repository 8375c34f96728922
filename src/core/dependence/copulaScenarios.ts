import { defineScenarios, scenarioDrawer, type ScenarioRequest, stepsPerScenario } from "../montecarlo/scenarios";
import { normalCdf } from "../numerics/normal";
import { studentCdf } from "../numerics/student";

/** Without `df` the copula is Gaussian. */
interface CopulaScenarioRequest extends ScenarioRequest {
  /** Each column's values, ascending. */
  readonly margins: readonly Float64Array[];
}

/** Each of a column's values is equally likely, so alone it keeps its historical VaR and ES. */
export const copulaScenariosWork = defineScenarios(
  "copulaScenarios",
  (root) => stepsPerScenario(root) + 50 * root.length,
  ({ margins, root, df }: CopulaScenarioRequest, random) => {
    const drawNormals = scenarioDrawer(root, undefined, random);
    return (row) => {
      drawNormals(row);
      const scale = df === undefined ? 1 : Math.sqrt(df / (2 * random.gamma(df / 2)));
      margins.forEach((values, i) => {
        const p = df === undefined ? normalCdf(row[i]) : studentCdf(scale * row[i], df);
        row[i] = values[Math.min(Math.floor(p * values.length), values.length - 1)];
      });
    };
  },
);
