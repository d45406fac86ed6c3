import { dot } from '../least-squares.ts';

const LONGEST_LAG = 32;

function centre(series: Float64Array): void {
  let sum = 0;
  for (let i = 0; i < series.length; i++) sum += series[i];
  for (let i = 0; i < series.length; i++) series[i] -= sum / series.length;
}

/**
 * The integrated autocorrelation time, in steps, of a series with `walkers` values a step; or null if the series is
 * too short to show it. The sum over lags ends at five times its own result (Sokal 1997). When that is far off,
 * neighbouring steps are averaged and the sum is taken on those, so the work stays linear. It overwrites `series`.
 */
export function autocorrelationTime(series: Float64Array, walkers: number): number | null {
  // About the mean of all walkers, so that one stuck apart from the others lengthens the time.
  centre(series);
  let steps = series.length / walkers;
  const covariance = (lag: number): number =>
    dot(series.subarray(lag * walkers, steps * walkers), series) / ((steps - lag) * walkers);
  const variance = covariance(0);
  for (let block = 1; variance > 0 && steps >= 4; block *= 2) {
    const blockVariance = block === 1 ? variance : covariance(0);
    for (let lag = 1, time = 1; lag <= Math.min(LONGEST_LAG, steps * 0.75); lag++) {
      time += (2 * covariance(lag)) / blockVariance;
      if (lag >= 5 * time) return Math.max(1, (block * time * blockVariance) / variance);
      if (5 * time > LONGEST_LAG) break;
    }
    steps >>= 1;
    for (let step = 0; step < steps; step++)
      for (let w = 0; w < walkers; w++)
        series[step * walkers + w] =
          (series[2 * step * walkers + w] + series[(2 * step + 1) * walkers + w]) / 2;
  }
  return null;
}
