/** Where a zone leaves the assumptions of docs/physics.md. Each warning names the zone and gives its figure. */
import { REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import {
  C_CM_PER_S,
  DEGREE_RAD,
  E_ESU,
  ELECTRON_REST_ERG,
  EV_ERG,
  PROTON_REST_ERG,
  SIGMA_SB_CGS,
  SIGMA_T_CM2,
  YEAR_S,
} from '#core/base/constants.ts';
import { formatNumber } from '#core/base/units.ts';
import { isEmpty, moment } from '../particles/population.ts';
import { spectrumDepth } from '../radiation/pairs.ts';
import type { Emission } from './emission.ts';
import { leftOutLosses } from './left-out.ts';
import type { Particles } from './particles.ts';

const figure = (value: number): string => formatNumber(value, 2);
const timeText = (seconds: number): string =>
  seconds < YEAR_S ? `${figure(seconds)} s` : `${figure(seconds / YEAR_S)} yr`;

function energyText(erg: number): string {
  const step = Math.max(0, Math.min(6, Math.floor(Math.log10(erg / EV_ERG) / 3)));
  return `${figure(erg / EV_ERG / 1000 ** step)} ${['', 'k', 'M', 'G', 'T', 'P', 'E'][step]}eV`;
}

const whose = ({ emitter, particle, secondary }: Particles): string =>
  `the ${secondary ? 'secondary ' : ''}${particle} of ${emitter.address}`;

/** A loss matters to an electron when it adds this much to the losses, escape and age that are counted. */
const NOTABLE_LOSS = 0.3;
/** It is warned of when such electrons hold this much of the population's energy. */
const NOTABLE_SHARE = 0.1;

function leftOut(emission: Emission): string[] {
  const cooled = emission.particles.filter(({ history, population }) => history && !isEmpty(population));
  const losses = cooled.length > 0 ? leftOutLosses(emission) : [];
  return cooled.flatMap((particles) => {
    const { population, history = { lossRate: () => 0, ageS: 1, escapeS: 1 } } = particles;
    const { weight, gamma, from, to } = population;
    const total = moment(population, 1);
    const bands = Array.from(from).flatMap((start, panel) => {
      const i = 4 * panel;
      const share =
        (weight[i] * gamma[i] +
          weight[i + 1] * gamma[i + 1] +
          weight[i + 2] * gamma[i + 2] +
          weight[i + 3] * gamma[i + 3]) /
        total;
      const lnGamma = (start + to[panel]) / 2;
      return share > 1e-3
        ? [{ lnGamma, share, counted: history.lossRate(lnGamma) + 1 / history.escapeS + 1 / history.ageS }]
        : [];
    });
    return losses.flatMap(({ name, rate, atMost = rate }) => {
      const hit = bands.filter(
        ({ lnGamma, counted }) =>
          atMost(lnGamma) > NOTABLE_LOSS * counted && rate(lnGamma) > NOTABLE_LOSS * counted,
      );
      const share = hit.reduce((sum, band) => sum + band.share, 0);
      if (share < NOTABLE_SHARE) return [];
      const { lnGamma, counted } = hit.reduce((most, band) => (band.share > most.share ? band : most));
      return (
        `a loss that is left out would matter to ${whose(particles)}, over ${Math.round(100 * share)}% of their energy. ` +
        `${name} would cool them in ${timeText(1 / rate(lnGamma))} at ${energyText(Math.exp(lnGamma) * ELECTRON_REST_ERG)}, ` +
        `against ${timeText(1 / counted)} for the cooling, escape and age that are counted.`
      );
    });
  });
}

const NOTABLE_DEPTH = 0.3;
/** Photons this far below the peak of a zone's spectrum are too few for their absorption to matter. */
const FAINT = 1e-3;

function opaqueToPairs({ components, setting: { geometry } }: Emission): string[] {
  const terms = components.filter(({ kind }) => kind === 'moving').flatMap((component) => component.terms);
  const { pathCm } = geometry.transfer(0);
  const top = Math.max(...terms.map(({ spectrum }) => spectrum.source.to));
  if (!(top > 0)) return [];
  const emitted = (lnEnergy: number): number =>
    terms.reduce((sum, { spectrum }) => sum + spectrum.at(lnEnergy), 0);
  // Each gamma ray meets mostly photons just above the threshold, with a cross-section near σ_T/5.
  const rough = (lnEnergy: number): number =>
    (0.3 * SIGMA_T_CM2 * pathCm * pathCm * emitted(1 - lnEnergy) * Math.exp(lnEnergy - 1)) /
    C_CM_PER_S /
    ELECTRON_REST_ERG;
  const candidates = Array.from({ length: Math.ceil(top / 1.5) }, (_, i) => 1.5 * i + 0.5).filter(
    (lnEnergy) => rough(lnEnergy) > 0.1 * NOTABLE_DEPTH,
  );
  if (candidates.length === 0) return [];

  const inside = { at: (lnEnergy: number) => (emitted(lnEnergy) * pathCm) / C_CM_PER_S, from: -top, to: top };
  const depth = spectrumDepth(inside, pathCm, 1.5);
  const brightest = Math.max(...Array.from({ length: Math.ceil(top) }, (_, lnEnergy) => emitted(lnEnergy)));
  const opaque = candidates
    .filter((lnEnergy) => emitted(lnEnergy) > FAINT * brightest)
    .map((lnEnergy) => ({ lnEnergy, tau: depth(lnEnergy) }))
    .filter(({ tau }) => tau > NOTABLE_DEPTH);
  if (opaque.length === 0) return [];
  const worst = opaque.reduce((most, each) => (each.tau > most.tau ? each : most));
  const at = ({ lnEnergy }: typeof worst): string => energyText(Math.exp(lnEnergy) * ELECTRON_REST_ERG);
  return [
    `the zone is opaque to its own photons above about ${at(opaque[0])} in its frame: the pair depth reaches ${figure(worst.tau)} at ${at(worst)}. ` +
      'That absorption, and the cascade, are left out.',
  ];
}

function opaqueToScattering({ particles, setting: { geometry } }: Emission): string[] {
  let electronsPerCm3 = 0;
  for (const { particle, population } of particles)
    if (particle === 'electrons') electronsPerCm3 += moment(population, 0);
  const depth = electronsPerCm3 * SIGMA_T_CM2 * geometry.thicknessCm;
  return depth > NOTABLE_DEPTH
    ? [
        `the zone is opaque to scattering: its electrons have a Thomson depth of ${figure(depth)}, and only one scattering is computed.`,
      ]
    : [];
}

function eclipsed({ setting: { fields } }: Emission): string[] {
  return fields.flatMap(({ part, values: { T_Star, L_Star, d_Star, theta_Star } }) => {
    if (part.type !== 'star') return [];
    const radiusCm = Math.sqrt(L_Star / (4 * Math.PI * SIGMA_SB_CGS)) / T_Star ** 2;
    const nearestCm = theta_Star > 90 ? d_Star * Math.sin(theta_Star * DEGREE_RAD) : d_Star;
    if (!(nearestCm < radiusCm)) return [];
    const where =
      d_Star < radiusCm
        ? `the zone lies inside it, ${figure(d_Star)} cm`
        : `the line of sight passes ${figure(nearestCm)} cm`;
    return `the star ${part.name} eclipses the zone: ${where} from its centre, and its radius is ${figure(radiusCm)} cm. The spectrum treats it as a point.`;
  });
}

/** The highest Lorentz factor at which γ³n, which sets the brightness, is still 1% of its peak. */
function highestThatShines({ population: { from, to, weight, gamma } }: Particles): number {
  const brightness = from.map(
    (start, panel) => (weight[4 * panel + 2] * gamma[4 * panel + 2] ** 2) / (to[panel] - start),
  );
  const peak = brightness.reduce((most, each) => Math.max(most, each), 0);
  return Math.exp(to[brightness.findLastIndex((each) => each >= 0.01 * peak)]);
}

function unconfined({ particles, setting: { zone, geometry } }: Emission): string[] {
  return particles.flatMap((each) => {
    if (each.secondary || isEmpty(each.population)) return [];
    const { B } = zone.values;
    const energyErg = highestThatShines(each) * REST_ENERGY_ERG[each.particle];
    const gyroCm = energyErg / (E_ESU * B);
    if (!(gyroCm > geometry.thicknessCm)) return [];
    const cause =
      B > 0 ? `their Larmor radius at ${energyText(energyErg)} is ${figure(gyroCm)} cm` : 'B is 0';
    return `${whose(each)} could not be confined: ${cause}, and the zone's size is ${figure(geometry.thicknessCm)} cm.`;
  });
}

/** The proton energies up to which each paper made its fits. */
const FITTED_UP_TO_EV = { kelner06: 1e17, kafexhiu14: 1e15 };

function extrapolated({ particles }: Emission): string[] {
  return particles.flatMap((each) => {
    const { population, particle, emitter } = each;
    if (particle !== 'protons' || isEmpty(population)) return [];
    const limitErg =
      FITTED_UP_TO_EV[emitter.part.pp_model === 'kelner06' ? 'kelner06' : 'kafexhiu14'] * EV_ERG;
    const reachErg = highestThatShines(each) * PROTON_REST_ERG;
    if (!(reachErg > limitErg)) return [];
    return `the fit formulas of ${emitter.part.pp_model} hold up to about ${energyText(limitErg)}, and are extrapolated for ${whose(each)}, which reach ${energyText(reachErg)}.`;
  });
}

const CHECKS = [leftOut, opaqueToPairs, opaqueToScattering, eclipsed, unconfined, extrapolated];

export const warningsOf = (emission: Emission): string[] =>
  CHECKS.flatMap((check) => check(emission)).map((text) => `${emission.setting.zone.address}: ${text}`);
