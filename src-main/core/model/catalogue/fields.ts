import { AU_CM, EV_ERG, PC_CM } from '#core/base/constants.ts';
import type { Quantity } from '#core/base/units.ts';
import { defineParameter, type ParameterSpec, type Specs } from './spec.ts';

export interface FieldKind {
  readonly label: string;
  readonly description: string;
  /** The name that a new field of this type takes. */
  readonly usualName: string;
  readonly parameters: Specs;
  /** Whether `absorbs` may be true. */
  readonly mayAbsorb: boolean;
  /** Whether its own thermal spectrum is a component, named after the field. */
  readonly shines: boolean;
  /** Whether it re-emits the light of the zone's disks. */
  readonly needsDisk?: boolean;
}

type Span = readonly [number, number];
const frozen = true;

const temperature = (description: string, initial: number, usual: Span): ParameterSpec =>
  defineParameter({
    label: 'Temperature',
    description,
    type: 'field_temperature',
    dimension: 'temperature',
    initial,
    aboveMin: true,
    usual,
    frozen,
  });
const luminosity = (description: string): ParameterSpec =>
  defineParameter({
    label: 'Luminosity',
    description,
    type: 'field_luminosity',
    dimension: 'power',
    initial: 1e38,
    usual: [1e32, 1e41],
    frozen,
  });
const size = (label: string, description: string, initial: Quantity, usual: Span): ParameterSpec =>
  defineParameter({
    label,
    description,
    type: 'field_size',
    dimension: 'length',
    initial,
    aboveMin: true,
    usual,
    frozen,
  });
const angle = (label: string, description: string, initial: number): ParameterSpec =>
  defineParameter({
    label,
    description,
    type: 'field_angle',
    dimension: 'angle',
    initial,
    max: 180,
    scale: 'linear',
    usual: [0, 180],
    frozen,
  });

const coordinate = (label: string, min: number, max: number): ParameterSpec => ({
  ...angle(label, `${label} of the source.`, 0),
  min,
  max,
  usual: [min < -90 ? 0 : min, max],
});

const covering = defineParameter({
  label: 'Covering fraction',
  description: 'Fraction of L_Disk that it re-emits.',
  type: 'field_covering',
  dimension: 'none',
  initial: 0.1,
  max: 1,
  scale: 'linear',
  usual: [0, 1],
  frozen,
});
const U = defineParameter({
  label: 'Energy density',
  description: 'Energy density of the photons, in the frame of the Galaxy.',
  type: 'field_density',
  dimension: 'energyDensity',
  initial: '0.5 eV/cm3',
  usual: [1e-2 * EV_ERG, 1e4 * EV_ERG],
  frozen,
});
const path = defineParameter({
  label: 'Absorbing path',
  description: 'Length of the line of sight that lies in this field.',
  type: 'field_size',
  dimension: 'length',
  initial: '1 kpc',
  usual: [PC_CM, 3e4 * PC_CM],
  frozen,
  inert: 'It counts only when the field absorbs.',
});

/** The ids are saved in users' files: never rename one. */
const definitions = {
  cmb: {
    label: 'Cosmic microwave background',
    description: 'A black body at 2.72548 K that fills all space.',
    usualName: 'CMB',
    parameters: {},
    mayAbsorb: true,
    shines: false,
  },
  greybody: {
    label: 'Grey body',
    description: 'Isotropic light with a Planck shape and an energy density of its own.',
    usualName: 'FIR',
    parameters: { T: temperature('Temperature of the Planck shape.', 30, [3, 5e4]), U, path },
    mayAbsorb: true,
    shines: false,
  },
  star: {
    label: 'Companion star',
    description: 'Starlight, scattered through an angle: one beam, or a disc if the star has a radius.',
    usualName: 'Star',
    parameters: {
      T_Star: temperature('Surface temperature of the star.', 3e4, [2e3, 1e5]),
      L_Star: luminosity('Luminosity of the star.'),
      d_Star: size('Separation', 'Distance from the star to the zone.', '1 au', [1e-2 * AU_CM, 1e3 * AU_CM]),
      theta_Star: angle(
        'Scattering angle',
        'Angle between the starlight and the line to the observer. At 180° the zone is behind the star.',
        90,
      ),
      R_Star: {
        ...size('Radius', 'Radius of the star. At 0 it is a point, which eclipses nothing.', 0, [1e9, 1e14]),
        aboveMin: false,
      },
    },
    mayAbsorb: true,
    shines: true,
  },
  disk: {
    label: 'Accretion disk',
    description: 'Rings with T ∝ r^−3/4, seen from the height R_H on their axis.',
    usualName: 'Disk',
    parameters: {
      L_Disk: luminosity('Luminosity of both faces of the disk.'),
      T_Disk: temperature('Temperature at the inner radius.', 1e7, [1e4, 3e7]),
      R_Disk_in: size('Inner radius', 'Inner radius of the disk.', 1e7, [1e6, 1e10]),
      R_Disk_out: size('Outer radius', 'Outer radius of the disk.', 1e11, [1e8, 1e13]),
      theta_Disk: {
        ...angle(
          'Inclination',
          'Angle between the axis and the line to the observer, for an unbeamed zone.',
          30,
        ),
        inert: 'A beamed zone moves along the axis, so its own viewing angle is used.',
      },
    },
    mayAbsorb: false,
    shines: true,
  },
  blr: {
    label: 'Line region',
    description: 'A thin spherical shell around the disk that re-emits part of its light.',
    usualName: 'BLR',
    parameters: {
      tau_BLR: covering,
      R_BLR: size('Radius', 'Radius of the shell.', 1e12, [1e9, 1e18]),
      T_BLR: temperature('Temperature of the Planck shape that stands for the lines.', 4e4, [3e3, 1e6]),
    },
    mayAbsorb: false,
    shines: false,
    needsDisk: true,
  },
  dt: {
    label: 'Dusty torus',
    description: 'A ring in the plane of the disk that re-emits part of its light.',
    usualName: 'DT',
    parameters: {
      tau_DT: covering,
      R_DT: size('Radius', 'Radius of the ring.', 1e15, [1e11, 1e19]),
      T_DT: temperature('Temperature of the dust.', 1e3, [30, 2e3]),
    },
    mayAbsorb: false,
    shines: true,
    needsDisk: true,
  },
  table: {
    label: 'Your own table',
    description: 'Isotropic light with a tabulated shape, scaled to the energy density U.',
    usualName: 'Table',
    parameters: { U, path },
    mayAbsorb: true,
    shines: false,
  },
  galaxy: {
    label: "The Galaxy's light",
    description:
      "Dust emission and starlight at the source's place, from its coordinates and distance. It has `l` and `b`, or `RA` and `Dec`.",
    usualName: 'Galaxy',
    parameters: {
      l: coordinate('Galactic longitude', -360, 360),
      b: coordinate('Galactic latitude', -90, 90),
      RA: coordinate('Right ascension (J2000)', 0, 360),
      Dec: coordinate('Declination (J2000)', -90, 90),
    },
    mayAbsorb: true,
    shines: false,
  },
} satisfies Record<string, FieldKind>;

export type FieldType = keyof typeof definitions;
export const FIELD_KINDS: Readonly<Record<FieldType, FieldKind>> = definitions;
export const FIELD_TYPES = Object.keys(definitions) as FieldType[];

export interface GreyBodyPreset {
  readonly name: string;
  readonly label: string;
  readonly parameters: { readonly T: Quantity; readonly U: Quantity };
}

/** The Galaxy's diffuse light near the Sun. The values are those of Naima's FIR and NIR (Zabalza 2015). */
export const GREY_BODY_PRESETS: readonly GreyBodyPreset[] = [
  { name: 'FIR', label: 'Galactic infrared (dust)', parameters: { T: 30, U: '0.5 eV/cm3' } },
  { name: 'NIR', label: 'Galactic optical (stars)', parameters: { T: 3000, U: '1 eV/cm3' } },
];
