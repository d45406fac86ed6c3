/** `--bow-tie KEY=VALUE,…`: a published shape, typed on the command line. */
import { InputError, quoted, suggestion } from '#core/base/errors.ts';
import { hasPowers, parseUnit, perLogFrequency } from '#core/base/unit-algebra.ts';
import type { BowTie, Estimate } from '#core/tables/bow-tie.ts';
import { type DataSet, dataSetOf } from '#core/tables/data-set.ts';
import {
  readDates,
  readFraction,
  readFrequency,
  readFrequencyRange,
  readNumber,
  readPhases,
} from './flag-values.ts';

const KEYS = ['name', 'band', 'at', 'flux', 'unit', 'index', 'curvature', 'phase', 'dates'] as const;
type Entries = Partial<Record<(typeof KEYS)[number], string>>;

function entriesOf(text: string): Entries {
  const entries: Entries = {};
  for (const entry of text.split(',')) {
    const [given, value = ''] = entry.split(/=(.*)/s, 2).map((part) => part.trim());
    const key = KEYS.find((each) => each === given);
    if (!key) throw new InputError(`${quoted(given)} is not one of its keys; ${suggestion(given, KEYS)}`);
    if (key in entries) throw new InputError(`gives ${key} twice`);
    entries[key] = value;
  }
  return entries;
}

/** "2.1+-0.1", "5e-12±10%", or a value that was assumed. */
function readEstimate(text: string, factor = 1): Estimate {
  const [centre, spread = '0'] = text.split(/(?:\+\/?-|±)(.*)/s, 2);
  const value = readNumber(centre);
  const error = readFraction(spread) * (spread.includes('%') ? Math.abs(value) : 1);
  return { value: value * factor, error: error * factor };
}

function readFlux(text: string, unitText: string, referenceHz: number | undefined): BowTie['flux'] {
  const unit = parseUnit(unitText);
  const typed = readEstimate(text);
  if (typed.error > 10 * Math.abs(typed.value))
    throw new InputError('the error is over ten times the flux: give it its power of ten too');
  const toNufnu =
    unit?.time === -1 && referenceHz !== undefined ? perLogFrequency(unit, -2)?.(referenceHz) : undefined;
  const isPhotons = unit && hasPowers(unit, { length: -2, time: -1 });
  if (unit && isPhotons) return { of: 'photons', ...readEstimate(text, unit.size) };
  if (toNufnu) return { of: 'nufnu', ...readEstimate(text, toNufnu) };
  if (unit && hasPowers(unit, { energy: 1, length: -2, time: -1 }) && !unit.perEnergy)
    return { of: 'energy', ...readEstimate(text, unit.size) };
  throw new InputError(
    `${quoted(unitText)} is no unit of a flux in a band, such as erg/cm2/s or cm-2 s-1. One per energy, such as cm-2 s-1 TeV-1, needs at=ENERGY`,
  );
}

function bowTieOf({ band, at, flux, unit, index, curvature, phase, dates }: Entries): BowTie {
  if (!flux || !unit || !index || !(band || at))
    throw new InputError('needs flux=, unit=, index=, and band= or at=');
  const reference = at ? readFrequency(at) : undefined;
  const threshold = /^(.*):\s*(inf)?$/.exec(band ?? '')?.[1];
  const [nu_min_hz, nu_max_hz] = threshold
    ? [readFrequency(threshold)]
    : band
      ? readFrequencyRange(band)
      : [];
  const [phase_min, phase_max] = phase ? readPhases(phase) : [];
  const [mjd_min, mjd_max] = dates ? readDates(dates) : [];
  const slope = readEstimate(index);
  if (slope.value < -1) throw new InputError('the index is Γ in dN/dE ∝ E^−Γ, so leave out its minus sign');
  return {
    nu_min_hz,
    nu_max_hz,
    nu_ref_hz: reference,
    flux: readFlux(flux, unit, reference),
    index: slope,
    curvature: curvature ? readEstimate(curvature) : undefined,
    phase_min,
    phase_max,
    mjd_min,
    mjd_max,
  };
}

/** Those with one name make one data set. */
export function typedBowTies(texts: readonly string[]): DataSet[] {
  const typed = texts
    .map(entriesOf)
    .map((entries, i) => ({ name: entries.name || `bow-tie-${i + 1}`, tie: bowTieOf(entries) }));
  return [...new Set(typed.map(({ name }) => name))].map((name) =>
    dataSetOf(name, { points: [], bowTies: typed.flatMap((each) => (each.name === name ? each.tie : [])) }),
  );
}
