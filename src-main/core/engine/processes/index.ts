/** The registry. Emission, cooling, the report, the time scales and the warning of what is left out all read it. */
import { filtered, flatMapped, mapped } from '#core/base/lists.ts';
import type { Particle } from '#core/model/catalogue/emitters.ts';
import { lossIsOn } from '#core/model/catalogue/evolution.ts';
import type { Zone } from '#core/model/types.ts';
import { type LossRate, sumOfRates } from '../radiation/losses.ts';
import { bremsstrahlungProcess } from './bremsstrahlung.ts';
import { coulomb } from './coulomb.ts';
import { expansion } from './expansion.ts';
import { externalCompton } from './external-compton.ts';
import { neutrinos } from './neutrinos.ts';
import { pionDecay } from './pion-decay.ts';
import type { Loss, LossContext, NamedLoss, Process } from './process.ts';
import { selfCompton } from './self-compton.ts';
import { synchrotron } from './synchrotron.ts';
import { thermal } from './thermal.ts';

/** Components and losses come in this order. */
export const PROCESSES: readonly Process[] = [
  synchrotron,
  selfCompton,
  externalCompton,
  pionDecay,
  neutrinos,
  expansion,
  bremsstrahlungProcess,
  coulomb,
  thermal,
];

/** The losses of these particles that the zone's switches leave on. */
export const lossesInUse = (zone: Zone, particle: Particle): Loss[] =>
  flatMapped(PROCESSES, ({ loss }) => (loss?.particles.includes(particle) && isOn(zone, loss) ? loss : []));

const isOn = (zone: Zone, loss: Loss): boolean => loss.switch === undefined || lossIsOn(zone, loss.switch);

/** Every loss of these particles. Those that are not `counted` are left out of their cooling. */
export const lossesOf = (
  context: Omit<LossContext, 'particle'>,
  particle: Particle,
): (NamedLoss & { counted: boolean })[] =>
  flatMapped(PROCESSES, ({ loss }) => {
    if (!loss?.particles.includes(particle)) return [];
    const counted = isOn(context.setting.part, loss);
    return mapped(loss.rates({ ...context, particle }), (each) => ({ counted, ...each }));
  });

/** The sum of those that are counted. */
export const totalRate = (losses: readonly NamedLoss[]): LossRate =>
  sumOfRates(
    mapped(
      filtered(losses, ({ counted }) => counted === true),
      ({ rate }) => rate,
    ),
  );
