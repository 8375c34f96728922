// The package's exports. Each is a promise to keep it, so each is listed by name.
export {
  AmbiguousFileError,
  type PriceColumn,
  type PriceFile,
  type PriceFileOptions,
  readPriceFile,
} from "../files/readPriceFile";
export type { VarBacktest } from "../core/backtest/varBacktest";
export { InputError, NoAnswerError } from "../core/errors";
export type { GevFit } from "../core/extremes/gevFit";
export type { GpdFit } from "../core/extremes/gpdFit";
export type { GpdTail } from "../core/extremes/tail";
export type { FxOption } from "../core/instruments/garmanKohlhagen";
export type { GarchFit } from "../core/volatility/garch/fit";
export { covarianceMatrix, type DeltaGammaBook, deltaGammaProbability, deltaGammaRisk, simulateRisk } from "./books";
export { fitGev, fitGpd, tailProbability, tailShortfall, tailValueAtRisk } from "./extremes";
export { type BootstrapOptions, bootstrapRisk, historicalEs, historicalVar, priceReturns } from "./historical";
export { impliedVolatility, optionGreeks } from "./options";
export { backtestVar, conditionalRisk, ewmaVolatility, fitGarch, forecastVolatility, rollingRisk } from "./volatility";
export { worksheet } from "./worksheet";
