export interface Rule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** The Gauss–Legendre rule on [−1, 1], its nodes found by Newton's method on the Legendre recurrence. */
export function gaussLegendre(order: number): Rule {
  const nodes: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < order; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (order + 0.5));
    let slope = 0;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [previous, current] = [1, x];
      for (let k = 2; k <= order; k++)
        [previous, current] = [current, ((2 * k - 1) * x * current - (k - 1) * previous) / k];
      slope = (order * (x * current - previous)) / (x * x - 1);
      x -= current / slope;
    }
    nodes.push(x);
    weights.push(2 / ((1 - x * x) * slope * slope));
  }
  return { nodes, weights };
}

const RULE = gaussLegendre(10);
const MAX_SPLITS = 4000;

export function applyRule(rule: Rule, f: (x: number) => number, from: number, to: number): number {
  const half = (to - from) / 2;
  let total = 0;
  for (let i = 0; i < rule.nodes.length; i++) total += rule.weights[i] * f(from + half * (1 + rule.nodes[i]));
  return half * total;
}

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly left: number;
  readonly right: number;
  readonly error: number;
}

/**
 * ∫f across ascending break points, halving the worst panel until the error is within `relative` of the result or
 * below `absolute`. Put a break point at every kink and near every narrow feature.
 */
export function integrate(f: (x: number) => number, breaks: readonly number[], relative = 1e-10, absolute = 0): number {
  const panelOf = (from: number, to: number, whole: number): Panel => {
    const left = applyRule(RULE, f, from, (from + to) / 2);
    const right = applyRule(RULE, f, (from + to) / 2, to);
    return { from, to, left, right, error: Math.abs(left + right - whole) };
  };
  const panels = breaks.slice(1).map((to, i) => panelOf(breaks[i], to, applyRule(RULE, f, breaks[i], to)));
  for (let splits = 0; ; splits++) {
    let [total, error, worst] = [0, 0, 0];
    for (let i = 0; i < panels.length; i++) {
      total += panels[i].left + panels[i].right;
      error += panels[i].error;
      if (panels[i].error > panels[worst].error) worst = i;
    }
    if (!(error > Math.max(absolute, relative * Math.abs(total)))) return total;
    // A sum that will not settle is no answer; NaN is refused where results leave the core.
    if (splits === MAX_SPLITS) return NaN;
    const { from, to, left, right } = panels[worst];
    panels[worst] = panelOf(from, (from + to) / 2, left);
    panels.push(panelOf((from + to) / 2, to, right));
  }
}
