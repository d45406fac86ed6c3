/** The Gauss–Legendre rules of every order up to MOST_NODES, on [0, 1], for pieces whose width is not known beforehand. */
export const MOST_NODES = 12;

/** A node's distance from the middle, and its weight. */
export const [DISTANCE, RULE_WEIGHT, PAIR_SIZE] = [0, 1, 2];

/** P_n(x) and its slope. */
function legendre(order: number, x: number): [value: number, slope: number] {
  let [before, value] = [1, x];
  for (let n = 2; n <= order; n++)
    [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
  return [value, (order * (x * value - before)) / (x * x - 1)];
}

/**
 * The rule with n nodes begins at n × MOST_NODES. Its nodes lie in pairs about the middle, and each pair is listed once,
 * the outermost first. An odd rule ends with the middle itself.
 */
export const GAUSS_RULES = new Float64Array(MOST_NODES * (MOST_NODES + 1));

for (let order = 1; order <= MOST_NODES; order++)
  for (let pair = 0; 2 * pair < order; pair++) {
    let x = Math.cos((Math.PI * (pair + 0.75)) / (order + 0.5));
    for (let step = 0; step < 3; step++) {
      const [value, slope] = legendre(order, x);
      x -= value / slope;
    }
    const i = MOST_NODES * order + PAIR_SIZE * pair;
    GAUSS_RULES[i + DISTANCE] = x / 2;
    GAUSS_RULES[i + RULE_WEIGHT] = 1 / ((1 - x * x) * legendre(order, x)[1] ** 2);
  }

/** One rule, as each node with its weight, from the lowest up. */
export const gaussRule = (order: number): [node: number, weight: number][] =>
  Array.from({ length: order }, (_, n) => {
    const i = MOST_NODES * order + PAIR_SIZE * Math.min(n, order - 1 - n);
    return [0.5 + Math.sign(2 * n + 1 - order) * GAUSS_RULES[i + DISTANCE], GAUSS_RULES[i + RULE_WEIGHT]];
  });

export const GAUSS_THREE = gaussRule(3);
