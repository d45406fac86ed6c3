/**
 * The user's own spectrum: rows of [x, y], x rising and y above zero, joined by power laws and zero outside.
 * Particles give γ and dn/dγ in cm⁻³; a photon field gives ν in Hz and u_ν in erg cm⁻³ Hz⁻¹.
 */
export type Table = readonly (readonly [number, number])[];

/** ln y against ln x. It continues the end rows' power laws, so the caller keeps to the table's range. */
export function logInterpolant(table: Table): (lnX: number) => number {
  const xs = Float64Array.from(table, ([x]) => Math.log(x));
  const ys = Float64Array.from(table, ([, y]) => Math.log(y));
  return (lnX) => {
    let [low, high] = [0, xs.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (xs[middle] <= lnX) low = middle;
      else high = middle;
    }
    return ys[low] + ((ys[high] - ys[low]) * (lnX - xs[low])) / (xs[high] - xs[low]);
  };
}

/** ∫ y dx. */
export function tableIntegral(table: Table): number {
  let total = 0;
  for (let i = 1; i < table.length; i++) {
    const [[x0, y0], [x1, y1]] = [table[i - 1], table[i]];
    const width = Math.log(x1 / x0);
    const rise = width + Math.log(y1) - Math.log(y0);
    total += width * (Math.abs(rise) < 1e-6 ? (x0 * y0 + x1 * y1) / 2 : (x1 * y1 - x0 * y0) / rise);
  }
  return total;
}
