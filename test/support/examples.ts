import { describeFunctions } from "../../scripts/build/metadata";
import { workedExample } from "../../src/taskpane/reference/workedExample";
import { evaluateReport } from "../../src/taskpane/report/evaluateReport";
import { engine, evaluator, sampleFile } from "./engine";

/** For every function, the arguments with which its worked example calls it, and the example's result. */
export async function runExamples() {
  const [{ reference }, sp500, examples] = [await describeFunctions(), sampleFile(), {}];
  const { call } = engine;
  for (const entry of reference) {
    let args;
    engine.call = (name, given, invocation) => {
      if (name === entry.name) args = given;
      return call(name, given, invocation);
    };
    const results = await evaluateReport(workedExample(entry, sp500), evaluator());
    examples[entry.name] = { args, result: results.grid("result") };
  }
  engine.call = call;
  return examples;
}
