// The options on one underlying, in one currency and with typed rates, as one position.
import type { Market } from "../../market/market";
import { type Product, productKey, type Quote } from "../../market/quotes";
import { quickCdfGap } from "../../numerics/tabulated";
import { logarithmsOf } from "../legs/european";
import type { Leg } from "../legs/leg";
import type { PositionLegs } from "../position";
import { type HeldOption, OptionSeries } from "./optionSeries";

interface Member extends HeldOption {
  readonly position: PositionLegs;
  readonly price: Product;
  readonly volatility: Quote;
}

/** An option whose σ√T is less than this is left as it is, since its series would need too fine a grid. */
const LEAST_SPREAD = 0.01;

const isTyped = (quote: Quote): boolean => (quote.kind === "rate" ? quote.rate.curves : quote.powers).length === 0;

function memberOf(position: PositionLegs, today: Market): Member | undefined {
  const [{ inputs, optionAt }] = position.legs;
  const [price, volatility, rate, income] = inputs;
  if (!optionAt || !isTyped(rate) || !isTyped(income)) return undefined;
  const option = optionAt(inputs.map((input) => today.level(input)));
  if (!(option.volatility * Math.sqrt(option.years) >= LEAST_SPREAD && option.spot > 0)) return undefined;
  return { position, quantity: position.quantity, option, price: price as Product, volatility };
}

/** The whole quantity of an option whose volatility moves, with all that rests on its rates worked out once. */
function legWithVolatility({ position, quantity, option, price, volatility }: Member): Leg {
  const { type, strike, years, domesticRate, foreignRate } = option;
  const sign = type === "call" ? 1 : -1;
  const terms = {
    units: sign * quantity * Math.exp(-foreignRate * years),
    cash: sign * quantity * strike * Math.exp(-domesticRate * years),
    root: sign * Math.sqrt(years),
    drift: (domesticRate - foreignRate) * years - Math.log(strike),
  };
  return {
    inputs: [price, volatility],
    steps: position.legs[0].steps,
    addValue(total, [spots, volatilities]) {
      const { units, cash, root, drift } = terms;
      const logSpots = logarithmsOf(spots);
      for (let i = 0; i < total.length; i++) {
        const spread = root * volatilities[i];
        const d1 = (logSpots[i] + drift) / spread + spread / 2;
        total[i] += quickCdfGap(units * spots[i], d1, cash, d1 - spread);
      }
    },
  };
}

function netted(members: readonly Member[]): PositionLegs {
  const [{ position, price }] = members;
  if (members.length === 1) return position;
  const typed = members.filter(({ volatility }) => isTyped(volatility));
  const legs = members.filter(({ volatility }) => !isTyped(volatility)).map(legWithVolatility);
  return { quantity: 1, fx: position.fx, legs: typed.length > 0 ? [new OptionSeries([price], typed), ...legs] : legs };
}

/** Positions of the same total value, in any scenario that moves no typed number. */
export function withOptionsNetted(positions: readonly PositionLegs[], today: Market): PositionLegs[] {
  const kept: PositionLegs[] = [];
  const sets = new Map<string, Member[]>();
  for (const position of positions) {
    const member = position.legs.length === 1 ? memberOf(position, today) : undefined;
    if (member) {
      const key = productKey(member.price) + productKey(position.fx);
      (sets.get(key) ?? sets.set(key, []).get(key)!).push(member);
    } else kept.push(position);
  }
  return [...kept, ...Array.from(sets.values(), netted)];
}
