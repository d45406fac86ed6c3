/** The variables that choices add to a model, so that a fit has something to vary where a link stands. */
import type { Quantity } from '#core/base/units.ts';

export interface ChoiceVariable {
  /** It also marks the variable as a choice's, which goes when no link reads it any more. */
  readonly label: string;
  readonly value: Quantity;
  readonly min?: Quantity;
  readonly max?: Quantity;
  readonly frozen?: boolean;
}

export const CHOICE_VARIABLES = {
  P_birth: { label: 'Period at birth', value: '20 ms', frozen: true },
  eta_e: { label: "Electrons' share of the wind", value: 0.9, min: 1e-3, max: 1 },
  eta_p: { label: "Protons' share of the wind", value: 0.05, min: 1e-4, max: 1 },
  xi_e: { label: "Electrons' share of the shock", value: 1e-3, min: 1e-7, max: 0.1 },
  xi_p: { label: "Protons' share of the shock", value: 0.1, min: 1e-4, max: 0.5 },
  xi_B: { label: "Field's share of the ram pressure", value: 1e-3, min: 1e-6, max: 0.3 },
  f_pot: { label: 'Share of the potential', value: 0.75, min: 0.01, max: 3 },
  f_size: { label: 'Gyroradius over R', value: 0.01, min: 1e-6, max: 1 },
  eta_acc: { label: 'Slowness of acceleration', value: 10, min: 1, max: 1e4 },
  k_Bohm: { label: "Multiple of Bohm's D", value: 1, min: 0.01, max: 1e4, frozen: true },
  f_R: { label: 'R over the separation', value: 0.1, min: 1e-3, max: 1, frozen: true },
  B_a: { label: 'Field at separation a', value: '0.5 G', min: '1e-3 G', max: '100 G' },
  t_a: { label: 'Adiabatic time at separation a', value: '100 s', min: '1 s', max: '1e7 s' },
  L_a: { label: 'Power at separation a', value: '1e36 erg/s', min: '1e31 erg/s', max: '1e39 erg/s' },
  M_star: { label: 'Mass of the star', value: '23 Msun', min: '0.1 Msun', max: '150 Msun', frozen: true },
  M_co: {
    label: 'Mass of the compact object',
    value: '1.4 Msun',
    min: '1 Msun',
    max: '50 Msun',
    frozen: true,
  },
} satisfies Record<string, ChoiceVariable>;

export type VariableName = keyof typeof CHOICE_VARIABLES;

const LABELS = new Set<string | undefined>(Object.values(CHOICE_VARIABLES).map(({ label }) => label));
export const madeByChoice = ({ label }: { readonly label?: string }): boolean => LABELS.has(label);
