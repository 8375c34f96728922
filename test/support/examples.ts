import { describeFunctions } from "../../scripts/build/metadata";
import { workedExample } from "../../src/taskpane/reference/workedExample";
import { evaluateReport } from "../../src/taskpane/report/evaluateReport";
import { engine, evaluator, sampleFile } from "./engine";

/** For every function, the arguments with which its worked example calls it: a valid call to start from. */
export async function exampleArguments() {
  const [{ reference }, sp500, calls] = [await describeFunctions(), sampleFile(), {}];
  const { call } = engine;
  for (const entry of reference) {
    engine.call = (name, args, invocation) => {
      if (name === entry.name) calls[name] = args;
      return call(name, args, invocation);
    };
    await evaluateReport(workedExample(entry, sp500), evaluator());
  }
  engine.call = call;
  return calls;
}
