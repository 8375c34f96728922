/** Matches a number within a relative tolerance, plus an absolute one. */
export function near(expected, relative, absolute = 0) {
  return {
    asymmetricMatch: (actual) =>
      typeof actual === "number" && Math.abs(actual - expected) <= absolute + relative * Math.abs(expected),
    toString: () => "near",
    toAsymmetricMatcher: () => `near(${expected} ± ${absolute + relative * Math.abs(expected)})`,
    $$typeof: Symbol.for("jest.asymmetricMatcher"),
  };
}

/** The same for every number in nested arrays and objects. */
export function allNear(expected, relative, absolute = 0) {
  if (typeof expected === "number") return near(expected, relative, absolute);
  if (typeof expected !== "object") return expected;
  if ("length" in expected) return Array.from(expected, (value) => allNear(value, relative, absolute));
  return Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, allNear(value, relative, absolute)]));
}

/** Checks a surface's gradient and Hessian against central differences. */
export function expectDerivatives(evaluate, point, step = 1e-6) {
  const { gradient, hessian } = evaluate(Float64Array.from(point));
  point.forEach((_, i) => {
    const [up, down] = [step, -step].map((shift) =>
      evaluate(Float64Array.from(point, (value, j) => value + (i === j ? shift : 0))),
    );
    expect(gradient[i]).toEqual(near((up.value - down.value) / (2 * step), 1e-5, 1e-4));
    expect([...hessian[i]]).toEqual(
      allNear(
        up.gradient.map((value, j) => (value - down.gradient[j]) / (2 * step)),
        1e-5,
        1e-3,
      ),
    );
  });
}

export const seeded = (numRuns) => ({ seed: 20080925, numRuns });
