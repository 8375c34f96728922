import fs from "node:fs";
import { readPriceFile } from "../../src/files/readPriceFile";
import { createEngine } from "../../src/functions/engine";
import { Evaluator } from "../../src/reports/formula/evaluator";
import { board, signatures } from "./sheet";

export const engine = createEngine(signatures, board);
export const evaluator = () => new Evaluator(engine);
export const sampleFile = () => readPriceFile(fs.readFileSync("dist/sp500.csv"));
