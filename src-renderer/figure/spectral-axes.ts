/** The frames and units in which a spectrum is shown. */
import { EV_ERG, H_ERG_S, JANSKY_CGS, TEV_ERG } from '#core/base/constants.ts';
import type { Frame } from '#core/model/result.ts';
import { math } from './text.ts';
import { type Axis, blank, type Numbers, type Panel } from './types.ts';

export const X_UNITS = ['Hz', 'eV', 'keV', 'MeV', 'GeV', 'TeV'] as const;
export const Y_UNITS = ['erg', 'TeV', 'dNdE', 'Jy'] as const;

export interface SpectralUnits {
  readonly frame: Frame;
  /** The unit along the bottom. The top has energy for a frequency, and frequency for an energy. */
  readonly x: (typeof X_UNITS)[number];
  readonly y: (typeof Y_UNITS)[number];
}

export const DEFAULT_UNITS: SpectralUnits = { frame: 'obs', x: 'Hz', y: 'erg' };

const PER_HZ = H_ERG_S / EV_ERG;
const X_PER_HZ = {
  Hz: 1,
  eV: PER_HZ,
  keV: PER_HZ / 1e3,
  MeV: PER_HZ / 1e6,
  GeV: PER_HZ / 1e9,
  TeV: PER_HZ / 1e12,
};

export function spectralXAxis({ frame, x }: Pick<SpectralUnits, 'frame' | 'x'>): Axis {
  const prime = frame === 'blob' ? '′' : '';
  const label = (unit: string): string =>
    unit === 'Hz' ? `Frequency *ν*${prime} (Hz)` : `Energy *E*${prime} (${unit})`;
  const other = x === 'Hz' ? 'eV' : 'Hz';
  return {
    id: `${x}${prime}`,
    name: x === 'Hz' ? 'Frequency' : 'Energy',
    unit: x,
    scale: 'log',
    label: [math(label(x))],
    twin: { label: math(label(other)), unit: other, factor: X_PER_HZ[other] / X_PER_HZ[x] },
  };
}

/** The quantity and its unit, for a flux and for a luminosity. */
const Y_LABELS = {
  erg: [
    ['*νF*_{ν}', 'erg cm^{-2} s^{-1}'],
    ['*νL*_{ν}', 'erg s^{-1}'],
  ],
  TeV: [
    ['*E*^{2} d*N*/d*E*', 'TeV cm^{-2} s^{-1}'],
    ['*E*^{2} d*N*/d*E*', 'TeV s^{-1}'],
  ],
  dNdE: [
    ['d*N*/d*E*', 'TeV^{-1} cm^{-2} s^{-1}'],
    ['d*N*/d*E*', 'TeV^{-1} s^{-1}'],
  ],
  Jy: [
    ['*F*_{ν}', 'Jy'],
    ['*L*_{ν}', 'erg s^{-1} Hz^{-1}'],
  ],
};

export function spectralYAxis({ frame, y }: SpectralUnits): Axis {
  const [quantity, unit] = Y_LABELS[y][frame === 'obs' ? 0 : 1];
  return {
    id: `${frame} ${y}`,
    name: frame === 'obs' ? 'Flux' : 'Luminosity',
    unit: unit.replaceAll('^{-1}', '⁻¹').replaceAll('^{-2}', '⁻²'),
    scale: 'log',
    label: [math(`${frame === 'blob' ? 'Comoving ' : ''}${quantity} (${unit})`)],
  };
}

/** Every unit shows the same part of a spectrum: that near the peaks of νF_ν. */
export const spectralFocus = ({ y }: SpectralUnits): Panel['focus'] => ({
  power: { erg: 0, TeV: 0, dNdE: 2, Jy: 1 }[y],
  decades: 5,
});

export interface Conversion {
  readonly x: (nuHz: number) => number;
  readonly y: (nuHz: number, nuFnu: number) => number;
}

/** From an observed frequency and νF_ν to the axes, for a zone with Doppler factor `delta`. */
export function conversion({ frame, x, y }: SpectralUnits, distanceCm: number, delta: number): Conversion {
  const shift = frame === 'blob' ? 1 / delta : 1;
  const gain = frame === 'obs' ? 1 : 4 * Math.PI * distanceCm ** 2 * shift ** 4;
  const perUnit = {
    erg: () => 1,
    TeV: () => 1 / TEV_ERG,
    dNdE: (nu: number) => 1 / (TEV_ERG * (nu * X_PER_HZ.TeV) ** 2),
    Jy: (nu: number) => 1 / (nu * (frame === 'obs' ? JANSKY_CGS : 1)),
  }[y];
  const perHz = X_PER_HZ[x];
  return { x: (nu) => nu * shift * perHz, y: (nu, flux) => flux * gain * perUnit(nu * shift) };
}

export function convertCurve(to: Conversion, nu: Numbers, flux: Numbers): { x: number[]; y: number[] } {
  const [x, y] = [blank(nu.length), blank(nu.length)];
  for (let i = 0; i < nu.length; i++) {
    x[i] = to.x(nu[i]);
    y[i] = to.y(nu[i], flux[i]);
  }
  return { x, y };
}

/** A curve with rising x, joined by power laws. It is NaN outside its ends, and zero beside a zero. */
export function curveAt(xs: Numbers, ys: Numbers, x: number): number {
  let [low, high] = [0, xs.length - 1];
  if (!(x >= xs[low] * (1 - 1e-12) && x <= xs[high] * (1 + 1e-12))) return NaN;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  const t = Math.min(Math.max(Math.log(x / xs[low]) / Math.log(xs[high] / xs[low]) || 0, 0), 1);
  return ys[low] ** (1 - t) * ys[high] ** t;
}
