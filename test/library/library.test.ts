import * as library from "../../src/library";
import { sp500, sp500Losses } from "../support/data";
import { allNear } from "../support/near";
import { _, col, fields, fn } from "../support/sheet";

const [returns, losses] = [sp500.flat(), sp500Losses.flat()];
const book = {
  deltas: [1, 2],
  gamma: [
    [-1, 0],
    [0, 3],
  ],
  covariance: [
    [1, 0.5],
    [0.5, 2],
  ],
  theta: 0.1,
  df: 6,
};
const bookCells = [col(book.deltas), book.gamma, book.covariance];
const option = {
  type: "put",
  spot: 1.3,
  strike: 1.25,
  years: 0.5,
  domesticRate: 0.03,
  foreignRate: 0.01,
  volatility: 0.12,
};
const optionCells = Object.values(option);
const pick = async (record, ...labels) => {
  const all = await fields(record);
  return labels.map((label) => all[label]);
};
const own = (result, ...keys) => keys.map((key) => result[key]);
const forecasts = () => library.rollingRisk(losses, 0.99, { method: "garch-evt", window: 1900, refit: 20 });
const rolled = async (rolling) =>
  (await rolling(sp500Losses, 0.99, "garch-evt", 1900, 20)).map(([value]) => (value === "" ? null : value));

test.each([
  [
    "priceReturns",
    () => [...library.priceReturns([4, null, 5, 2], "simple")],
    async () => (await fn.PRICE_RETURNS(col([4, 5, 2]), "simple")).flat(),
  ],
  ["historicalVar", () => library.historicalVar(losses, 0.987, "excel"), () => fn.HS_VAR(sp500Losses, 0.987, "excel")],
  ["historicalEs", () => library.historicalEs(losses, 0.99), () => fn.HS_ES(sp500Losses, 0.99)],
  [
    "bootstrapRisk",
    () => Object.values(library.bootstrapRisk(losses, 0.99)),
    async () => Object.values(await fields(fn.BOOTSTRAP_RISK(sp500Losses, 0.99))),
  ],
  [
    "fitGpd",
    () => own(library.fitGpd(losses, { threshold: 2 }), "xi", "beta"),
    () => pick(fn.GPD_FIT(sp500Losses, 2), "xi", "beta"),
  ],
  [
    "fitGev",
    () => own(library.fitGev(losses, 21), "xi", "mu", "sigma"),
    () => pick(fn.GEV_FIT(sp500Losses, 21), "xi", "mu", "sigma"),
  ],
  [
    "tailValueAtRisk",
    () => library.tailValueAtRisk(library.fitGpd(losses), 0.999),
    () => fn.EVT_VAR(sp500Losses, 0.999),
  ],
  ["tailShortfall", () => library.tailShortfall(library.fitGpd(losses), 0.999), () => fn.EVT_ES(sp500Losses, 0.999)],
  ["tailProbability", () => library.tailProbability(library.fitGpd(losses), 5), () => fn.EVT_PROB(sp500Losses, 5)],
  ["ewmaVolatility", () => library.ewmaVolatility(returns), () => fn.EWMA_VOL(sp500)],
  [
    "covarianceMatrix",
    () => library.covarianceMatrix([returns, returns.toReversed()], 0.97),
    () =>
      fn.COV_MATRIX(
        returns.map((value, i) => [value, returns.at(-1 - i)]),
        0.97,
      ),
  ],
  [
    "fitGarch",
    () => own(library.fitGarch(returns, { errors: "t" }), "omega", "df"),
    () => pick(fn.GARCH_FIT(sp500, _, "t"), "omega", "df"),
  ],
  [
    "forecastVolatility",
    () => library.forecastVolatility(library.fitGarch(returns), 10, "total"),
    () => fn.GARCH_FORECAST(sp500, 10, "total"),
  ],
  [
    "conditionalRisk",
    () => library.conditionalRisk(losses, 0.99),
    async () => ({ var: await fn.GARCH_VAR(sp500Losses, 0.99), es: await fn.GARCH_ES(sp500Losses, 0.99) }),
  ],
  [
    "backtestVar",
    () => own(library.backtestVar(losses, forecasts().var, 0.99), "observations", "kupiecP"),
    async () => pick(fn.VAR_BACKTEST(sp500Losses, col(await rolled(fn.ROLLING_VAR)), 0.99), "observations", "kupiec_p"),
  ],
  [
    "deltaGammaRisk",
    () => library.deltaGammaRisk(book, 0.99),
    async () => ({
      var: await fn.DELTA_GAMMA_VAR(...bookCells, 0.99, _, 6, 0.1),
      es: await fn.DELTA_GAMMA_ES(...bookCells, 0.99, 6, 0.1),
    }),
  ],
  [
    "deltaGammaProbability",
    () => library.deltaGammaProbability(book, 4),
    () => fn.DELTA_GAMMA_PROB(...bookCells, 4, 6, 0.1),
  ],
  [
    "simulateRisk",
    () => own(library.simulateRisk(book, 0.99), "var", "esStdError"),
    () => pick(fn.MC_RISK(...bookCells, 0.99, 6, 0.1), "var", "es_std_error"),
  ],
  [
    "optionGreeks",
    () => own(library.optionGreeks(option), "price", "theta"),
    () => pick(fn.GK_GREEKS(...optionCells), "price", "theta"),
  ],
  [
    "impliedVolatility",
    () => library.impliedVolatility(option, 0.03),
    () => fn.GK_IMPLIED_VOL("put", 0.03, ...optionCells.slice(1, -1)),
  ],
])("%s gives the worksheet function's figures", async (_name, fromLibrary, fromCells) => {
  expect(fromLibrary()).toEqual(allNear(await fromCells(), 1e-13));
});

test("rollingRisk gives the worksheet's forecasts, with null where it has none", async () => {
  expect(forecasts()).toEqual({ var: await rolled(fn.ROLLING_VAR), es: await rolled(fn.ROLLING_ES) });
});

test.each([
  [() => library.historicalVar([1, NaN, 3], 0.5), library.InputError, /losses\[1\]/],
  [() => library.historicalVar(losses, 99), library.InputError, /confidence is 99/],
  [() => library.historicalVar(undefined, 0.99), library.InputError, /losses/],
  [() => library.fitGarch(returns, { errors: "cauchy" }), library.InputError, /errors.*normal, t/],
  [
    () =>
      library.deltaGammaRisk(
        {
          ...book,
          covariance: [
            [1, 2],
            [2, 1],
          ],
        },
        0.99,
      ),
    library.InputError,
    /covariance/,
  ],
  [() => library.fitGpd(losses, { threshold: 50 }), library.NoAnswerError, /threshold/],
])("a refusal has a class, and names its cause: %#", (call, kind, message) => {
  expect(call).toThrow(kind);
  expect(call).toThrow(message);
});

test("the caller's array is left as it was", () => {
  const given = Float64Array.from(losses);
  library.historicalVar(given, 0.99);
  library.fitGpd(given);
  library.fitGarch(given);
  expect([...given]).toEqual(losses);
});

test("the wrappers have the worksheet's guards", async () => {
  let level = 100;
  const prices = returns.map((value) => (level *= Math.exp(value / 100)));
  for (const risk of [library.historicalVar, library.historicalEs, library.bootstrapRisk, library.rollingRisk])
    expect(() => risk(prices, 0.99)).toThrow(/PRICE_LOSSES/);
  expect(() => library.covarianceMatrix([returns, prices])).toThrow(/column 2 looks like prices/);
  expect([library.fitGpd(prices).warning, library.fitGev(prices, 20).warning].join()).toMatch(/(PRICE_LOSSES.*){2}/);

  expect(() => library.optionGreeks({ ...option, volatility: 15 })).toThrow(/write 0.15/);
  expect(() => library.impliedVolatility({ ...option, foreignRate: 4.33 }, 0.03)).toThrow(/write 0.0433/);
  expect(library.optionGreeks({ ...option, volatility: "800%" }).price).toBe(
    await fn.GK_PRICE(...optionCells.with(-1, "800%")),
  );

  const rounded = {
    deltas: [1, -1],
    covariance: [
      [1, 1.001],
      [1.001, 1],
    ],
  };
  expect(library.deltaGammaRisk(rounded, 0.99).var).toBeCloseTo(0, 6);
  expect(library.simulateRisk(book, 0.99, { paths: 15 })).toMatchObject({ varStdError: NaN, esStdError: null });
});
