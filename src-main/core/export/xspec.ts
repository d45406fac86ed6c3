/** A sweep as an additive table model of XSPEC (OGIP memo 92-009). */
import { EV_ERG, H_ERG_S } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import { tableIntegral } from '#core/base/table.ts';
import { grouped } from '#core/base/text.ts';
import { baseUnit, formatNumber } from '#core/base/units.ts';
import type { SweepOptions, SweepRow } from '#core/inference/analysis.ts';
import { axisValue, cellValues, sweepSize } from '#core/inference/sweep-outputs.ts';
import { slotIndex } from '#core/model/resolve.ts';
import { slotsOf } from '#core/model/slots.ts';
import { type FitsField, renderFits } from './fits.ts';

const KEV_HZ = (1e3 * EV_ERG) / H_ERG_S;
const NAME_CHARACTERS = 12;
/** The table is held whole, in 4 bytes a value. */
const MOST_VALUES = 50_000_000;

/** Refuses a sweep that can be no table, before it is computed. */
export function checkXspecSweep({ axes, nu, shard }: SweepOptions): void {
  if (!nu || nu.length < 2 || nu.some((each, i) => each <= nu[i - 1]))
    throw new InputError("an XSPEC table needs each model's spectrum, at rising frequencies");
  if (shard && shard.count > 1) throw new InputError('an XSPEC table needs the whole grid, and not a shard');
  const flat = axes.find(
    ({ count, from, to }) => count < 2 || Math.abs(to - from) < 1e-6 * count * Math.abs(from) || from === to,
  );
  if (flat)
    throw new InputError('an XSPEC table needs two or more values that single precision tells apart', {
      address: flat.address,
    });
  if (sweepSize(axes) * nu.length > MOST_VALUES)
    throw new InputError(`an XSPEC table holds at most ${grouped(MOST_VALUES)} models × frequencies`);
}

/** The photons between each pair of frequencies, in cm⁻² s⁻¹, with a power law between the ends. */
function photonsIn(nu: Float64Array, nufnu: Float64Array): Float32Array {
  const perHertz = (i: number): readonly [number, number] => [nu[i], nufnu[i] / (H_ERG_S * nu[i] ** 2)];
  return Float32Array.from({ length: nu.length - 1 }, (_, i) => {
    const [low, high] = [perHertz(i), perHertz(i + 1)];
    return low[1] > 0 && high[1] > 0
      ? tableIntegral([low, high])
      : ((low[1] + high[1]) / 2) * (high[0] - low[0]);
  });
}

function parametersOf({
  model,
  axes,
}: SweepOptions): { name: string; unit: string; scale: number; values: number[] }[] {
  const slots = slotsOf(model);
  const ends = axes.map(({ address }) => address.replace(/^.*\./, '').slice(0, NAME_CHARACTERS));
  return axes.map((axis, i) => {
    const largest = Math.max(Math.abs(axis.from), Math.abs(axis.to));
    // Single precision ends near 1e38, below an energy in erg.
    const decades = largest > 1e30 || largest < 1e-20 ? Math.floor(Math.log10(largest)) : 0;
    const isShared = ends.some((end, other) => other !== i && end.toLowerCase() === ends[i].toLowerCase());
    const values = Array.from({ length: axis.count }, (_, step) => axisValue(axis, step) / 10 ** decades);
    return {
      name: isShared ? `${ends[i].slice(0, NAME_CHARACTERS - 3)}_${i + 1}` : ends[i],
      unit: `${decades ? `1e${decades} ` : ''}${baseUnit(slots[slotIndex(slots, axis.address)].spec.dimension)}`.trim(),
      scale: 10 ** decades,
      values: values.sort((a, b) => a - b),
    };
  });
}

/** The bytes of the FITS file. `rows` are all those of the sweep, each with its curve at `options.nu`. A norm of 1 is the model. */
export function xspecTable(
  options: SweepOptions,
  rows: Iterable<Pick<SweepRow, 'index' | 'curve' | 'error'>>,
): Uint8Array {
  checkXspecSweep(options);
  const { model, axes, nu = new Float64Array() } = options;
  const spectra: { values: number[]; photons: Float32Array }[] = [];
  const parameters = parametersOf(options);
  for (const { index, curve, error } of rows) {
    const values = cellValues(axes, index);
    if (!curve) {
      const cell = axes.map(({ address }, i) => `${address} = ${formatNumber(values[i])}`).join(', ');
      throw new InputError(
        `an XSPEC table needs every model of the grid, and that at ${cell} fails: ${error ?? 'it has no spectrum'}`,
      );
    }
    spectra.push({
      values: values.map((value, i) => value / parameters[i].scale),
      photons: photonsIn(nu, curve),
    });
  }
  if (spectra.length !== sweepSize(axes))
    throw new InputError('an XSPEC table needs every model of the grid');
  // Each parameter rises, and the last changes fastest.
  spectra.sort((a, b) => a.values.map((value, i) => value - b.values[i]).find(Boolean) ?? 0);

  const longest = Math.max(...axes.map(({ count }) => count));
  const number = (name: string, of: (values: number[]) => number): FitsField => ({
    name,
    code: 'E',
    cell: (i) => of(parameters[i].values),
  });
  const [first, last] = [(values: number[]) => values[0], (values: number[]) => values[values.length - 1]];
  const ogip = { HDUCLASS: 'OGIP', HDUCLAS1: 'XSPEC TABLE MODEL', HDUVERS: '1.0.0' };
  return renderFits(
    [
      {
        name: 'PARAMETERS',
        rowCount: axes.length,
        keywords: { ...ogip, HDUCLAS2: 'PARAMETERS', NINTPARM: axes.length, NADDPARM: 0 },
        comments: parameters.map(
          ({ name, unit }, i) => `${name} is ${axes[i].address}${unit && `, in ${unit}`}`,
        ),
        fields: [
          { name: 'NAME', code: 'A', count: NAME_CHARACTERS, cell: (i) => parameters[i].name },
          { name: 'METHOD', code: 'J', cell: (i) => Number(axes[i].log) },
          number('INITIAL', (values) => values[values.length >> 1]),
          number('DELTA', (values) => (values[1] - values[0]) / 100),
          number('MINIMUM', first),
          number('BOTTOM', first),
          number('TOP', last),
          number('MAXIMUM', last),
          { name: 'NUMBVALS', code: 'J', cell: (i) => axes[i].count },
          {
            name: 'VALUE',
            code: 'E',
            count: longest,
            cell: (i) => Array.from({ length: longest }, (_, n) => parameters[i].values[n] ?? 0),
          },
          { name: 'UNITS', code: 'A', count: 20, cell: (i) => parameters[i].unit },
        ],
      },
      {
        name: 'ENERGIES',
        rowCount: nu.length - 1,
        keywords: { ...ogip, HDUCLAS2: 'ENERGIES' },
        fields: ['ENERG_LO', 'ENERG_HI'].map((name, end) => ({
          name,
          unit: 'keV',
          code: 'E',
          cell: (i) => nu[i + end] / KEV_HZ,
        })),
      },
      {
        name: 'SPECTRA',
        rowCount: spectra.length,
        keywords: { ...ogip, HDUCLAS2: 'MODEL SPECTRA' },
        fields: [
          { name: 'PARAMVAL', code: 'E', count: axes.length, cell: (i) => spectra[i].values },
          {
            name: 'INTPSPEC',
            unit: 'photon cm-2 s-1',
            code: 'E',
            count: nu.length - 1,
            cell: (i) => spectra[i].photons,
          },
        ],
      },
    ],
    {
      ...ogip,
      MODLNAME: model.name.replace(/\W+/g, '_').slice(0, NAME_CHARACTERS) || 'galsed',
      MODLUNIT: 'photons/cm^2/s',
      REDSHIFT: false,
      ADDMODEL: true,
      LOELIMIT: 0,
      HIELIMIT: 0,
    },
  );
}
