// Legs that receive money or units of an asset, now or at a known time.
import { fixedProduct, type Product, type Rate, zeroRate } from "../../market/quotes";
import { quickExp } from "../../numerics/tabulated";
import type { Leg } from "./leg";

const STEPS = 2;

/** One unit of an asset, now. */
export const spot = (price: Product): Leg => ({
  inputs: [price],
  steps: STEPS,
  isSmooth: true,
  addValue(total, [prices]) {
    for (let i = 0; i < total.length; i++) total[i] += prices[i];
  },
  derivatives: () => ({ first: [1], second: [[0]] }),
});

export const money = (amount: number): Leg => spot(fixedProduct("price", amount));

/** amount·e^(−rate·years) */
export const payment = (amount: number, rate: Rate, years: number): Leg => ({
  inputs: [zeroRate(rate, years)],
  steps: STEPS,
  isSmooth: true,
  amount,
  addValue(total, [rates]) {
    for (let i = 0; i < total.length; i++) total[i] += amount * quickExp(-rates[i] * years);
  },
  derivatives([level]) {
    const value = amount * Math.exp(-level * years);
    return { first: [-years * value], second: [[years ** 2 * value]] };
  },
});

/** One unit of an asset later, without the income that it pays until then: price·e^(−income·years). */
export const delivery = (price: Product, income: Rate, years: number): Leg => ({
  inputs: [price, zeroRate(income, years)],
  steps: STEPS,
  isSmooth: true,
  addValue(total, [prices, rates]) {
    for (let i = 0; i < total.length; i++) total[i] += prices[i] * quickExp(-rates[i] * years);
  },
  derivatives([level, rate]) {
    const discount = Math.exp(-rate * years);
    return {
      first: [discount, -years * level * discount],
      second: [[0], [-years * discount, years ** 2 * level * discount]],
    };
  },
});
