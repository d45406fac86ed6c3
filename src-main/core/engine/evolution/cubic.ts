/** Hermite's cubic, from a first value, its rise, and the slopes at both ends. */
export function setCubic(
  c: Float64Array,
  i: number,
  first: number,
  rise: number,
  early: number,
  late: number,
): void {
  c[i] = first;
  c[i + 1] = early;
  c[i + 2] = 3 * rise - 2 * early - late;
  c[i + 3] = early + late - 2 * rise;
}

export const cubicAt = (c: Float64Array, i: number, s: number): number =>
  c[i] + s * (c[i + 1] + s * (c[i + 2] + s * c[i + 3]));
