import { ELECTRON_REST_ERG } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import { filtered, flatMapped, mapped } from '#core/base/lists.ts';
import type { Memo } from '#core/base/memo.ts';
import { type Particle, REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import { lossIsOn } from '#core/model/catalogue/evolution.ts';
import type { Resolved, ResolvedZone } from '#core/model/resolve.ts';
import { narrowedTo } from '#core/model/state.ts';
import type { Emitter } from '#core/model/types.ts';
import { finenessOf } from '../evolution/fineness.ts';
import { type Lineage, lineagesOf } from './past/lineages.ts';
import { ownLossRow, settle } from '../evolution/own-loss.ts';
import { Sheet } from '../evolution/sheet.ts';
import { ZoneTimes } from './past/zone-times.ts';
import { once } from '../numerics/cubic-table.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import { cool, escapeRateOf, type History } from '../particles/cooling.ts';
import { diffusionRateOf } from '../particles/diffusion.ts';
import { cloudPopulation, givenPopulation } from '../particles/given.ts';
import { type Population, tabulate } from '../particles/population.ts';
import { lossesOf, totalRate } from '../processes/index.ts';
import { type Particles, type Setting, targetDensity } from '../processes/process.ts';
import { kelner } from '../radiation/kelner.ts';
import { type LossRate, sumOfRates } from '../radiation/losses.ts';

/** `ownLoss` is that to the zone's own light. A cloud's D is that on the way to it, so nothing leaves by it. */
function historyOf(
  setting: Setting,
  emitter: Resolved<Emitter>,
  particle: Particle,
  ownLoss?: LossRate,
): History {
  const { values } = emitter;
  const others = totalRate(lossesOf({ setting, emitter }, particle));
  const diffuses = values.D_0 > 0 && values.r_source === undefined;
  return {
    lossRate: ownLoss ? sumOfRates([others, ownLoss]) : others,
    ageS: values.age ?? setting.values.t,
    escapeS: values.T_esc,
    diffusionRate: diffuses
      ? diffusionRateOf(values, REST_ENERGY_ERG[particle], setting.geometry.radiusCm)
      : undefined,
  };
}

function cooled(
  setting: Setting,
  emitter: Resolved<Emitter>,
  injection: Population,
  ownLoss?: LossRate,
): Particles {
  const { part, address } = emitter;
  const history = historyOf(setting, emitter, 'electrons', ownLoss);
  const population = cool(injection, history, setting.resolution);
  if (!population)
    throw new InputError(
      'these electrons neither cool nor escape, and have no age, so there is no steady state: set B above 0, add a photon field, or give age or T_esc a finite value',
      { address: `${address}.T_esc` },
    );
  return { emitter, particle: 'electrons', secondary: part.type === 'protons', population, history };
}

const leptonsOf = (protons: Population, targetPerCm3: number, resolution: Resolution): Spectrum =>
  new Spectrum(kelner(protons, 'electrons', targetPerCm3), resolution);

function secondaryInjection(leptons: Spectrum, resolution: Resolution): Population {
  const { to, kinks = [] } = leptons.source;
  const lnRest = Math.log(ELECTRON_REST_ERG);
  return tabulate(
    { lnDensity: (lnGamma) => leptons.lnAt(lnGamma) - lnGamma - lnRest, from: 0, to, kinks },
    resolution,
  );
}

/** Electrons of a steady zone, before they cool. */
interface Injected {
  readonly emitter: Resolved<Emitter>;
  readonly injection: Population;
}

/** Cools them all again and again, until the loss to their own light is the one that they have had. */
function cooledByOwnLight(setting: Setting, members: readonly (Particles | Injected)[]): Particles[] {
  const { part, address, values, geometry, resolution } = setting;
  const injected = members.filter((each) => 'injection' in each);
  const { sheetStep, foretold } = finenessOf(resolution);
  const sheet = new Sheet(Math.max(...injected.map(({ injection }) => injection.shape.to)), 0.6 * sheetStep);
  const cavity = { fieldGauss: values.B, geometry, absorbed: part.components.Sync !== 'on' };
  const histories = injected.map(({ emitter }) => historyOf(setting, emitter, 'electrons'));
  const others = sheet.lnGamma.map((x) =>
    Math.min(...histories.map((each) => each.lossRate(x) + escapeRateOf(each, x) + 1 / each.ageS)),
  );
  let particles: Particles[] = [];
  const coolAll = (loss: Float64Array): void => {
    sheet.removeLast();
    sheet.append(0, loss);
    const ownLoss: LossRate = (lnGamma) => sheet.at(lnGamma, 0);
    particles = members.map((each) =>
      'injection' in each ? cooled(setting, each.emitter, each.injection, ownLoss) : each,
    );
  };
  const row = settle(sheet.foretell(0), foretold / 200, (guess) => {
    coolAll(guess);
    const electrons = particles.flatMap(({ particle, population }) =>
      particle === 'electrons' ? population : [],
    );
    const loss = ownLossRow(electrons, cavity, sheet);
    return { values: loss, scales: loss.map((each, i) => each + others[i]) };
  });
  if (!row)
    throw new InputError("no loss to the zone's own light agrees with the light that it leaves", {
      address: `${address}.losses.SSC`,
    });
  coolAll(row.values);
  return particles;
}

/** An emitter's own particles. The secondaries of protons are computed when they are asked for. */
export interface Family {
  readonly primaries: Particles;
  readonly secondaries?: () => Particles;
  /** In an evolving zone: that zone with this emitter alone, and the primaries at any time. */
  readonly past?: { readonly times: ZoneTimes; readonly lineage: Lineage };
}

/** Those below the ln γ `lowest` may be left out. */
function today(setting: Setting, lineage: Lineage, ownLoss?: LossRate, lowest?: number): Particles {
  const { emitter, particle, secondary, populationAt, evolved } = lineage;
  const { resolution } = setting;
  const population = populationAt(0, resolution, lowest);
  const protons = particle === 'protons';
  return {
    emitter,
    particle,
    secondary,
    population,
    history: evolved && historyOf(setting, emitter, particle, protons ? undefined : ownLoss),
    leptons: protons ? leptonsOf(population, targetDensity(setting, emitter), resolution) : undefined,
  };
}

function evolvedByOwnLight(zone: ResolvedZone, setting: Setting, distanceCm: number): Particles[] {
  const { all, ownLoss } = lineagesOf(new ZoneTimes(zone, setting.resolution, distanceCm));
  const sheet = ownLoss();
  const ownLossToday: LossRate | undefined =
    sheet &&
    ((lnGamma) => {
      sheet.enterAt(0);
      return sheet.at(lnGamma, 0);
    });
  return all.map((lineage) => today(setting, lineage, ownLossToday));
}

/** `zone` has one emitter. */
function evolvedFamily(zone: ResolvedZone, setting: Setting, distanceCm: number, lowest?: number): Family {
  const times = new ZoneTimes(zone, setting.resolution, distanceCm);
  const [lineage, secondaries] = lineagesOf(times).all;
  return {
    primaries: today(setting, lineage, undefined, lowest),
    secondaries: secondaries && once(() => today(setting, secondaries)),
    past: { times, lineage },
  };
}

/** Only the Galaxy's light depends on the distance. */
const feltDistance = ({ fields }: ResolvedZone, distanceCm: number): number =>
  fields.some(({ part }) => part.type === 'galaxy') ? distanceCm : 0;

/** What an emitter puts into a steady zone. */
function memberOf(emitter: Resolved<Emitter>, setting: Setting, memo: Memo): Particles | Injected {
  const { geometry, resolution } = setting;
  const { part, values } = emitter;
  const population =
    values.r_source === undefined
      ? memo(givenPopulation, emitter, values.N === undefined ? geometry.volumeCm3 : 1, resolution)
      : memo(cloudPopulation, emitter, values.age, resolution);
  if (part.type === 'electrons')
    return values.L_inj === undefined
      ? { emitter, particle: 'electrons', secondary: false, population }
      : { emitter, injection: population };
  const leptons = memo(leptonsOf, population, targetDensity(setting, emitter), resolution);
  return { emitter, particle: 'protons', secondary: false, population, leptons };
}

function steadyFamily(emitter: Resolved<Emitter>, setting: Setting, memo: Memo): Family {
  const member = memberOf(emitter, setting, memo);
  if ('injection' in member) return { primaries: memo(cooled, setting, emitter, member.injection) };
  const { leptons } = member;
  return {
    primaries: member,
    secondaries:
      leptons &&
      (() => memo(cooled, setting, emitter, memo(secondaryInjection, leptons, setting.resolution))),
  };
}

const activeIn = ({ emitters }: ResolvedZone): Resolved<Emitter>[] =>
  filtered(emitters, ({ part }) => !part.muted);

/**
 * For a zone without SSC losses, whose emitters do not feel one another. Evolved protons below the ln γ `lowestProton`
 * may be left out.
 */
export function familiesOf(
  zone: ResolvedZone,
  setting: Setting,
  distanceCm: number,
  memo: Memo,
  lowestProton?: number,
): Family[] {
  return mapped(activeIn(zone), (emitter) =>
    zone.past
      ? memo(
          evolvedFamily,
          narrowedTo(zone, emitter),
          setting,
          feltDistance(zone, distanceCm),
          emitter.part.type === 'protons' ? lowestProton : undefined,
        )
      : steadyFamily(emitter, setting, memo),
  );
}

export const everyoneIn = (families: readonly Family[]): Particles[] =>
  flatMapped(families, ({ primaries, secondaries }) =>
    secondaries ? [primaries, secondaries()] : primaries,
  );

/** The populations of the emitters that are not muted. */
export function particlesOf(
  zone: ResolvedZone,
  setting: Setting,
  distanceCm: number,
  memo: Memo,
): Particles[] {
  if (!lossIsOn(zone.part, 'SSC')) return everyoneIn(familiesOf(zone, setting, distanceCm, memo));
  if (zone.past) return memo(evolvedByOwnLight, zone, setting, feltDistance(zone, distanceCm));
  const members = activeIn(zone).flatMap((emitter): (Particles | Injected)[] => {
    const member = memberOf(emitter, setting, memo);
    const leptons = 'injection' in member ? undefined : member.leptons;
    return leptons
      ? [member, { emitter, injection: memo(secondaryInjection, leptons, setting.resolution) }]
      : [member];
  });
  return members.every((each) => 'population' in each) ? members : memo(cooledByOwnLight, setting, members);
}
