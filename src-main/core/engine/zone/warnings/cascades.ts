/** Where a field absorbs so many gamma rays that the pairs' own light would count. */
import { PC_CM } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import type { Memo } from '#core/base/memo.ts';
import { formatNumber } from '#core/base/units.ts';
import { conjunctionsOf } from '#core/model/laws/orbit.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import { stateAt } from '#core/model/state.ts';
import type { Resolution } from '../../numerics/resolution.ts';
import type { ZoneField } from '../../processes/process.ts';
import { fieldDepth } from '../../radiation/field-depth.ts';
import type { Emission } from '../emission.ts';
import { settingOf } from '../setting.ts';
import { emittedBy, FAINT } from './opacity.ts';
import { figure, lnEnergyText } from './words.ts';

/** The shortest mean free path on the CMB is longer than this. */
const CMB_CLEAR_CM = 6e3 * PC_CM;
/** In ln ε. No particle within the catalogue's bounds makes a photon above the second. */
const [STEP, LN_HIGHEST] = [1.2, 55];

/** A field that is not set to absorb is judged too, where the model says how long the path through it is. */
const judged = ({ part }: ZoneField, distanceCm: number): boolean =>
  part.type === 'cmb' ? distanceCm > CMB_CLEAR_CM : part.absorbs || part.type === 'star';

interface Opaque {
  readonly lnEnergy: number;
  readonly tau: number;
}

/** Where the depth is above 1, from the threshold until it has fallen again. */
function opaqueBands(field: ZoneField, distanceCm: number, resolution: Resolution): Opaque[] {
  const depth = fieldDepth(field, distanceCm, resolution);
  const { from, to } = field.light.energy;
  const bands: Opaque[] = [];
  for (let lnEnergy = Math.max(-LN_HIGHEST, 1.5 - to); lnEnergy < LN_HIGHEST; lnEnergy += STEP) {
    const tau = depth(lnEnergy);
    if (tau > 1) bands.push({ lnEnergy, tau });
    else if (lnEnergy > -from) break;
  }
  return bands;
}

/** The zone's fields when it is behind its star, if they are valid there. */
function fieldsAt(
  phase: number,
  { setting }: Emission,
  resolved: ResolvedModel,
  memo: Memo,
): readonly ZoneField[] {
  try {
    const zone = stateAt(resolved, { phase }).zones.find(({ address }) => address === setting.address);
    return zone ? settingOf(zone, resolved.distanceCm, setting.resolution, memo).fields : [];
  } catch (error) {
    if (error instanceof InputError) return []; // it is reported when that phase is asked for
    throw error;
  }
}

export function cascades(emission: Emission, resolved: ResolvedModel, memo: Memo): string[] {
  const { distanceCm, orbit } = resolved;
  const { fields, resolution, beaming } = emission.setting;
  if (!fields.some((field) => judged(field, distanceCm))) return [];
  const { at: emitted, to: top } = emittedBy(emission);
  const lnDelta = Math.log(beaming.delta);
  let brightest = 0;
  for (let lnEnergy = 0; lnEnergy < top; lnEnergy += 2) brightest = Math.max(brightest, emitted(lnEnergy));
  const deepest = (field: ZoneField): string | undefined => {
    const bands = memo(opaqueBands, field, distanceCm, resolution).filter(
      ({ lnEnergy }) => emitted(lnEnergy - lnDelta) > FAINT * brightest,
    );
    const worst = bands.reduce<Opaque | undefined>(
      (most, each) => (most && most.tau > each.tau ? most : each),
      undefined,
    );
    return worst && `${figure(worst.tau)} at ${lnEnergyText(worst.lnEnergy)}`;
  };
  const superior = orbit && conjunctionsOf(orbit).superior;
  const behind = superior === undefined ? [] : fieldsAt(superior, emission, resolved, memo);

  return fields.flatMap((field) => {
    if (!judged(field, distanceCm)) return [];
    const { name, type, absorbs } = field.part;
    const star = type === 'star' ? behind.find(({ part }) => part.name === name) : undefined;
    const atConjunction = star && deepest(star);
    const depth = atConjunction
      ? `${atConjunction} at superior conjunction, phase ${formatNumber(superior ?? 0, 3)}`
      : deepest(field);
    if (!depth) return [];
    if (!absorbs)
      return `the pair depth on ${name} would reach ${depth}, and this field is not set to absorb.`;
    const consequence = atConjunction
      ? 'A one-zone model without cascades is known to fail near that phase, where it is too faint.'
      : 'Their light would fill in the absorbed spectrum, and add to it below.';
    return `the pair depth on ${name} reaches ${depth}, and the cascade of the pairs is left out. ${consequence}`;
  });
}
