import { ELECTRON_REST_ERG } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import type { Memo } from '#core/base/memo.ts';
import { REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import type { Resolved, ResolvedZone } from '#core/model/resolve.ts';
import type { Emitter } from '#core/model/types.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import { cool } from '../particles/cooling.ts';
import { type Population, tabulate } from '../particles/population.ts';
import { shapeOf } from '../particles/shapes.ts';
import { lossesOf, totalRate } from '../processes/index.ts';
import { type Particles, type Setting, targetDensity } from '../processes/process.ts';
import { kelner } from '../radiation/kelner.ts';

/** The emitter's shape at its scale: particles per unit volume, or per unit volume and time for `L_inj`. */
function scaled(emitter: Resolved<Emitter>, volumeCm3: number, resolution: Resolution): Population {
  const { N, W, L_inj } = emitter.values;
  const total = N ?? (W ?? L_inj) / volumeCm3 / REST_ENERGY_ERG[emitter.part.type];
  return tabulate(shapeOf(emitter), resolution, { power: N === undefined ? 1 : 0, total });
}

function cooled(setting: Setting, emitter: Resolved<Emitter>, injection: Population): Particles {
  const { values, part, address } = emitter;
  const lossRate = totalRate(lossesOf({ setting, emitter }, 'electrons'));
  const history = { lossRate, ageS: values.age, escapeS: values.T_esc };
  const population = cool(injection, history, setting.resolution);
  if (!population)
    throw new InputError(
      'these electrons neither cool nor escape, and have no age, so there is no steady state: set B above 0, add a photon field, or give age or T_esc a finite value',
      { address: `${address}.T_esc` },
    );
  return { emitter, particle: 'electrons', secondary: part.type === 'protons', population, history };
}

const leptonsOf = (protons: Population, targetPerCm3: number, resolution: Resolution): Spectrum =>
  new Spectrum(kelner(protons, 'electrons', targetPerCm3), resolution);

function secondaryInjection(leptons: Spectrum, resolution: Resolution): Population {
  const { to, kinks = [] } = leptons.source;
  const lnRest = Math.log(ELECTRON_REST_ERG);
  return tabulate(
    { lnDensity: (lnGamma) => leptons.lnAt(lnGamma) - lnGamma - lnRest, from: 0, to, kinks },
    resolution,
  );
}

/** The populations of the emitters that are not muted. */
export function particlesOf(
  zone: ResolvedZone,
  setting: Setting,
  _distanceCm: number,
  memo: Memo,
): Particles[] {
  const { geometry, resolution } = setting;
  if (zone.past) throw new InputError('zones that evolve cannot be computed yet', zone);
  return zone.emitters.flatMap((emitter): Particles[] => {
    const { part, values } = emitter;
    if (part.muted) return [];
    const population = memo(scaled, emitter, values.N === undefined ? geometry.volumeCm3 : 1, resolution);
    if (part.type === 'electrons')
      return values.L_inj === undefined
        ? [{ emitter, particle: 'electrons', secondary: false, population }]
        : [memo(cooled, setting, emitter, population)];
    const leptons = memo(leptonsOf, population, targetDensity(setting, emitter), resolution);
    return [
      { emitter, particle: 'protons', secondary: false, population, leptons },
      memo(cooled, setting, emitter, memo(secondaryInjection, leptons, resolution)),
    ];
  });
}
