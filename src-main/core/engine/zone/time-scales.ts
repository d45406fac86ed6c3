/** How long a zone's particles take to cool or leave, for plots. */
import { C_CM_PER_S, PROTON_REST_ERG } from '#core/base/constants.ts';
import type { Particle } from '#core/model/catalogue/emitters.ts';
import type { TimeScales } from '#core/model/result.ts';
import { panelEdges } from '../numerics/quadrature.ts';
import { diffusionRateOf } from '../particles/diffusion.ts';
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
  const cooled = populations.filter(({ history }) => history);
  const ownerOf = ({ emitter, secondary }: Particles): string =>
    secondary ? `secondaries of ${emitter.part.name}` : emitter.part.name;
  const leaving = cooled.flatMap((each) => {
    const { escapeS = Infinity, ageS = Infinity, diffusionRate } = each.history ?? {};
    return [
      steady(`Escape of ${ownerOf(each)}`, escapeS),
      ...(diffusionRate ? [{ name: `Diffusion of ${ownerOf(each)}`, rate: diffusionRate }] : []),
      steady(`Age of ${ownerOf(each)}`, ageS),
    ];
  });
  const marked = (losses: readonly NamedLoss[]): NamedLoss[] => [
    ...losses.filter(({ counted }) => counted),
    ...losses
      .filter(({ counted }) => !counted)
      .map(({ name, rate }) => ({ name: `${name} (left out)`, rate })),
  ];
  if (particle === 'protons') {
    const losses = populations.flatMap((each) =>
      each.history
        ? marked(lossesFor(each))
        : lossesFor(each).filter(({ name }) => name.startsWith('Collisions')),
    );
    return [...losses, ...populations.flatMap(wayToCloud(setting.values.t)), ...leaving, crossing];
  }

  const [first = populations[0], ...others] = cooled;
  const losses = lossesFor(first);
  // Only T_ad belongs to an emitter, so only expansion can differ between them.
  const own = others
    .filter(({ emitter }) => emitter.values.T_ad !== first.emitter.values.T_ad)
    .map((each) => steady(`Expansion of ${ownerOf(each)}`, each.emitter.values.T_ad ?? Infinity));
  const cooling = totalRate(losses.filter(({ name }) => name !== 'Compression'));
  return [{ name: 'Cooling in all', rate: cooling }, ...marked(losses), ...own, ...leaving, crossing];
}

/** The time r²/6D at which a burst's protons are densest at a cloud, and the time that they have had. */
const wayToCloud =
  (zoneAgeS: number | undefined) =>
  ({ emitter: { values, part } }: Particles): NamedLoss[] =>
    values.r_source === undefined
      ? []
      : [
          {
            name: `Diffusion of ${part.name} to the cloud`,
            rate: diffusionRateOf(values, PROTON_REST_ERG, values.r_source),
          },
          { name: `Age of ${part.name}`, rate: () => 1 / (zoneAgeS ?? values.age) },
        ];

export function timeScalesOf(scene: Scene, particle: Particle): TimeScales[] {
  const populations = scene.particles.filter((each) => each.particle === particle);
  if (populations.length === 0) return [];
  const top = Math.max(
    ...populations.map(({ population, emitter }) =>
      isEmpty(population) ? Math.log(emitter.values.gmax) : population.shape.to,
    ),
  );
  // Neither collisions nor expansion cool a particle that is at rest.
  const from = particle === 'protons' ? 0.4 : scene.setting.part.evolution ? 0.1 : 0;
  const to = Math.max(top + 1, 7);
  const lnGamma = Float64Array.from(panelEdges(from, to, [], (to - from) / POINTS));
  const curves = ratesOf(scene, particle, populations).map(
    ({ name, rate }) => [name, lnGamma.map((x) => 1 / Math.abs(rate(x)))] as const,
  );
  return [
    {
      particle,
      gamma: lnGamma.map(Math.exp),
      seconds: Object.fromEntries(curves.filter(([, times]) => times.every(Number.isFinite))),
    },
  ];
}
