// Between two points of a curve, a scenario's effect on a discount factor is a smooth function of time. So the payments
// there can be mapped to a few dates, by Chebyshev interpolation of that function, and keep their value in any scenario.
import type { Market } from "../../market/market";
import { type Product, productKey, type Rate, zeroRate } from "../../market/quotes";
import { countAtMost } from "../../numerics/selection";
import { maximum, minimum } from "../../numerics/vectors";
import type { Leg } from "../legs/leg";
import { payment } from "../legs/linear";
import type { PositionLegs } from "../position";

/** With this many dates to a span of at most so many years, the map is exact to within rounding for moves of 10 points. */
const DATES = 14;
const MOST_YEARS = 5;

/** The payments in one currency and on the same curves, with no point of a curve between them. */
interface Span {
  readonly fx: Product;
  readonly curves: Rate["curves"];
  readonly flows: { readonly leg: Leg; readonly quantity: number; readonly years: number }[];
}

const curvesKey = (curves: Rate["curves"]): string =>
  JSON.stringify(curves.map(({ sign, curve }) => [sign, curve.isPar, curve.factors]));

function spanStart(curves: Rate["curves"], years: number): number {
  let start = MOST_YEARS * Math.floor(years / MOST_YEARS);
  for (const { curve } of curves) start = Math.max(start, curve.tenors[countAtMost(curve.tenors, years) - 1] ?? 0);
  return start;
}

function spansOf(positions: readonly PositionLegs[]): Span[] {
  const spansByKey = new Map<string, Map<number, Span>>();
  for (const { quantity, fx, legs } of positions) {
    // A position's payments share one rate, so its key is made once.
    let rate: Rate | undefined;
    let spans = new Map<number, Span>();
    for (const leg of legs) {
      const [quote] = leg.inputs;
      if (leg.amount === undefined || quote.kind !== "rate" || quote.rate.curves.length === 0) continue;
      const { curves } = quote.rate;
      if (quote.rate !== rate) {
        const key = productKey(fx) + curvesKey(curves);
        spans = spansByKey.get(key) ?? spansByKey.set(key, new Map()).get(key)!;
        rate = quote.rate;
      }
      const start = spanStart(curves, quote.years);
      if (!spans.has(start)) spans.set(start, { fx, curves, flows: [] });
      spans.get(start)!.flows.push({ leg, quantity, years: quote.years });
    }
  }
  return [...spansByKey.values()].flatMap((spans) => [...spans.values()]);
}

function mapped({ fx, curves, flows }: Span, today: Market): PositionLegs {
  const times = flows.map(({ years }) => years);
  const middle = (maximum(times) + minimum(times)) / 2;
  const reach = maximum(times) - middle;
  // Σ value·Tₙ(u) over the payments, with u from −1 to 1 across the span, and Tₙ₊₁ = 2u·Tₙ − Tₙ₋₁.
  const moments = new Float64Array(DATES);
  for (const { leg, quantity, years } of flows) {
    const u = reach > 0 ? (years - middle) / reach : 0;
    let term = quantity * leg.amount! * Math.exp(-today.level(leg.inputs[0]) * years);
    let earlier = u * term;
    for (let n = 0; n < DATES; n++) {
      moments[n] += term;
      const next = 2 * u * term - earlier;
      earlier = term;
      term = next;
    }
  }
  const legs = Array.from({ length: DATES }, (_, date) => {
    const angle = (Math.PI * (date + 0.5)) / DATES;
    const years = middle + reach * Math.cos(angle);
    const value = moments.reduce((total, moment, n) => total + 2 * moment * Math.cos(n * angle), -moments[0]) / DATES;
    // That is a present value already, so it is discounted only by the rate's change.
    return payment(value, { fixed: -today.level(zeroRate({ fixed: 0, curves }, years)), curves }, years);
  });
  return { quantity: 1, fx, legs };
}

/** Positions of the same total value, in any scenario. */
export function withPaymentsNetted(positions: readonly PositionLegs[], today: Market): readonly PositionLegs[] {
  const crowded = spansOf(positions).filter(({ flows }) => flows.length > 2 * DATES);
  if (crowded.length === 0) return positions;
  const netted = new Set<Leg>();
  for (const { flows } of crowded) for (const { leg } of flows) netted.add(leg);
  const rest = positions.map((position) => ({ ...position, legs: position.legs.filter((leg) => !netted.has(leg)) }));
  return [...rest.filter(({ legs }) => legs.length > 0), ...crowded.map((span) => mapped(span, today))];
}
