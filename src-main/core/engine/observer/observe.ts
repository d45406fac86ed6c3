/** One instant of a model: its spectra, report and warnings. */
import { mostFrequencies } from '#core/base/limits.ts';
import { flatMapped } from '#core/base/lists.ts';
import { type Memo, same } from '#core/base/memo.ts';
import { choiceAt } from '#core/model/json.ts';
import { linkWarnings } from '#core/model/link-warnings.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import { type Frame, FRAMES, type Result, type Spectra, type ZoneResult } from '#core/model/result.ts';
import { detailsOf } from '../zone/details.ts';
import type { Emission } from '../zone/emission.ts';
import { energeticsOf } from '../zone/report.ts';
import { warningsOf } from '../zone/warnings/index.ts';
import { frequencyGrid, givenFrequencies } from './frequencies.ts';
import { addScaled, dilution, dim, emissionsOf, foregroundOf, otherLightOf, ZonePath } from './light-path.ts';
import { allFinite, overflowIn } from './overflow.ts';

export interface ObserveOptions {
  /** Observed frequencies in Hz, in any order. Without them, the model's settings decide. */
  readonly nu?: ArrayLike<number>;
  /** `obs` unless given. In `blob`, the frequencies are ν/δ of the first zone, and every zone is read at those. */
  readonly frame?: Frame;
  /** Adds the particle spectra, the seed photons and the time scales. */
  readonly details?: boolean;
  /** With `false`, the model's foreground dims nothing. */
  readonly foreground?: boolean;
}

/** Before the foreground. `scale` turns an isotropic luminosity into the frame's unit. */
function observeZone(
  emission: Emission,
  resolved: ResolvedModel,
  lnEnergy: Float64Array,
  scale: number,
  memo: Memo,
): ZoneResult {
  const { address, beaming } = emission.setting;
  const path = new ZonePath(emission, resolved.distanceCm, { lnEnergy, exact: false }, memo);
  const { tau } = path;
  const sum = new Float64Array(lnEnergy.length);
  const components: Spectra = {};
  const thermal: Spectra = {};
  for (const component of emission.components) {
    const values = new Float64Array(lnEnergy.length);
    path.add(values, component, scale);
    if (component.on && component.kind !== 'neutrinos') addScaled(sum, values, 1);
    else if (!allFinite(values)) throw overflowIn(resolved, address);
    (component.on ? components : thermal)[component.name] =
      component.kind === 'neutrinos' ? values : dim(values, tau);
  }
  const energetics = energeticsOf(emission);
  if (!allFinite(sum) || (tau && !allFinite(tau)) || !Object.values(energetics).every(Number.isFinite))
    throw overflowIn(resolved, address);
  const result: ZoneResult = { name: address, delta: beaming.delta, sum, components, thermal, energetics };
  if (tau) result.absorption = { tau: tau.slice(), unabsorbed: sum.slice() };
  dim(sum, tau);
  return result;
}

function dimZone(zone: ZoneResult, { components }: Emission, tau: Float64Array): void {
  for (const { name, kind, on } of components)
    if (kind !== 'neutrinos') dim((on ? zone.components : zone.thermal)[name], tau);
  dim(zone.sum, tau);
  if (zone.absorption) dim(zone.absorption.unabsorbed, tau);
}

/** Fields of one name in two zones are most likely one body, whose light counts once only while their values agree. */
function countedTwice(emissions: readonly Emission[]): string[] {
  const shining = flatMapped(emissions, ({ setting: { fields, part } }) =>
    fields.filter((field) => field.light.shine.length > 0 && part.components[field.part.name] === 'on'),
  );
  return shining.flatMap(({ part, light, address }, i) => {
    const namesakes = shining
      .slice(0, i)
      .filter((other) => other.part.name === part.name && other.part.type === part.type);
    return namesakes.length > 0 && !namesakes.some((other) => same(other.light.shine, light.shine))
      ? `${address}: its own light is summed beside that of ${namesakes[0].address}, whose values differ. If they are one body, link their values, or switch one's light off.`
      : [];
  });
}

export function observe(resolved: ResolvedModel, options: ObserveOptions, memo: Memo): Result {
  const { nu: given, frame = 'obs', details } = options;
  choiceAt(frame, 'frame', FRAMES);
  const { nu, lnEnergy } = given
    ? givenFrequencies(given, mostFrequencies(resolved.model.zones))
    : frequencyGrid(resolved.model.settings);
  const emissions = emissionsOf(resolved, memo);
  const firstDelta = emissions[0]?.setting.beaming.delta ?? 1;
  const scaleOf = (delta: number): number =>
    frame === 'obs' ? dilution(resolved) : frame === 'src' ? 1 : delta ** -4;
  const inFront = (energies: Float64Array): Float64Array | undefined =>
    options.foreground === false ? undefined : foregroundOf(resolved, energies, memo);

  const sum = new Float64Array(nu.length);
  const tau = inFront(lnEnergy);
  const foreground = tau && { tau: tau.slice(), unabsorbed: new Float64Array(nu.length) };
  const zones = emissions.map((emission) => {
    const { delta } = emission.setting.beaming;
    const energies = frame === 'blob' ? lnEnergy.map((x) => x + Math.log(delta / firstDelta)) : lnEnergy;
    const zone = observeZone(emission, resolved, energies, scaleOf(delta), memo);
    if (foreground) {
      addScaled(foreground.unabsorbed, zone.sum, 1);
      dimZone(zone, emission, (frame === 'blob' && inFront(energies)) || foreground.tau);
    }
    addScaled(sum, zone.sum, 1);
    if (!details) return zone;
    const { particles, seeds } = (zone.details = detailsOf(emission));
    if (!particles.every(({ n }) => allFinite(n)) || !seeds.every(({ nuUnu }) => allFinite(nuUnu)))
      throw overflowIn(resolved, emission.setting.address);
    return zone;
  });
  const light = otherLightOf(resolved, lnEnergy, memo).map(([name, flux]) => {
    const values =
      frame === 'obs' ? flux.slice() : flux.map((each) => (each / dilution(resolved)) * scaleOf(firstDelta));
    if (!allFinite(values)) throw overflowIn(resolved, name);
    if (foreground) addScaled(foreground.unabsorbed, values, 1);
    addScaled(sum, dim(values, tau), 1);
    return [name, values] as const;
  });
  return {
    frame,
    distanceCm: resolved.distanceCm,
    nu: frame === 'blob' ? nu.map((each) => each / firstDelta) : nu,
    sum,
    zones,
    ...(light.length > 0 && { light: Object.fromEntries(light) }),
    ...(foreground && { foreground }),
    warnings: [
      ...linkWarnings(resolved),
      ...(emissions.length > 1 ? countedTwice(emissions) : []),
      ...flatMapped(emissions, (emission) => warningsOf(emission, resolved, memo)),
    ],
  };
}
