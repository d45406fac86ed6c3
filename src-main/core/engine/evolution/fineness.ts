import type { Resolution } from '../numerics/resolution.ts';

/** How finely the past is followed. It goes with the engine's other widths, so `accuracy: high` refines it too. */
export interface Fineness {
  /** The error allowed in the logarithm of a history. */
  readonly history: number;
  /** About the longest step of a track, in ln γ. */
  readonly stride: number;
  /** The most that the logarithm of an integrand may change across three Gauss nodes. */
  readonly rise: number;
  /** How well each row of a sheet must be foretold, and the step of a row in ln γ. */
  readonly foretold: number;
  readonly sheetStep: number;
}

export function finenessOf({ panelWidth }: Resolution): Fineness {
  return {
    history: 6e-4 * panelWidth * panelWidth,
    stride: 1.45 * panelWidth ** (panelWidth < 1 ? 0.9 : 0.45),
    rise: 3 * panelWidth ** 0.45,
    foretold: 0.04 * panelWidth * panelWidth,
    sheetStep: 0.4 * panelWidth,
  };
}

/** For the particles of an earlier time, of which only broad sums are needed. */
export const roughly = (resolution: Resolution): Resolution => ({
  ...resolution,
  panelWidth: 2.2 * resolution.panelWidth,
  panelRise: 1.7 * resolution.panelRise,
  depth: 0.3 * resolution.depth,
  faint: 0.4 * resolution.faint,
});
