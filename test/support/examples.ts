import { workedExample } from "../../src/reports/reference/workedExample";
import { evaluateReport } from "../../src/reports/model/evaluateReport";
import { engine, evaluator, sampleFile } from "./engine";

/**
 * For every function, its worked example's formula, the arguments with which that calls it, and the result.
 * `formulas`, by function name, runs those examples instead.
 */
export async function runExamples(formulas = undefined) {
  const [sp500, examples] = [sampleFile(), {}];
  const { call } = engine;
  for (const entry of globalThis.REFERENCE) {
    const formula = formulas ? formulas[entry.name] : entry.example;
    if (!formula) continue;
    let args;
    engine.call = (name, given, invocation) => {
      if (name === entry.name) args = given;
      return call(name, given, invocation);
    };
    const results = await evaluateReport(workedExample({ ...entry, example: formula }, sp500), evaluator());
    examples[entry.name] = { formula, args, result: results.grid("result") };
  }
  engine.call = call;
  return examples;
}
