/** Each row's frequency and the edges of its bin: from its columns, or from one band for all. */
import { InputError, quoted } from '#core/base/errors.ts';
import { parseUnit, toHertz } from '#core/base/unit-algebra.ts';
import { formatNumber } from '#core/base/units.ts';
import { type Band, findBand, findReference, readBand, readFrequency } from '../columns/bands.ts';
import { fluxUnitOf } from '../columns/flux-units.ts';
import { compact } from '../columns/names.ts';
import type { FluxOptions } from '../flux-reading.ts';
import type { RawRow } from '../formats/raw.ts';
import type { Planner } from './planner.ts';
import { type Axis, mainUnit, unitReader } from './units.ts';

/** In Hz, and NaN where the file is silent. `high` is Infinity above a threshold. */
export interface Bin {
  readonly nu: number;
  readonly low: number;
  readonly high: number;
  /** The file gives no frequency, so `nu` is the middle of the bin, or its threshold. */
  readonly isMiddle: boolean;
}

export interface Logarithms {
  readonly x: boolean;
  readonly y: boolean;
}

/** −99, −999.9 and their like. */
export const isPlaceholder = (value: number): boolean =>
  value < -9 && /^-9{2,}(\.9+)?$|^-9\.9+$/.test(String(Number(value.toPrecision(6))));

export function planLogarithms(planner: Planner): Logarithms {
  const { table, given, roles } = planner;
  if (given.log)
    return { x: given.log === 'x' || given.log === 'both', y: given.log === 'y' || given.log === 'both' };
  const [x, y] = [roles.x ?? roles.x_min, roles.y ?? roles.limit ?? roles.lower_limit];
  const [xColumn, yColumn] = [x, y].map((index) => table.columns.at(index ?? Infinity));
  const scale = /^(lin|log)-(lin|log)$/i.exec(table.meta.get('data_scale') ?? '')?.slice(1);
  const stated = [xColumn, yColumn].map(
    (column, axis) => column?.log === true || scale?.[axis].toLowerCase() === 'log',
  );
  const [xs, ys] = [x, y].map((index) => planner.values(index).filter((value) => !isPlaceholder(value)));
  const all = (values: number[], test: (value: number) => boolean): boolean =>
    values.length > 0 && values.every(test);
  const yUnit = given.yUnit ?? yColumn?.unit ?? '';
  const isLuminosity = fluxUnitOf(yUnit)?.isLuminosity && /erg|W/i.test(yUnit) && !/\d\d/.test(yUnit);
  const seemsY =
    (all(ys, (value) => value < -1) && yColumn?.name !== 'norm') ||
    (isLuminosity && all(ys, (value) => value < 60));
  const xUnit = (given.xUnit ?? xColumn?.unit ?? '').toLowerCase();
  const seemsX =
    all(xs, (value) => value < 35) &&
    (xUnit === 'hz' || (xUnit === '' && seemsY) || xs.filter((value) => value < 0).length > xs.length / 4);
  const log = { x: stated[0] || !!seemsX, y: stated[1] || !!seemsY };
  const choice: FluxOptions['log'] = log.x ? (log.y ? 'both' : 'x') : log.y ? 'y' : 'none';
  planner.settle({ log: choice });
  if (log.x !== stated[0] || log.y !== stated[1])
    planner.ask('log', 'The values look like logarithms, and the file does not say that they are.', {
      log: choice,
    });
  else if (log.x || log.y)
    planner.notes.push(`The values are read as log₁₀${log.y ? ', with errors in dex' : ' on the x axis'}.`);
  return log;
}

/** No photon that was ever seen has this energy in eV, so such a value is in Hz. */
const ONLY_HERTZ = 1e17;
/** The ionosphere stops radio waves below a few MHz, and no photon above a few PeV is known. */
const LIKELY_HZ = [1e5, 1e35];

function checkName(planner: Planner, main: number, unit: string, largest: number): void {
  const [word, parsed] = [compact(planner.table.columns[main].name), parseUnit(unit)];
  const hertz = toHertz(parsed)?.(largest) ?? NaN;
  if (!parsed || planner.given.xUnit !== undefined) return;
  const kind = parsed.length ? 'a length' : parsed.frequency ? 'a frequency' : 'an energy';
  const clashes = parsed.length ? /^(freq|nu$|energ|e$|eref$)/.test(word) : /^(wave|lam|wl$)/.test(word);
  if (clashes || hertz < LIKELY_HZ[0] / 1e3 || hertz > LIKELY_HZ[1])
    planner.ask(
      'xUnit',
      `${planner.title(main)} has the unit ${unit}, ${kind}; read so, it gives ${formatNumber(hertz, 2)} Hz.`,
      { xUnit: /^(freq|nu$)/.test(word) && largest > 1e7 ? 'Hz' : undefined },
    );
}

/** The bins as the table's own columns give them. */
export function planColumnBins(planner: Planner, isLog: boolean): (row: RawRow) => Omit<Bin, 'isMiddle'> {
  const { table, roles } = planner;
  const main = roles.x ?? roles.x_min;
  if (main === undefined) return () => ({ nu: NaN, low: NaN, high: NaN });
  const linear = (value: number, index = main): number =>
    isLog || (index !== main && table.columns[index].log) ? 10 ** value : value;
  const largest = linear(planner.values(main).reduce((a, b) => Math.max(a, b), -Infinity));
  const axis: Axis<(value: number) => number> = {
    axis: 'x',
    main,
    meaningOf: (unit) => toHertz(parseUnit(unit)),
    what: 'frequency, energy or wavelength',
    hint: largest > ONLY_HERTZ ? 'Hz' : table.format === 'QDP' && largest < 1e3 ? 'keV' : undefined,
  };
  const shared = mainUnit(planner, axis);
  if (Number.isFinite(largest) && !planner.isAsking('log')) checkName(planner, main, shared, largest);
  const [centre, lower, upper] = [roles.x, roles.x_min, roles.x_max].map((index) => {
    const unitAt = index === undefined ? undefined : unitReader(planner, axis, shared, index);
    return (row: RawRow, value = planner.value(row, index)): number =>
      unitAt?.(row)?.(linear(value, index)) ?? NaN;
  });
  /** In the unit of x. */
  const widthOf = (row: RawRow, index: number | undefined): number => {
    const [own, of] = [table.columns[index ?? main].unit, table.columns[main].unit];
    return (
      Math.abs(planner.value(row, index)) *
      (own === '' || own === of ? 1 : (parseUnit(own)?.size ?? NaN) / (parseUnit(of)?.size ?? NaN))
    );
  };
  return (row) => {
    const cell = planner.read(row, roles.x);
    const [x, isBin] = [cell?.value ?? NaN, cell?.upTo !== undefined || cell?.limit === 'lower'];
    const below = widthOf(row, roles.x_err_lo ?? roles.x_err) || (cell?.errorBelow ?? cell?.error ?? NaN);
    const above = widthOf(row, roles.x_err_hi ?? roles.x_err) || (cell?.error ?? NaN);
    const edges =
      roles.x_min !== undefined
        ? [lower(row), roles.x_max === undefined ? lower(row, Infinity) : upper(row)]
        : isBin
          ? [centre(row), centre(row, cell?.upTo ?? Infinity)]
          : [centre(row, x - below), centre(row, x + above)];
    return { nu: isBin ? NaN : centre(row), low: Math.min(...edges), high: Math.max(...edges) };
  };
}

/** What the flux's heading says, else the keywords, else the comments if they agree. */
function statedIn(
  { table, roles, notes }: Planner,
  find: (text: string) => Band | undefined,
  keywords: string,
): Band | undefined {
  const own = find(table.columns[roles.y ?? roles.limit ?? 0].description ?? '') ?? find(keywords);
  const others = own ? [] : table.comments.slice(0, 200).flatMap((text) => find(text) ?? []);
  const band =
    own ??
    (others.every(({ low, high }) => low === others[0].low && high === others[0].high)
      ? others.at(0)
      : undefined);
  if (band)
    notes.push(
      `The file's ${quoted(band.text.trim())} is taken as ${band.low === band.high ? 'the energy' : 'the band'} of the fluxes.`,
    );
  return band;
}

/** The user's band, else the file's. */
export function bandOf(planner: Planner): Band | undefined {
  const { table, given } = planner;
  if (given.band !== undefined) return readBand(given.band);
  const [from, to] = ['min', 'max'].map((end) =>
    [`e_${end}`, `e${end}`, `energy_${end}`, `erange.${end}`].map((key) => table.meta.get(key)).find(Boolean),
  );
  const unit = table.meta.get('erange.unit') ?? table.meta.get('e_unit') ?? '';
  const named = ['band', 'energy_range', 'erange'].map((key) => table.meta.get(key)).find(Boolean);
  const band = statedIn(
    planner,
    findBand,
    from ? `${to ? `${from} to ${to}` : `>${from}`} ${unit}` : (named ?? ''),
  );
  if (band) planner.settle({ band: band.text.trim() });
  return band;
}

/** The user's energy for differential fluxes, else the file's. */
export function referenceOf(planner: Planner): number | undefined {
  const { table, given } = planner;
  if (given.reference === undefined) {
    const keyword = ['e_ref', 'e0', 'e_0', 'reference_energy', 'frequency', 'freq']
      .map((key) => table.meta.get(key))
      .find(Boolean);
    const inName = /\d[\d.]*\s*[a-zµμ]+/i.exec(table.columns[planner.roles.y ?? 0].name)?.[0]; // S_5GHz
    const found = statedIn(planner, findReference, `at ${inName} or at ${keyword}`);
    if (found) planner.settle({ reference: found.text.replace(/^\D*/, '').replace(/^\d?\s*=\s*/, '') });
    return found?.low;
  }
  const nu = readFrequency(given.reference);
  if (nu > 0) return nu;
  throw new InputError(`${quoted(given.reference)} must be a frequency, energy or wavelength, such as 1TeV`, {
    address: 'reference',
  });
}
