/** Light that belongs to the model and to no zone. */
import { EV_ERG } from '#core/base/constants.ts';
import type { Quantity } from '#core/base/units.ts';
import { defineParameter, type ParameterSpec, type Specs } from './spec.ts';

export interface LightKind {
  readonly label: string;
  readonly description: string;
  /** The name that new light of this type takes. */
  readonly usualName: string;
  readonly parameters: Specs;
}

const type = 'other_light';

const energy = (
  label: string,
  description: string,
  initial: Quantity,
  more: Partial<ParameterSpec>,
): ParameterSpec =>
  defineParameter({
    label,
    description,
    type,
    dimension: 'energy',
    initial,
    usual: [1e-6 * EV_ERG, 1e15 * EV_ERG],
    frozen: true,
    ...more,
  });
const number = (
  label: string,
  description: string,
  initial: number,
  more: Partial<ParameterSpec>,
): ParameterSpec =>
  defineParameter({
    label,
    description,
    type,
    dimension: 'none',
    initial,
    scale: 'linear',
    usual: [0, 4],
    ...more,
  });
const temperature = (initial: number, usual: readonly [number, number]): ParameterSpec =>
  defineParameter({
    label: 'Temperature',
    description: 'Temperature of what shines.',
    type,
    dimension: 'temperature',
    initial,
    aboveMin: true,
    usual,
  });

const F_0 = defineParameter({
  label: 'Flux',
  description: 'νF_ν at E_0, before the cut-off and the foreground.',
  type,
  dimension: 'flux',
  initial: 1e-11,
  usual: [1e-16, 1e-6],
});
const E_0 = energy('Reference energy', 'Photon energy at which F_0 holds.', '1 GeV', { aboveMin: true });
const index = number('Photon index', 'dN/dE goes as E^−index at E_0.', 2, { min: -10, max: 10 });
const E_min = energy('Lowest energy', 'Photon energy below which there is no light.', 0, {});

/** The ids are saved in users' files: never rename one. */
const definitions = {
  powerlaw: {
    label: 'Power law with a cut-off',
    description: 'νF_ν = F_0 (E/E_0)^(2 − index) exp[−(E/E_cut)^beta]: a pulsar, or a corona.',
    usualName: 'PowerLaw',
    parameters: {
      F_0,
      E_0,
      index,
      E_cut: energy('Cut-off', 'Photon energy of the cut-off.', 'inf', {
        aboveMin: true,
        mayBeInfinite: true,
      }),
      beta: number('Cut-off sharpness', 'Power of E in the cut-off.', 1, {
        aboveMin: true,
        max: 100,
        usual: [0.2, 4],
        frozen: true,
        inert: 'It does nothing without a cut-off.',
      }),
      E_min,
    },
  },
  logparabola: {
    label: 'Log-parabola',
    description: 'νF_ν = F_0 (E/E_0)^(2 − index − curvature × ln(E/E_0)).',
    usualName: 'LogParabola',
    parameters: {
      F_0,
      E_0,
      index,
      curvature: number('Curvature', 'As in the Fermi catalogues, with a natural logarithm.', 0.1, {
        max: 10,
        usual: [0, 1],
      }),
      E_min,
    },
  },
  blackbody: {
    label: 'Black body',
    description: "A Planck spectrum at the source's distance: a star, a neutron star's surface, or dust.",
    usualName: 'BlackBody',
    parameters: {
      T: temperature(1e4, [10, 1e8]),
      L: defineParameter({
        label: 'Luminosity',
        description: 'Luminosity at all frequencies.',
        type,
        dimension: 'power',
        initial: 1e36,
        usual: [1e28, 1e41],
      }),
    },
  },
  bremsstrahlung: {
    label: 'Thermal bremsstrahlung',
    description: "Thin, hot, ionised gas at the source's distance, without its lines.",
    usualName: 'HotGas',
    parameters: {
      T: temperature(1e7, [1e4, 1e9]),
      EM: defineParameter({
        label: 'Emission measure',
        description: '∫ n_e n_i dV.',
        type,
        dimension: 'density',
        initial: 1e57,
        usual: [1e50, 1e62],
      }),
    },
  },
  table: {
    label: 'Your own table',
    description: 'Rows of observed ν in Hz and νF_ν in erg cm⁻² s⁻¹, joined by power laws and zero outside.',
    usualName: 'Table',
    parameters: {
      scale: number('Scale', 'Multiplies the table.', 1, { scale: 'log', usual: [0.01, 100], frozen: true }),
    },
  },
} satisfies Record<string, LightKind>;

export type LightType = keyof typeof definitions;
export const LIGHT_KINDS: Readonly<Record<LightType, LightKind>> = definitions;
export const LIGHT_TYPES = Object.keys(definitions) as LightType[];
