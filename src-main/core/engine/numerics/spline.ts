/** The natural cubic spline through points with rising x. */
export function naturalSpline(xs: readonly number[], ys: readonly number[]): (x: number) => number {
  const last = xs.length - 1;
  const [bends, carried] = [xs.map(() => 0), xs.map(() => 0)];
  for (let i = 1; i < last; i++) {
    const [below, above] = [xs[i] - xs[i - 1], xs[i + 1] - xs[i]];
    const pivot = 2 * (below + above) - below * carried[i - 1];
    carried[i] = above / pivot;
    bends[i] =
      (6 * ((ys[i + 1] - ys[i]) / above - (ys[i] - ys[i - 1]) / below) - below * bends[i - 1]) / pivot;
  }
  for (let i = last - 1; i > 0; i--) bends[i] -= carried[i] * bends[i + 1];
  return (x) => {
    let i = 0;
    while (i < last - 1 && x > xs[i + 1]) i++;
    const width = xs[i + 1] - xs[i];
    const u = (x - xs[i]) / width;
    return (
      ys[i] +
      u * (ys[i + 1] - ys[i] - ((1 - u) * width * width * ((2 - u) * bends[i] + (1 + u) * bends[i + 1])) / 6)
    );
  };
}
