/** The registry. Emission, cooling, the report, the time scales and the warning of what is left out all read it. */
import type { Particle } from '#core/model/catalogue/emitters.ts';
import { lossIsOn } from '#core/model/catalogue/evolution.ts';
import type { LossRate } from '../radiation/losses.ts';
import { bremsstrahlungProcess } from './bremsstrahlung.ts';
import { coulomb } from './coulomb.ts';
import { expansion } from './expansion.ts';
import { externalCompton } from './external-compton.ts';
import { neutrinos } from './neutrinos.ts';
import { pionDecay } from './pion-decay.ts';
import type { LossContext, NamedLoss, Process } from './process.ts';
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

/** Every loss of these particles. Those that are not `counted` are left out of their cooling. */
export const lossesOf = (context: LossContext, particle: Particle): (NamedLoss & { counted: boolean })[] =>
  PROCESSES.flatMap(({ loss }) => {
    if (!loss?.particles.includes(particle)) return [];
    const counted = loss.switch === undefined || lossIsOn(context.setting.part, loss.switch);
    return loss.rates(context).map((each) => ({ counted, ...each }));
  });

/** The sum of those that are counted. */
export function totalRate(losses: readonly NamedLoss[]): LossRate {
  const rates = losses.filter(({ counted }) => counted).map(({ rate }) => rate);
  return (lnGamma) => {
    let total = 0;
    for (const rate of rates) total += rate(lnGamma);
    return total;
  };
}
