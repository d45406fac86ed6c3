import { C_CM_PER_S } from '#core/base/constants.ts';
import { expansionLoss } from '../radiation/losses.ts';
import type { LossContext, NamedLoss, Process } from './process.ts';

/** With no age, nothing states how fast a resting zone grows, so the warning takes a speed that nearly any would exceed. */
const SLOW_CM_PER_S = 1e7;

/** How fast a steady zone is likely to expand. */
function likely({ setting: { values, beaming, geometry }, emitter }: LossContext): NamedLoss {
  const { R_H = 0 } = values;
  const { age = Infinity } = emitter.values;
  const conical =
    beaming.beta > 0 && R_H > geometry.radiusCm ? (beaming.bulk * beaming.beta * C_CM_PER_S) / R_H : 0;
  const [name, rate] =
    1 / age > conical
      ? ['Expansion at R/age', 1 / age]
      : conical > 0
        ? ['Expansion of a conical jet', conical]
        : ['Expansion at 100 km/s', SLOW_CM_PER_S / geometry.radiusCm];
  return { name, rate: () => rate, counted: false };
}

export const expansion: Process = {
  id: 'expansion',
  loss: {
    particles: ['electrons', 'protons'],
    switch: 'adiabatic',
    rates(context) {
      const { part, values } = context.setting;
      const { v_exp, R } = values;
      if (part.evolution)
        return v_exp === 0
          ? []
          : [{ name: v_exp > 0 ? 'Expansion' : 'Compression', rate: expansionLoss(v_exp / R) }];
      if (context.particle === 'protons') return [];
      const { T_ad = Infinity } = context.emitter.values;
      return [T_ad < Infinity ? { name: 'Expansion', rate: () => 1 / T_ad, counted: true } : likely(context)];
    },
  },
};
