import type { Values } from '#core/model/catalogue/spec.ts';
import type { Beaming } from '#core/model/catalogue/zones.ts';
import { A_RAD_CGS, C_CM_PER_S, DEGREE_RAD, T_CMB_K } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import type { Field } from '#core/model/types.ts';
import { logInterpolant, type Table, tableIntegral } from '#core/base/table.ts';
import { cornersOf } from '../numerics/corners.ts';
import type { Resolution } from '../numerics/resolution.ts';
import type { Source } from '../numerics/spectrum.ts';
import { galacticLight } from './galaxy.ts';
import { type Glow, glowAt, glowRange, LN_HZ_PER_ENERGY, lnThermalEnergy } from './planck.ts';
import { diskRings, type Ring, shellRings, torusRings } from './rings.ts';
import { discShares, haversine, isEclipsed, type StarView } from './star.ts';

/** Planck light that is scattered through one angle θ on its way to the observer. */
export interface Beam extends Glow {
  /** (1 − cos θ)/2. */
  readonly haversine: number;
}

/** An external field at the zone, in the Galaxy's frame. */
export interface PhotonField {
  /** νu_ν in erg cm⁻³, against ln ε. */
  readonly energy: Source;
  /** The Planck parts that make it up, by their energy densities. A user's table has none. */
  readonly glows?: readonly Glow[];
  /** The directions from which it comes. An isotropic field has none. */
  readonly beams?: readonly Beam[];
  /** What the observer sees of the body that emits it, by luminosities. */
  readonly shine: readonly Glow[];
  /** A star of finite size that hides the zone: none of the zone's photons arrives. */
  readonly eclipses?: true;
  readonly densityErgPerCm3: number;
  readonly zoneFrameErgPerCm3: number;
}

/** What a field needs to know of its zone. */
export interface Site {
  readonly beaming: Beaming;
  readonly heightCm: number;
  /** Between the axis and the line to the observer. */
  readonly viewingDeg: number;
  /** Of all the zone's disks. */
  readonly diskErgPerS: number;
  /** From the observer. Only the Galaxy's light needs it. */
  readonly distanceCm?: number;
  /** The field's own, for errors. */
  readonly address?: string;
}

/** An isotropic field's gain in energy density in a moving frame. */
export const isotropicGain = ({ bulk, beta }: Beaming): number => bulk ** 2 * (1 + beta ** 2 / 3);

function thermal(
  glows: readonly Glow[],
  gain: (index: number) => number,
  beams?: readonly Beam[],
  shine: readonly Glow[] = [],
): PhotonField {
  const { from, to } = glowRange(glows);
  return {
    energy: { at: (lnEnergy) => glowAt(glows, lnEnergy), from, to },
    glows,
    beams,
    shine,
    densityErgPerCm3: glows.reduce((sum, { amount }) => sum + amount, 0),
    zoneFrameErgPerCm3: glows.reduce((sum, { amount }, i) => sum + amount * gain(i), 0),
  };
}

function greyBody(temperatureK: number, amount: number, { beaming }: Site): PhotonField {
  return thermal([{ lnTheta: lnThermalEnergy(temperatureK), amount }], () => isotropicGain(beaming));
}

export const starViewOf = ({ R_Star = 0, d_Star, theta_Star }: Values): StarView => ({
  halfAngleRad: Math.asin(R_Star / d_Star),
  thetaRad: theta_Star * DEGREE_RAD,
});

/** A star's light at the zone: U = L/[2πd²c (1 + cos α)]. */
export const starGlowOf = (values: Values): Glow => ({
  lnTheta: lnThermalEnergy(values.T_Star),
  amount:
    values.L_Star /
    (2 * Math.PI * C_CM_PER_S * (1 + Math.cos(starViewOf(values).halfAngleRad))) /
    values.d_Star /
    values.d_Star,
});

function star(values: Values, { beaming, address }: Site, { panelWidth }: Resolution): PhotonField {
  const { L_Star, d_Star, R_Star = 0 } = values;
  if (R_Star > d_Star)
    throw new InputError(
      `the zone is inside the star: d_Star is ${d_Star.toExponential(2)} cm, and R_Star is ${R_Star.toExponential(2)} cm`,
      { address: address && `${address}.R_Star` },
    );
  const view = starViewOf(values);
  const glow = starGlowOf(values);
  const beams = discShares(view, panelWidth).map(({ haversine, share }) => ({
    ...glow,
    amount: share * glow.amount,
    haversine,
  }));
  const light = thermal([glow], () => beaming.bulk ** 2, beams, [{ ...glow, amount: L_Star }]);
  return isEclipsed(view) ? { ...light, eclipses: true } : light;
}

function galaxy(values: Values, { beaming, distanceCm }: Site): PhotonField {
  if (distanceCm === undefined) throw new Error("the Galaxy's light needs the distance of its site");
  return thermal(galacticLight(values, distanceCm), () => isotropicGain(beaming));
}

function ringed(
  rings: readonly Ring[],
  { beaming: { bulk, beta }, viewingDeg }: Site,
  resolution: Resolution,
): PhotonField {
  const view = viewingDeg * DEGREE_RAD;
  const azimuths = Math.ceil(8 / resolution.panelWidth);
  const beams = rings.flatMap(({ lnTheta, amount, polarRad }) =>
    Array.from({ length: azimuths }, (_, i) => ({
      lnTheta,
      amount: amount / azimuths,
      haversine:
        haversine(polarRad - view) +
        Math.abs(Math.sin(polarRad) * Math.sin(view)) * haversine((Math.PI * (i + 0.5)) / azimuths),
    })),
  );
  const doppler = (i: number): number =>
    1 / (bulk * (1 + beta)) + 2 * bulk * beta * haversine(rings[i].polarRad); // Γ(1 − β cos)
  const shine = rings.map(({ lnTheta, luminosityErgPerS }) => ({ lnTheta, amount: luminosityErgPerS }));
  return thermal(rings, (i) => doppler(i) ** 2, beams, shine);
}

function tabulated(table: Table, densityErgPerCm3: number, { beaming }: Site): PhotonField {
  const lnU = logInterpolant(table);
  const lnScale = Math.log(densityErgPerCm3) - Math.log(tableIntegral(table));
  const [from, to] = [table[0], table[table.length - 1]].map(([nu]) => Math.log(nu) - LN_HZ_PER_ENERGY);
  const at = (lnEnergy: number): number =>
    Math.exp(lnScale + lnEnergy + LN_HZ_PER_ENERGY + lnU(lnEnergy + LN_HZ_PER_ENERGY));
  return {
    energy: { at, from, floor: from, to, kinks: cornersOf(table).map((lnNu) => lnNu - LN_HZ_PER_ENERGY) },
    shine: [],
    densityErgPerCm3,
    zoneFrameErgPerCm3: densityErgPerCm3 * isotropicGain(beaming),
  };
}

/** The beams of many places as few: each acts as a head-on beam that is colder, and is shared between two steps in ln T. */
function gathered(parts: readonly FieldShare[], step: number): Beam[] {
  const scales = new Map<number, number>();
  for (const { light, share } of parts)
    for (const { lnTheta, amount, haversine } of light.beams ?? []) {
      if (!(haversine > 0)) continue;
      const position = (lnTheta + Math.log(haversine)) / step;
      const [below, headOn] = [Math.floor(position), share * amount * haversine * haversine];
      scales.set(below, (scales.get(below) ?? 0) + headOn * (below + 1 - position));
      scales.set(below + 1, (scales.get(below + 1) ?? 0) + headOn * (position - below));
    }
  return Array.from(scales, ([place, amount]) => ({ lnTheta: place * step, amount, haversine: 1 }));
}

export interface FieldShare {
  readonly light: PhotonField;
  readonly share: number;
}

/** The mean of one body's light over many places. Its own light is that of `base`. */
export function meanField(
  parts: readonly FieldShare[],
  base: PhotonField,
  { seedStep }: Resolution,
): PhotonField {
  const amounts = new Map<number, number>();
  for (const { light, share } of parts)
    for (const { lnTheta, amount } of light.glows ?? [])
      amounts.set(lnTheta, (amounts.get(lnTheta) ?? 0) + share * amount);
  const glows = Array.from(amounts, ([lnTheta, amount]) => ({ lnTheta, amount }));
  return {
    ...thermal(glows, () => 1, gathered(parts, seedStep / 5), base.shine),
    zoneFrameErgPerCm3: parts.reduce((sum, { light, share }) => sum + share * light.zoneFrameErgPerCm3, 0),
  };
}

export function photonField(
  { type, table = [] }: Field,
  values: Values,
  site: Site,
  resolution: Resolution,
): PhotonField {
  const { heightCm, diskErgPerS } = site;
  switch (type) {
    case 'cmb':
      return greyBody(T_CMB_K, A_RAD_CGS * T_CMB_K ** 4, site);
    case 'greybody':
      return greyBody(values.T, values.U, site);
    case 'star':
      return star(values, site, resolution);
    case 'disk':
      return ringed(diskRings(values, heightCm, resolution.panelWidth), site, resolution);
    case 'blr':
      return ringed(shellRings(values, diskErgPerS, heightCm, resolution.panelWidth), site, resolution);
    case 'dt':
      return ringed(torusRings(values, diskErgPerS, heightCm), site, resolution);
    case 'table':
      return tabulated(table, values.U, site);
    case 'galaxy':
      return galaxy(values, site);
  }
}
