// Options on one underlying whose other terms are typed numbers are together a function of its price alone. Taylor
// series of that function, about the nearest point of a grid, value them all for less than the cost of one.
import { type FxOption, legsOf, optionPrice } from "../../instruments/garmanKohlhagen";
import type { Quote } from "../../market/quotes";
import { normalDensity } from "../../numerics/normal";
import { quickCdfGap } from "../../numerics/tabulated";
import { minimum, sum } from "../../numerics/vectors";
import type { Leg } from "../legs/leg";

export interface HeldOption {
  readonly quantity: number;
  /** As it stands today. */
  readonly option: FxOption;
}

/** With this many terms, and the grid's points so close as shares of today's price, the series are exact to within rounding. */
const TERMS = 9;
const POINTS_PER_SPREAD = 10;
const WIDEST_STEP = 1 / 32;
/** The grid runs between these returns. */
const LEAST_RETURN = -0.25;
const MOST_RETURN = 2;
const FIRST_POINTS = 64;

/** Garman and Kohlhagen's terms at today's price. The amounts are for the whole quantity, and negative for a long put. */
type PriceTerms = Readonly<Record<"sign" | "asset" | "cash" | "d1" | "spread", number>>;

function priceTermsOf({ quantity, option }: HeldOption): PriceTerms {
  const { asset, d1, spread } = legsOf(option);
  const sign = option.type === "call" ? 1 : -1;
  const cash = option.strike * Math.exp(-option.domesticRate * option.years);
  return { sign, asset: sign * quantity * asset, cash: sign * quantity * cash, d1, spread };
}

/**
 * The options' value V and its derivatives by x = ln(growth). V′ is the asset leg, and V″ = V′ + g, where
 * g = asset·φ(d₁)/spread is a multiple of φ(d₂). So g's derivatives follow from Hermite's recurrence in d₂.
 */
function writeLogDerivatives(derivatives: Float64Array, options: readonly PriceTerms[], growth: number): void {
  derivatives.fill(0);
  const x = Math.log(growth);
  for (const today of options) {
    const { sign, cash, spread } = today;
    const slope = 1 / spread;
    const asset = today.asset * growth;
    const d1 = today.d1 + x * slope;
    const d2 = d1 - spread;
    derivatives[0] += quickCdfGap(asset, sign * d1, cash, sign * d2);
    let derivative = quickCdfGap(asset, sign * d1, 0, 0);
    let bend = sign * asset * normalDensity(d1) * slope;
    let earlierBend = 0;
    for (let n = 1; n < TERMS; n++) {
      derivatives[n] += derivative;
      derivative += bend;
      const nextBend = -(d2 * bend + (n - 1) * earlierBend * slope) * slope;
      earlierBend = bend;
      bend = nextBend;
    }
  }
}

/** Taylor's coefficients by the growth G itself: with D = d/dx, Gⁿ·dⁿV/dGⁿ = D(D − 1)…(D − n + 1)V. */
function writeSeries(series: Float64Array, options: readonly PriceTerms[], growth: number): void {
  writeLogDerivatives(series, options, growth);
  let scale = 1;
  for (let n = 1; n < TERMS; n++) {
    for (let i = TERMS - 1; i > n; i--) series[i] -= n * series[i - 1];
    scale /= n * growth;
    series[n] *= scale;
  }
}

/** The options' value at any price of their underlying. */
export class OptionSeries implements Leg {
  readonly steps = TERMS;
  private readonly terms: readonly PriceTerms[];
  private readonly step: number;
  /** The series of the points 0, −1, 1, −2 and so on, one after another. Each is NaN until a scenario comes near it. */
  private series: Float64Array = new Float64Array(0);

  constructor(
    readonly inputs: readonly Quote[],
    private readonly options: readonly HeldOption[],
  ) {
    this.terms = options.map(priceTermsOf);
    this.step = Math.min(WIDEST_STEP, minimum(this.terms.map(({ spread }) => spread)) / POINTS_PER_SPREAD);
  }

  addValue(total: Float64Array, [spots]: readonly Float64Array[]): void {
    const { step } = this;
    const todays = this.options[0].option.spot;
    const points = 1 / step;
    let c = this.series;
    for (let i = 0; i < total.length; i++) {
      const change = spots[i] / todays - 1;
      if (change > LEAST_RETURN && change < MOST_RETURN) {
        const point = Math.floor(change * points + 0.5) | 0;
        const k = TERMS * ((point << 1) ^ (point >> 31));
        if (k >= c.length || Number.isNaN(c[k])) c = this.withSeriesAt(k, 1 + point * step);
        const h = change - point * step;
        const h2 = h * h;
        const higher = c[k + 4] + h * c[k + 5] + h2 * (c[k + 6] + h * c[k + 7] + h2 * c[k + 8]);
        total[i] += c[k] + (h * c[k + 1] + h2 * (c[k + 2] + h * c[k + 3] + h2 * higher));
      } else total[i] += this.plainValue(spots[i]);
    }
  }

  private withSeriesAt(start: number, growth: number): Float64Array {
    const known = this.series;
    if (start >= known.length) (this.series = new Float64Array(2 * start + FIRST_POINTS * TERMS).fill(NaN)).set(known);
    writeSeries(this.series.subarray(start, start + TERMS), this.terms, growth);
    return this.series;
  }

  private plainValue(spot: number): number {
    return sum(this.options.map(({ quantity, option }) => quantity * optionPrice({ ...option, spot })));
  }
}
