/** The cells and columns of a sweep's grid. */
import type { SweepAxis, SweepOptions } from './analysis.ts';
import { withCgsValues } from './free-values.ts';
import { reportRowsOf } from '#core/model/catalogue/report.ts';
import { baseUnit } from '#core/base/units.ts';
import { outputsOf } from '#core/model/outputs.ts';
import type { Model } from '#core/model/types.ts';

/** The value at step `i` of an axis. Fourteen digits make 0.3 of what would be 0.30000000000000004. */
export function axisValue({ from, to, count, log }: SweepAxis, i: number): number {
  if (i === 0) return from;
  if (i === count - 1) return to;
  const between = (a: number, b: number): number => (a * (count - 1 - i) + b * i) / (count - 1);
  return Number((log ? 10 ** between(Math.log10(from), Math.log10(to)) : between(from, to)).toPrecision(14));
}

export const sweepSize = (axes: readonly SweepAxis[]): number =>
  axes.reduce((size, { count }) => size * count, 1);

/** The values of the cell with this index. The last axis changes fastest. */
export function cellValues(axes: readonly SweepAxis[], index: number): number[] {
  let stride = sweepSize(axes);
  return axes.map((axis) => axisValue(axis, Math.floor(index / (stride /= axis.count)) % axis.count));
}

/** The model of one cell. */
export const cellModel = ({ model, axes }: SweepOptions, index: number): Model =>
  withCgsValues(
    model,
    axes.map(({ address }) => address),
    cellValues(axes, index),
  );

export interface SweepOutput {
  readonly name: string;
  readonly unit: string;
  readonly definition: string;
}

const BAND_OUTPUTS: SweepOutput[] = [
  { name: 'band_flux', unit: 'erg/cm2/s', definition: 'Energy flux in the band.' },
  { name: 'band_photon_flux', unit: '1/cm2/s', definition: 'Photon flux in the band.' },
  { name: 'band_luminosity', unit: 'erg/s', definition: '4πd² times the energy flux in the band.' },
];

/** The outputs that a row can have, in order. A report row that does not apply to its zone is absent. */
export function sweepOutputs({ model, band, data }: SweepOptions): SweepOutput[] {
  const listed = [
    ...(data?.length ? [{ name: 'chi2', unit: '', definition: 'χ² against the data.' }] : []),
    ...(band ? BAND_OUTPUTS : []),
    ...model.zones
      .filter(({ muted }) => !muted)
      .flatMap((zone) =>
        reportRowsOf({ ...zone, fields: zone.fields.filter(({ muted }) => !muted) }).map(
          ({ name, unit, definition }) => ({ name: `${zone.name}.${name}`, unit, definition }),
        ),
      ),
  ];
  const computed = outputsOf(model)
    .map(({ slot }) => slot)
    .filter(({ address, muted }) => !muted && !listed.some(({ name }) => name === address));
  return [
    ...listed,
    ...computed.map(({ address, spec }) => ({
      name: address,
      unit: baseUnit(spec.dimension),
      definition: spec.description,
    })),
  ];
}
