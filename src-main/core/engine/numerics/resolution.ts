import type { Accuracy } from '#core/model/types.ts';

/** How finely the engine works. Widths and depths are in natural logarithms. */
export interface Resolution {
  /** The widest panel of particles, in ln γ. */
  readonly panelWidth: number;
  /** The most that ln n may change across a panel. */
  readonly panelRise: number;
  /** Particles this far below the peak, however they are weighted, are dropped. */
  readonly depth: number;
  /** Below this depth, their panels may grow wider. */
  readonly faint: number;
  /** The step in ln γ of the cooling integral. */
  readonly coolingStep: number;
  /** The step in ln ε of the table of synchrotron seed photons. */
  readonly seedStep: number;
  /** The first panels of a spectrum, in ln ε. */
  readonly spectrumWidth: number;
  /** A panel of a spectrum is halved until it predicts new points this well; its halves are then kept. */
  readonly spectrumMisfit: number;
}

export const RESOLUTIONS: Readonly<Record<Accuracy, Resolution>> = {
  standard: {
    panelWidth: 1,
    panelRise: 3,
    depth: 45,
    faint: 8,
    coolingStep: 0.08,
    seedStep: 0.2,
    spectrumWidth: 12,
    spectrumMisfit: 4e-3,
  },
  high: {
    panelWidth: 0.35,
    panelRise: 1.2,
    depth: 120,
    faint: 20,
    coolingStep: 0.02,
    seedStep: 0.04,
    spectrumWidth: 4,
    spectrumMisfit: 3e-4,
  },
};

/** The same resolution with narrower panels of particles, for a kernel that has corners. */
export const narrowed = (resolution: Resolution, factor: number): Resolution => ({
  ...resolution,
  panelWidth: resolution.panelWidth / factor,
  panelRise: resolution.panelRise / factor,
});
