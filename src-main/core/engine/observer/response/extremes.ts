import { C_CM_PER_S, DEGREE_RAD } from '#core/base/constants.ts';
import type { Setting } from '../../processes/process.ts';
import { spanOf } from '../../zone/cone.ts';

/** What bounds a zone's own light. Those of a cone are the greatest along it, against the density at its base. */
export interface Extremes {
  readonly fieldGauss: number;
  /** How long a photon stays. */
  readonly staysS: number;
  /** The longest ray. */
  readonly depthCm: number;
}

export function extremesOf({ part, values, geometry, beaming }: Setting): Extremes {
  const [staysS, depthCm] = [geometry.transfer(0).pathCm / C_CM_PER_S, 2 * geometry.radiusCm];
  if (part.geometry !== 'cone') return { fieldGauss: values.B, staysS, depthCm };
  const most = (index: number): number => Math.exp(Math.max(0, index * spanOf(values)));
  const slant = Math.max(1, 1 / (beaming.delta * Math.sin(values.theta_open * DEGREE_RAD)));
  const column = most(values.m_N + 1);
  return {
    fieldGauss: values.B * most(values.m_B),
    staysS: staysS * column,
    depthCm: depthCm * column * slant,
  };
}
