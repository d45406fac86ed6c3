/** What a table's fluxes are, and what turns each into νF_ν. */
import { H_ERG_S } from '#core/base/constants.ts';
import { InputError, located, quoted } from '#core/base/errors.ts';
import { hasPowers, parseUnit, splitScale } from '#core/base/unit-algebra.ts';
import { formatNumber, parseQuantity } from '#core/base/units.ts';
import { findBand } from '../columns/bands.ts';
import { type FluxUnit, fluxUnitOf } from '../columns/flux-units.ts';
import { relativeSize } from '../columns/headings.ts';
import { compact, meaningOf } from '../columns/names.ts';
import type { BinIntegral } from '../flux-point.ts';
import type { RawRow } from '../formats/raw.ts';
import { bandOf, type Bin, planColumnBins, referenceOf } from './bins.ts';
import { median, type Planner } from './planner.ts';
import { luminosityDistanceCm } from './redshift.ts';
import { type Axis, mainUnit, unitReader } from './units.ts';

export const VALUE_ROLES = ['y', 'limit', 'lower_limit', 'y_min', 'y_max'] as const;
export const LENGTH_ROLES = ['err', 'err_lo', 'err_hi', 'sys', 'sys_lo', 'sys_hi'] as const;
export type FluxRole = (typeof VALUE_ROLES)[number] | (typeof LENGTH_ROLES)[number];

export interface Conversion {
  /** What turns the cell's value into νF_ν. */
  readonly factor: number;
  readonly integral?: Omit<BinIntegral, 'value'>;
}

export interface Fluxes {
  readonly binAt: (row: RawRow) => Bin;
  /** Inside a bin, the spectrum is taken to be a power law of photon index `index`. */
  readonly convert: (row: RawRow, role: FluxRole, bin: Bin, index?: number) => Conversion;
}

const NU_F_NU = /^(e2|nuf|vfv|efe|lambdaf|nulnu)/;
const PER_ENERGY = /^d(n|f|phi)de$/;
const PER_HERTZ = /^(fnu|snu|fluxdensity|flam(bda)?)$/;

/** A name that says what the flux is, against a unit that says otherwise. */
function checkName(planner: Planner, main: number, text: string, base: string): void {
  const unit = parseUnit(text);
  if (!unit || planner.given.yUnit !== undefined) return;
  const isEnergyFlux = unit.energy === 1 && unit.frequency === 0 && unit.length % 2 === 0;
  const clashes = NU_F_NU.test(base)
    ? !isEnergyFlux
    : PER_ENERGY.test(base)
      ? fluxUnitOf(text)?.kind !== 'density' || unit.energy > 0
      : PER_HERTZ.test(base) && fluxUnitOf(text)?.kind !== 'density';
  const title = planner.title(main);
  if (clashes)
    planner.ask(
      'yUnit',
      `The name ${title} contradicts its unit, ${text}: it is ${isEnergyFlux ? 'that of νFν' : 'not that of the quantity named'}.`,
    );
  else if (
    splitScale(text).scale >= 1e6 &&
    unit.length <= -2 &&
    unit.frequency === 0 &&
    median(planner.values(main)) * splitScale(text).scale > 1
  )
    planner.ask(
      'yUnit',
      `In ${text}, ${title} would outshine any source. The power of ten may be what the values were multiplied by.`,
    );
}

function planDistance(planner: Planner, isLuminosity: boolean): { redshift: number; sphereCm2: number } {
  const { table, given } = planner;
  const z =
    table.meta.get('restframe')?.toLowerCase() === 'src'
      ? Number(table.meta.get('z')?.replace(',', '.') ?? 0)
      : 0;
  if (!(z >= 0 && z < 100))
    throw new InputError(
      `the redshift ${quoted(table.meta.get('z') ?? '')} of this source-frame table is not a number from 0 to 100`,
    );
  if (z > 0)
    planner.notes.push(
      `The table is in the frame of the source: frequencies are divided by 1 + z, with z = ${z}.`,
    );
  if (!isLuminosity) return { redshift: z, sphereCm2: NaN };
  const { distance = z > 0 ? luminosityDistanceCm(z) : undefined } = given;
  if (distance === undefined)
    planner.ask('distance', 'The values are luminosities, so a distance is needed.');
  const cm = located(
    { address: 'distance' },
    () => parseQuantity(distance ?? 1, { dimension: 'length' }).value,
  );
  if (distance !== undefined && !(cm > 1e10 && cm < 1e32))
    throw new InputError('must be from 1e10 to 1e32 cm: give it with its unit, as in "2 kpc"', {
      address: 'distance',
    });
  planner.notes.push(
    `Luminosities are divided by 4πd², with d = ${formatNumber(cm)} cm${given.distance ? '' : ' from the Planck 2013 cosmology, as in JetSeT'}.`,
  );
  return { redshift: z, sphereCm2: 4 * Math.PI * cm ** 2 };
}

/** ∫ x^power dx over the bin, for x = ν/`nu`. An energy flux above a threshold, which has no end, is put on one e-fold. */
function widthOf({ nu, low, high }: Bin, power: number): number {
  const rise = power + 1;
  if (high === Infinity && rise >= 0) return 1;
  return Math.abs(rise) < 1e-9 ? Math.log(high / low) : ((high / nu) ** rise - (low / nu) ** rise) / rise;
}

/** Whether an energy flux is an integral over its bin, and not νF_ν. */
function planIntegrated(
  planner: Planner,
  main: number,
  base: string,
  isBanded: boolean,
  hasEdges: boolean,
): boolean {
  const { table, given, roles } = planner;
  if (given.integrated !== undefined) return given.integrated;
  if (NU_F_NU.test(base) || /^(sed|y|yval)$/.test(base)) return false;
  const namesBand = findBand(table.columns[main].description ?? '') !== undefined;
  if (isBanded || (namesBand && roles.x === undefined))
    return hasEdges || (roles.x === undefined && given.reference === undefined);
  if (!hasEdges) return false;
  // Naima's `flux` is at `energy`, whatever edges the table has.
  const isNaima =
    planner.indexOf('energy') !== undefined && planner.indexOf('fluxerror', 'fluxerrorlo') !== undefined;
  if (base !== 'eflux' && !isNaima)
    planner.ask(
      'integrated',
      `${planner.title(main)} could be νFν, or the energy flux integrated over each bin.`,
    );
  return base === 'eflux';
}

/** log ν in Hz against values near −12 is the usual plot of an SED, in CGS. */
const isLogSed = ({ hints, values }: Planner, main: number): boolean =>
  hints.log === 'both' && hints.xUnit === 'Hz' && values(main).every((value) => value > -20 && value < -6);

/** `isBanded` is for a light curve or bow-ties, whose rows may all share one band. */
export function planFluxes(planner: Planner, isLogX: boolean, isBanded: boolean, isBowTie: boolean): Fluxes {
  const { table, given, roles, notes } = planner;
  const inColumns = planColumnBins(planner, isLogX);
  const first = roles.y ?? roles.limit ?? roles.lower_limit ?? 0;
  const references = ['refdnde', 'refdfde', 'refe2dnde', 'refeflux', 'refflux'];
  const referenceFor = (index: number): number | undefined =>
    compact(table.columns[index].name).startsWith('norm')
      ? planner.indexOf(...(isBanded ? references.toReversed() : references))
      : undefined;
  const main = referenceFor(first) ?? first;
  if (main !== first) notes.push(`Each flux is ${planner.title(first)} times ${planner.title(main)}.`);
  planner.alsoRead.add(main);

  const { name, unit: written } = table.columns[main];
  const base = meaningOf(name.replace(/^ref_/i, ''))?.base ?? '';
  // astropy cancels seconds against hertz.
  const isPerHertz = (text: string): boolean => {
    const unit = parseUnit(text);
    return PER_HERTZ.test(base) && unit !== undefined && hasPowers(unit, { energy: 1, length: -2 });
  };
  if (isPerHertz(written))
    notes.push(
      `${planner.title(main)} in ${written} is read as F_ν, per second and per Hz: astropy writes it so.`,
    );
  const axis: Axis<FluxUnit> = {
    axis: 'y',
    main,
    meaningOf: (text) => fluxUnitOf(isPerHertz(text) ? `(${text}) s-1 Hz-1` : text, name),
    what: "a source's flux",
    hint: table.format === 'QDP' ? 'keV cm-2 s-1' : isLogSed(planner, main) ? 'erg cm-2 s-1' : undefined,
  };
  const shared = mainUnit(planner, axis);
  if (isPerHertz(shared)) planner.settle({ yUnit: `(${shared}) s-1 Hz-1` });
  else checkName(planner, main, shared, base);
  const columns = new Map(
    [...VALUE_ROLES, ...LENGTH_ROLES].flatMap((role) => {
      const index = roles[role];
      if (index === undefined || relativeSize(table.columns[index].unit)) return [];
      const reference = referenceFor(index) ?? (table.columns[index].unit ? undefined : referenceFor(first));
      return [[role, { reference, unitAt: unitReader(planner, axis, shared, reference ?? index) }] as const];
    }),
  );
  const units = [...new Set([...columns.values()].flatMap(({ unitAt }) => table.rows.map(unitAt)))].filter(
    (unit) => unit !== undefined,
  );
  const has = (kind: FluxUnit['kind']): boolean => units.some((unit) => unit.kind === kind);

  const hasX =
    roles.x !== undefined &&
    table.rows.some(
      (row) => planner.read(row, roles.x)?.upTo === undefined && !/^[>≥]/.test(planner.cell(row, 'x')),
    );
  const hasEdges = roles.x_min !== undefined || (roles.x !== undefined && !hasX);
  const isIntegrated = has('energy') && planIntegrated(planner, main, base, isBanded, hasEdges);
  const hasIntegrals = has('photons') || isIntegrated;
  const sharesBand = isBanded || (roles.x ?? roles.x_min) === undefined;
  const wantsBand = sharesBand && (hasIntegrals || isBowTie) && (given.band !== undefined || !hasEdges);
  const band = wantsBand ? bandOf(planner) : undefined;
  const isClosed = hasEdges && (roles.x_min === undefined || roles.x_max !== undefined);
  const wantsReference = units.length > 0 && !hasIntegrals && !hasX && (isBowTie || !isClosed);
  const reference =
    wantsReference || (isBowTie && !hasX && given.reference !== undefined) ? referenceOf(planner) : undefined;
  if (given.band !== undefined && !wantsBand && units.length > 0)
    notes.push(`The band ${given.band} is not used: the fluxes are not integrals over one band.`);
  if (band && given.band !== undefined && hasEdges)
    notes.push(`The band is ${given.band}, in place of the file's.`);

  const title = planner.title(first);
  if (hasIntegrals && !hasEdges && !band && (roles.x_err ?? roles.x_err_lo) === undefined) {
    if (sharesBand)
      planner.ask('band', `${title} is an integral over a band, and the file does not say which.`);
    else
      planner.ask('columns', `${title} is integrated over bins, so the columns of their edges are needed.`);
  } else if (wantsReference && reference === undefined)
    planner.ask(
      'reference',
      `${title} is the flux at one frequency or energy, and the file does not say which.`,
    );
  if (hasIntegrals && !isBanded)
    notes.push(
      'Fluxes are integrated over their bins, and a fit compares integrals. They are drawn as νFν for a photon index of 2, or for their own.',
    );
  if (has('energy') && (hasEdges || sharesBand)) planner.settle({ integrated: isIntegrated });

  const { redshift, sphereCm2 } = planDistance(
    planner,
    units.some((unit) => unit.isLuminosity),
  );
  return {
    binAt(row) {
      const own = inColumns(row);
      const [stated, low, high] = [reference ?? own.nu, band?.low ?? own.low, band?.high ?? own.high].map(
        (nu) => nu / (1 + redshift),
      );
      const isMiddle = Number.isNaN(stated) && low > 0;
      return { nu: isMiddle ? (high < Infinity ? Math.sqrt(low * high) : low) : stated, low, high, isMiddle };
    },
    convert(row, role, bin, index = 2) {
      const column = columns.get(role);
      const unit = column?.unitAt(row);
      if (!column || !unit) return { factor: NaN };
      const times = column.reference === undefined ? 1 : planner.value(row, column.reference);
      const factor = (times * unit.weight(bin.nu)) / (unit.isLuminosity ? sphereCm2 : 1);
      if (unit.kind === 'density' || (unit.kind === 'energy' && !isIntegrated)) return { factor };
      const width = widthOf(bin, (unit.kind === 'energy' ? 1 : 0) - index);
      const to_nufnu = (unit.kind === 'energy' ? 1 : H_ERG_S * bin.nu) / width;
      return { factor: factor / width, integral: { of: unit.kind, to_nufnu } };
    },
  };
}
