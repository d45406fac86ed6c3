import { afresh } from '#core/base/memo.ts';
import { fail } from '#core/model/json.ts';
import type { PairDepths } from '#core/model/light-curve.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import { stateAt } from '#core/model/state.ts';
import { settingOf } from '../zone/setting.ts';
import { givenFrequencies } from './frequencies.ts';
import { activeZones, resolutionOf, ZonePath } from './light-path.ts';

const PHASES = 60;
/** From 1 GeV to 100 TeV, at six cells a decade. */
const NU_EDGES = Float64Array.from({ length: 31 }, (_, i) => 2.417989242e23 * 10 ** (i / 6));

/** Over one orbit, for each zone in which a field absorbs. */
export function pairDepthsOf(resolved: ResolvedModel): PairDepths[] {
  if (!resolved.orbit) fail('orbit', 'this model has none, so its pair depth does not change with a phase');
  const { lnEnergy } = givenFrequencies(NU_EDGES.slice(1).map((nu, i) => Math.sqrt(nu * NU_EDGES[i])));
  const phaseEdges = Float64Array.from({ length: PHASES + 1 }, (_, i) => i / PHASES);
  const states = Array.from({ length: PHASES }, (_, i) => stateAt(resolved, { phase: (i + 0.5) / PHASES }));
  return activeZones(resolved).flatMap(({ address, fields }, index) => {
    if (!fields.some(({ part }) => part.absorbs && !part.muted)) return [];
    const tau = new Float64Array(PHASES * lnEnergy.length);
    states.forEach((state, column) => {
      const setting = settingOf(activeZones(state)[index], state.distanceCm, resolutionOf(state), afresh);
      const path = new ZonePath({ setting }, state.distanceCm, { lnEnergy, exact: true }, afresh);
      path.tau?.forEach(
        (depth, row) => (tau[row * PHASES + column] = path.boostOf('moving') > 0 ? depth : Infinity),
      );
    });
    return { zone: address, phaseEdges, nuEdges: NU_EDGES.slice(), tau };
  });
}
