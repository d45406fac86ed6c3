/**
 * One zone's light from its particles, for when its response alone does not serve. Secondaries and SSC are each computed
 * only if a bound says that they might show at one of the energies.
 */
import { ELECTRON_REST_ERG, PROTON_REST_ERG } from '#core/base/constants.ts';
import { filtered, mapped } from '#core/base/lists.ts';
import { afresh, type Memo } from '#core/base/memo.ts';
import { cleared, copyOf, zeros } from '#core/base/zeros.ts';
import { lossIsOn } from '#core/model/catalogue/evolution.ts';
import type { ResolvedZone } from '#core/model/resolve.ts';
import type { Population } from '../../particles/population.ts';
import type { Particles, Scene, Setting } from '../../processes/process.ts';
import { LINEAR_ABOVE } from '../../radiation/kelner.ts';
import { componentOf, type Planned, sceneOf } from '../../zone/emission.ts';
import { everyoneIn, familiesOf, particlesOf } from '../../zone/particles.ts';
import { LN_THRESHOLD } from '../../zone/past/secondaries.ts';
import { addScaled, dilution, type ZonePath } from '../light-path.ts';
import { Absent } from './absent.ts';
import { extremesOf } from './extremes.ts';
import { mostSecondaries } from './most-secondaries.ts';
import { mostAt, type Nodes } from './self-compton.ts';
import { MOST_DOUBT, type ZoneResponse } from './zone-response.ts';

const LN_MASS_RATIO = Math.log(PROTON_REST_ERG / ELECTRON_REST_ERG);

/** A zone as it is seen in one call of a flux model. */
export interface Sight {
  readonly response: ZoneResponse;
  readonly setting: Setting;
  readonly path: ZonePath;
  readonly distanceCm: number;
  /** What turns a light per unit volume into a flux. */
  readonly factor: number;
  /** Besides a share of itself, the flux may be off by this at each energy. */
  readonly leeway: Float64Array;
  readonly memo: Memo;
}

const nodesOf = ({ from, lnGamma, gamma, weight }: Population): Nodes => ({
  count: from.length,
  lnGamma,
  gamma,
  weight,
});

/** In the zone's frame. */
function energiesOf({ response, setting }: Sight): Float64Array {
  const [lnEnergy, shift] = [copyOf(response.observed), Math.log(setting.beaming.delta)];
  for (let i = 0; i < lnEnergy.length; i++) lnEnergy[i] -= shift;
  return lnEnergy;
}

/** No product outruns its proton. Below the join, Kelner's rule looks at all that make pions. */
function lowestProton(sight: Sight): number {
  const lowest = Math.min(...energiesOf(sight));
  return lowest < LINEAR_ABOVE ? LN_THRESHOLD : Math.floor(lowest - LN_MASS_RATIO);
}

function add(flux: Float64Array, sight: Sight, scene: Scene, component: Planned, memo = sight.memo): void {
  sight.path.add(flux, componentOf(scene, component, memo), dilution(sight));
}

/** Writes the flux of these particles. False if the secondaries that are `absent` might show. */
function attempt(
  flux: Float64Array,
  sight: Sight,
  particles: readonly Particles[],
  absent?: Absent,
): boolean {
  const { response, setting, factor, leeway } = sight;
  const { components, linear, observed } = response;
  const selfCompton = components.find(({ process }) => process === 'selfCompton');
  const others = filtered(components, (each) => each.kind !== 'resting' && each !== selfCompton);
  const [scene, lnEnergy] = [sceneOf(setting, particles, sight.memo), energiesOf(sight)];
  const stored = linear.served.size > 0 ? response.servedLightOf(particles, setting) : undefined;
  cleared(flux);
  if (stored) addScaled(flux, stored, factor);
  for (const component of others)
    if (!linear.served.has(component.name)) add(flux, sight, scene, component);
    else if (!stored) add(flux, sight, scene, component, afresh);

  const doubt = absent ? absent.mostLight(others, linear, observed) : zeros(flux.length);
  if (!doubt) return false;
  for (let i = 0; i < flux.length; i++)
    doubt[i] = factor * doubt[i] + (absent ? flux[i] * absent.mostHidden(lnEnergy[i]) : 0);
  /** From the highest energy down, since SSC mostly shows there. */
  const isSure = (more: (i: number) => number): boolean => {
    for (let i = flux.length - 1; i >= 0; i--)
      if (!(doubt[i] + more(i) <= MOST_DOUBT * flux[i] + leeway[i])) return false;
    return true;
  };
  if (!selfCompton) return !absent || isSure(() => 0);

  const [extremes, present] = [extremesOf(setting), mapped(scene.electrons, nodesOf)];
  const all = absent ? [...present, absent.nodes] : present;
  if (isSure((i) => factor * mostAt(extremes, lnEnergy[i], all))) return true;
  if (absent && !isSure((i) => -MOST_DOUBT * factor * mostAt(extremes, lnEnergy[i], present))) return false;
  const scattered = zeros(flux.length);
  add(scattered, sight, scene, selfCompton);
  addScaled(flux, scattered, 1);
  if (!absent) return true;
  // No seed that is softer by more than this reaches an energy.
  const lnBoost = Math.log(4) + 2 * Math.max(0, ...scene.electrons.map(({ shape }) => shape.to));
  const most = absent.mostScattered(scene, lnEnergy);
  return isSure((i) => factor * most[i] + scattered[i] * absent.mostHidden(lnEnergy[i] - lnBoost));
}

/** Writes the flux of all that moves with the zone, before absorption. */
export function writeSpared(flux: Float64Array, zone: ResolvedZone, sight: Sight): void {
  const { setting, distanceCm, memo } = sight;
  const { seesElectrons } = sight.response;
  // With this loss, secondaries cool the other electrons.
  if (seesElectrons && lossIsOn(zone.part, 'SSC'))
    return void attempt(flux, sight, particlesOf(zone, setting, distanceCm, memo));
  const emitters = filtered(zone.emitters, ({ part }) => seesElectrons || part.type === 'protons');
  const families = familiesOf(
    { ...zone, emitters },
    setting,
    distanceCm,
    memo,
    zone.past && lowestProton(sight),
  );
  const primaries = mapped(families, (family) => family.primaries);
  if (!seesElectrons || families.every(({ secondaries }) => !secondaries))
    return void attempt(flux, sight, primaries);
  const above = mostSecondaries(families, setting);
  if (!(above[0] < Infinity && attempt(flux, sight, primaries, new Absent(above, setting))))
    attempt(flux, sight, everyoneIn(families));
}
