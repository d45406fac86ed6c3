/** How long a zone's particles take to cool or leave, for plots. */
import { C_CM_PER_S } from '#core/base/constants.ts';
import type { Particle } from '#core/model/catalogue/emitters.ts';
import type { TimeScales } from '#core/model/result.ts';
import { panelEdges } from '../numerics/quadrature.ts';
import { isEmpty } from '../particles/population.ts';
import { lossesOf, totalRate } from '../processes/index.ts';
import type { NamedLoss, Particles, Scene } from '../processes/process.ts';

const POINTS = 80;

function ratesOf(
  { setting, ownLight }: Scene,
  particle: Particle,
  populations: readonly Particles[],
): NamedLoss[] {
  const steady = (name: string, seconds: number): NamedLoss => ({ name, rate: () => 1 / seconds });
  const crossing = steady('Light crossing, R/c', setting.geometry.radiusCm / C_CM_PER_S);
  const lossesFor = ({ emitter }: Particles): NamedLoss[] =>
    lossesOf({ setting, emitter, ownLight }, particle);
  if (particle === 'protons') return [...populations.flatMap(lossesFor), crossing];
  const losses = lossesFor(populations.find(({ history }) => history) ?? populations[0]);
  return [
    { name: 'Cooling in all', rate: totalRate(losses) },
    ...losses.filter(({ counted }) => counted),
    ...losses
      .filter(({ counted }) => !counted)
      .map(({ name, rate }) => ({ name: `${name} (left out)`, rate })),
    ...populations.flatMap(({ history, emitter, secondary }) => {
      const owner = secondary ? `secondaries of ${emitter.part.name}` : emitter.part.name;
      return history
        ? [steady(`Escape of ${owner}`, history.escapeS), steady(`Age of ${owner}`, history.ageS)]
        : [];
    }),
    crossing,
  ];
}

export function timeScalesOf(scene: Scene, particle: Particle): TimeScales[] {
  const populations = scene.particles.filter((each) => each.particle === particle);
  if (populations.length === 0) return [];
  const top = Math.max(
    ...populations.map(({ population, emitter }) =>
      isEmpty(population) ? Math.log(emitter.values.gmax) : population.shape.to,
    ),
  );
  const [from, to] = [particle === 'protons' ? 0.4 : 0, Math.max(top + 1, 7)];
  const lnGamma = Float64Array.from(panelEdges(from, to, [], (to - from) / POINTS));
  const curves = ratesOf(scene, particle, populations).map(
    ({ name, rate }) => [name, lnGamma.map((x) => 1 / rate(x))] as const,
  );
  return [
    {
      particle,
      gamma: lnGamma.map(Math.exp),
      seconds: Object.fromEntries(curves.filter(([, times]) => times.every(Number.isFinite))),
    },
  ];
}
