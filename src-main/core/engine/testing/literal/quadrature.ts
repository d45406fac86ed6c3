/** The slow, literal form of docs/physics.md. It shares only the constants, the model and the kernels with the engine. */

/** Midpoints and widths of many small cells from `from` to `to`, broken at each of `cuts`. */
export function cells(from, to, step, cuts = []) {
  const stops = [from, ...cuts.filter((cut) => cut > from && cut < to).sort((a, b) => a - b), to];
  const all = [];
  for (let s = 1; s < stops.length && to > from; s++) {
    const count = Math.max(12, Math.ceil((stops[s] - stops[s - 1]) / step));
    const width = (stops[s] - stops[s - 1]) / count;
    for (let i = 0; i < count; i++) all.push([stops[s - 1] + (i + 0.5) * width, width]);
  }
  return all;
}

/** ∫ f(x) dx from `low` to `high`, by two Gauss points in each small cell of ln x. */
export function integral(f, low, high, step, cuts = []) {
  let total = 0;
  for (const [middle, width] of cells(Math.log(low), Math.log(high), step, cuts.map(Math.log)))
    for (const side of [-1, 1]) {
      const x = Math.exp(middle + (side * width) / Math.sqrt(12));
      total += (width / 2) * x * f(x);
    }
  return total;
}

/** `f` sampled closely and joined by power laws, for one that is too slow to call inside another integral. */
export function tabulated(f, low, high, step, cuts = []) {
  const inner = cells(Math.log(low), Math.log(high), step, cuts.map(Math.log)).map(([x]) => x);
  const beside = [low, ...cuts, high].flatMap((cut) =>
    [1e-9, 1e-6, 1e-5, 1e-4, 3e-4, 1e-3, 2e-3, 4e-3].flatMap((gap) => [
      Math.log(cut) - gap,
      Math.log(cut) + gap,
    ]),
  );
  const xs = [...inner, ...beside.filter((x) => x > Math.log(low) && x < Math.log(high))].sort(
    (a, b) => a - b,
  );
  const ys = xs.map((x) => f(Math.exp(x)));
  return (value) => {
    const x = Math.log(value);
    if (!(x > xs[0] && x < xs[xs.length - 1])) return 0;
    let [a, b] = [0, xs.length - 1];
    while (b - a > 1) {
      const middle = (a + b) >> 1;
      if (xs[middle] < x) a = middle;
      else b = middle;
    }
    const part = (x - xs[a]) / (xs[b] - xs[a]);
    return ys[a] > 0 && ys[b] > 0
      ? ys[a] * Math.exp(part * Math.log(ys[b] / ys[a]))
      : ys[a] + part * (ys[b] - ys[a]);
  };
}

/** A user's table, joined by power laws. */
export function fromTable(table) {
  return (x) => {
    const i = table.findIndex(([edge]) => edge >= x);
    if (i < 1) return 0;
    const [[x0, y0], [x1, y1]] = [table[i - 1], table[i]];
    return y0 * (x / x0) ** (Math.log(y1 / y0) / Math.log(x1 / x0));
  };
}
