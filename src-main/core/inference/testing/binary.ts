import { DAY_S } from '#core/base/constants.ts';
import { createFluxModel } from '#core/engine/index.ts';
import { readModel } from '#core/model/read.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { stateAt } from '#core/model/state.ts';
import type { Model } from '#core/model/types.ts';

export const [PERIOD_DAYS, T0] = [3.9, 55_000];

/** Electrons beside a hot star, much as in LS 5039. They are given and not cooled, which keeps it quick. */
export const BINARY = readModel({
  format: 'galsed-model',
  version: 2,
  name: 'binary',
  parameters: { DL_cm: '2.5 kpc' },
  orbit: { parameters: { P_orb: PERIOD_DAYS * DAY_S, a: '0.145 au', e: 0.35, omega: 225.8, incl: 45, T0 } },
  zones: [
    {
      name: 'z',
      kind: 'unbeamed',
      parameters: { R: 1e11, B: { link: '0.8 * orbit.a / orbit.separation' } },
      emitters: [
        {
          name: 'e',
          type: 'electrons',
          distribution: 'plc',
          parameters: { W: 1e38, gmin: 1e3, gmax: 1e9, gamma_cut: 2e7, p: 2 },
        },
      ],
      fields: [
        {
          name: 'Star',
          type: 'star',
          absorbs: true,
          parameters: {
            T_Star: 39_000,
            L_Star: 6.9e38,
            R_Star: '9.3 Rsun',
            d_Star: { link: 'orbit.separation' },
            theta_Star: { link: 'orbit.theta' },
          },
        },
      ],
      components: { SSC: 'off' },
    },
  ],
});

/** νF_ν by a plain midpoint sum over phases. */
export function meanOver(
  model: Model,
  nu: readonly number[],
  from: number,
  length = 0,
  steps = length > 0 ? 200 : 1,
) {
  const [flux, resolved, sum] = [createFluxModel(nu), resolveModel(model), nu.map(() => 0)];
  for (let i = 0; i < steps; i++)
    flux(stateAt(resolved, { phase: from + (length * (i + 0.5)) / steps })).forEach(
      (each, k) => (sum[k] += each / steps),
    );
  return sum;
}
