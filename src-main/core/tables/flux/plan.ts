/** Settles how a table's rows become measurements, or finds what the user has to be asked. */
import { InputError, quoted } from '#core/base/errors.ts';
import { parseUnit, toHertz } from '#core/base/unit-algebra.ts';
import { fluxUnitOf } from '../columns/flux-units.ts';
import type { FluxOptions } from '../flux-reading.ts';
import type { RawRow, RawTable } from '../formats/raw.ts';
import { accountForTheRest, planMasks } from './accounting.ts';
import { planLogarithms } from './bins.ts';
import { planErrorLevel } from './confidence.ts';
import { checkBarEnds, checkErrorSizes, type ErrorReader, planErrors } from './errors.ts';
import { type Fluxes, planFluxes } from './fluxes.ts';
import { type LimitReader, planLimits } from './limits.ts';
import { type OwnReader, planOwnColumns } from './own.ts';
import { planParts } from './parts.ts';
import { Planner } from './planner.ts';
import { planProfiles, type ProfileReader } from './profiles.ts';
import { planShapes, type Shapes } from './shapes.ts';
import { planTimes, type Times } from './times.ts';

/** Its readers of a row are usable only when the planner has no questions. */
export interface Plan extends Fluxes, Times, Shapes {
  readonly planner: Planner;
  /** The fluxes are log₁₀. */
  readonly isLog: boolean;
  readonly limitAt: LimitReader;
  readonly errorsAt: ErrorReader;
  readonly isMasked: (row: RawRow) => boolean;
  readonly profileAt?: ProfileReader;
  readonly ownAt?: OwnReader;
}

export function planReading(table: RawTable, given: FluxOptions): Plan {
  if (given.xUnit !== undefined && !toHertz(parseUnit(given.xUnit)))
    throw new InputError(
      `${quoted(given.xUnit)} is not a unit of frequency, energy or wavelength, such as Hz, TeV or um`,
    );
  if (given.yUnit !== undefined && !fluxUnitOf(given.yUnit))
    throw new InputError(
      `${quoted(given.yUnit)} is not a unit of flux, such as "erg cm-2 s-1", "cm-2 s-1 TeV-1" or Jy`,
    );
  const planner = new Planner(table, given);
  const times = planTimes(planner, planParts(planner));
  const log = planLogarithms(planner);
  checkBarEnds(planner);
  const sigmas = planErrorLevel(planner);
  const shapes = planShapes(planner, sigmas);
  const ownAt = planOwnColumns(planner);
  const isBowTie = shapes.areMeasured && !ownAt;
  const fluxes = planFluxes(planner, log.x, times.isLightCurve || isBowTie, isBowTie);
  const limitAt = planLimits(planner);
  const errorsAt = planErrors(planner, fluxes, log.y, sigmas);
  checkErrorSizes(planner, fluxes, errorsAt, limitAt, log.y);
  const [isMasked, profileAt] = [planMasks(planner), planProfiles(planner)];
  accountForTheRest(planner);
  return {
    planner,
    ...times,
    ...shapes,
    ...fluxes,
    isLog: log.y,
    limitAt,
    errorsAt,
    isMasked,
    profileAt,
    ownAt,
  };
}
