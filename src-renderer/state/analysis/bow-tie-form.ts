/** A bow-tie as a paper prints it and the user types it. */
import { EV_ERG, H_ERG_S } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import { formatNumber, parseQuantity } from '#core/base/units.ts';
import type { BowTie, Estimate } from '#core/tables/bow-tie.ts';
import { bandText, photonText } from '../../figure/spans.ts';
import { frequencyIn, frequencyRange } from './typed.ts';

export type BowTieShape = 'band' | 'power-law' | 'log-parabola';

interface FluxUnit {
  readonly of: BowTie['flux']['of'];
  /** The flux in CGS for a typed 1, given the reference energy in erg. */
  readonly size: (referenceErg: number) => number;
}

const perEnergy = (eV: number): FluxUnit => ({ of: 'nufnu', size: (erg) => erg ** 2 / (eV * EV_ERG) });
const fixed = (of: FluxUnit['of'], size: number): FluxUnit => ({ of, size: () => size });

const BAND_UNITS: Readonly<Record<string, FluxUnit>> = {
  'erg cm⁻² s⁻¹': fixed('energy', 1),
  'MeV cm⁻² s⁻¹': fixed('energy', 1e6 * EV_ERG),
  'TeV cm⁻² s⁻¹': fixed('energy', 1e12 * EV_ERG),
  'photons cm⁻² s⁻¹': fixed('photons', 1),
  'photons m⁻² s⁻¹': fixed('photons', 1e-4),
};
const NORM_UNITS: Readonly<Record<string, FluxUnit>> = {
  'erg cm⁻² s⁻¹ (E² dN/dE)': fixed('nufnu', 1),
  'cm⁻² s⁻¹ keV⁻¹': perEnergy(1e3),
  'cm⁻² s⁻¹ MeV⁻¹': perEnergy(1e6),
  'cm⁻² s⁻¹ GeV⁻¹': perEnergy(1e9),
  'cm⁻² s⁻¹ TeV⁻¹': perEnergy(1e12),
  'm⁻² s⁻¹ TeV⁻¹': perEnergy(1e16),
};
const unitsFor = (shape: BowTieShape): typeof BAND_UNITS => (shape === 'band' ? BAND_UNITS : NORM_UNITS);
export const fluxUnitsOf = (shape: BowTieShape): string[] => Object.keys(unitsFor(shape));

/** A value and its error, as typed. */
type Pair = [value: string, error: string];

export interface BowTieForm {
  shape: BowTieShape;
  band: string;
  reference: string;
  flux: Pair;
  /** One of `fluxUnitsOf`. None is chosen beforehand. */
  unit: string;
  index: Pair;
  curvature: Pair;
  /** The logarithm that the curvature multiplies. */
  logarithm: 'ln' | 'log10';
}

export const emptyBowTieForm = (): BowTieForm => ({
  shape: 'band',
  band: '',
  reference: '',
  flux: ['', ''],
  unit: '',
  index: ['', ''],
  curvature: ['', ''],
  logarithm: 'ln',
});

/** Puts the field's name before the cause of a refusal. */
function field<Value>(name: string, text: string, read: (text: string) => Value): Value {
  try {
    if (!text.trim()) throw new InputError('needs a value');
    return read(text.trim());
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.problem}`) : error;
  }
}

function finite(text: string): number {
  const { value } = parseQuantity(text, { dimension: 'none' });
  if (!Number.isFinite(value)) throw new InputError('must be finite');
  return value;
}

function estimate(name: string, [value, error]: Pair, factor = 1): Estimate {
  const centre = field(name, value, finite);
  const spread = field(`Error of the ${name.toLowerCase()}`, error.trim() || '0', (text) => {
    const size = text.endsWith('%') ? (Math.abs(centre) * finite(text.slice(0, -1))) / 100 : finite(text);
    if (size < 0) throw new InputError('cannot be negative');
    return size;
  });
  return { value: centre * factor, error: spread * factor };
}

function edgesOf(text: string): Pick<BowTie, 'nu_min_hz' | 'nu_max_hz'> {
  const threshold = /^(?:above|>)\s*(.*)$/i.exec(text)?.[1];
  if (threshold !== undefined) return { nu_min_hz: frequencyIn(threshold) };
  const [nu_min_hz, nu_max_hz] = frequencyRange(text);
  return { nu_min_hz, nu_max_hz };
}

/** Throws an InputError that names the first field at fault. */
export function bowTieOf(form: BowTieForm): BowTie {
  const edges = field('Band', form.band, edgesOf);
  const reference =
    form.shape === 'band' ? undefined : field('Reference energy', form.reference, frequencyIn);
  const typed = estimate('Flux', form.flux);
  const unit = unitsFor(form.shape)[form.unit];
  if (!unit) throw new InputError('Flux: choose its unit');
  if (!(typed.value > 0)) throw new InputError('Flux: must be above zero');
  if (!(typed.error > 0)) throw new InputError('Error of the flux: must be above zero');
  if (typed.error > 10 * typed.value)
    throw new InputError('Error of the flux: is over ten times the flux. Give it its power of ten too');
  const size = unit.size((reference ?? NaN) * H_ERG_S);
  const index = estimate('Photon index', form.index);
  if (index.value < -1)
    throw new InputError('Photon index: is Γ in dN/dE ∝ E^−Γ, so leave out its minus sign');
  const least = unit.of === 'photons' ? 1 : 2;
  if (form.shape === 'band' && edges.nu_max_hz === undefined && index.value <= least)
    throw new InputError(
      `Band: needs an upper end, since the flux has no bound for an index of ${least} or less`,
    );
  return {
    ...edges,
    ...(reference && { nu_ref_hz: reference }),
    flux: { of: unit.of, value: typed.value * size, error: typed.error * size },
    index,
    ...(form.shape === 'log-parabola' && {
      curvature: estimate('Curvature', form.curvature, form.logarithm === 'ln' ? 1 : 1 / Math.LN10),
    }),
  };
}

/** Whether the form can hold it. A file may give a flux in a band with a curvature, or a shape with no band. */
export const isTypable = ({ flux, curvature, nu_min_hz }: BowTie): boolean =>
  nu_min_hz !== undefined && (flux.of === 'nufnu' || !curvature);

export function formOf({
  nu_min_hz = NaN,
  nu_max_hz,
  nu_ref_hz,
  flux,
  index,
  curvature,
}: BowTie): BowTieForm {
  const DIGITS = 8;
  const pair = (given?: Estimate): Pair =>
    given ? [formatNumber(given.value, DIGITS), formatNumber(given.error, DIGITS)] : ['', ''];
  const shape = flux.of !== 'nufnu' ? 'band' : curvature ? 'log-parabola' : 'power-law';
  return {
    shape,
    band: bandText(nu_min_hz, nu_max_hz, DIGITS),
    reference: nu_ref_hz ? photonText(nu_ref_hz, DIGITS) : '',
    flux: pair(flux),
    unit: Object.entries(unitsFor(shape)).find(([, { of }]) => of === flux.of)?.[0] ?? '',
    index: pair(index),
    curvature: pair(curvature),
    logarithm: 'ln',
  };
}
