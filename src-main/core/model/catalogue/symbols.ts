/** The symbols that papers use for the parameters and outputs. */
export interface ParameterSymbol {
  readonly base: string;
  readonly sub?: string;
}

/** "γ_cut" is γ with the subscript "cut". */
const SYMBOLS: Readonly<Record<string, string>> = {
  DL_cm: 'd',
  R: 'R',
  R_in: 'R_in',
  B: 'B',
  NH_cold_to_rel_e: 'ξ_cold',
  NH_pp: 'n_H',
  beam_obj: 'δ',
  BulkFactor: 'Γ',
  theta: 'θ',
  R_H: 'z',
  gmin: 'γ_min',
  gmax: 'γ_max',
  gamma_cut: 'γ_cut',
  gamma_break: 'γ_br',
  gamma0_log_parab: 'γ_0',
  gamma_p: 'γ_pk',
  p_1: 'p_1',
  beta: 'β',
  age: 't_age',
  T_esc: 't_esc',
  T_ad: 't_ad',
  nuclear_factor: 'ε_N',
  delta_D: 'δ_D',
  r_source: 'r',
  path: 'ℓ',
  P_spin: 'P',
  P_dot: 'Ṗ',
  n_brake: 'n',
  I_ns: 'I',
  P_orb: 'P_orb',
  omega: 'ω',
  incl: 'i',
  T0: 'T_0',
  phase: 'φ',
  phase_peri: 'φ_per',
  separation: 'd_sep',
  E_BV: 'E_B−V',
  R_Disk_in: 'R_in',
  R_Disk_out: 'R_out',
  EM: 'EM',
  R_H_end: 'z_end',
  theta_open: 'θ_open',
  index: 'Γ',
  curvature: 'β',
  RA: 'α',
  Dec: 'δ',
  jet_separation: 'd_jet',
  jet_theta: 'θ_jet',
  counterjet_theta: 'θ_cj',
};

const GREEK: Readonly<Record<string, string>> = {
  alpha: 'α',
  beta: 'β',
  gamma: 'γ',
  delta: 'δ',
  epsilon: 'ε',
  eta: 'η',
  theta: 'θ',
  kappa: 'κ',
  nu: 'ν',
  xi: 'ξ',
  sigma: 'σ',
  tau: 'τ',
  phi: 'φ',
  omega: 'ω',
  Gamma: 'Γ',
  ell: 'ℓ',
};

/**
 * From the table, or from a name that is a letter or a Greek letter's name, with or without a subscript: `eta_B`, `L_inj`.
 * With `asEnergy`, a Lorentz factor that is shown as an energy is E.
 */
export function symbolOf(name: string, asEnergy = false): ParameterSymbol | undefined {
  const listed = Object.hasOwn(SYMBOLS, name);
  const [first, sub, ...more] = (listed ? SYMBOLS[name] : name).split('_');
  const base = Object.hasOwn(GREEK, first) ? GREEK[first] : first;
  if (!listed && (base.length !== 1 || more.length > 0 || sub === '')) return undefined;
  return { base: asEnergy && base === 'γ' ? 'E' : base, ...(sub && { sub }) };
}

/** For plain text: γ_cut. A name with no symbol stays as it is. */
export function symbolText(name: string, asEnergy = false): string {
  const symbol = symbolOf(name, asEnergy);
  return symbol ? [symbol.base, symbol.sub].filter(Boolean).join('_') : name;
}

const COMMANDS = new Map<string, string>([
  ...Object.entries(GREEK).map(([name, letter]): [string, string] => [letter, `\\${name}`]),
  ['Ṗ', '\\dot{P}'],
  ['EM', '\\mathrm{EM}'],
]);

/** For math mode, without the dollars. */
export function symbolLatex(name: string, asEnergy = false): string {
  const symbol = symbolOf(name, asEnergy);
  if (!symbol) return `\\mathrm{${name.replaceAll('_', '\\_')}}`;
  const base = COMMANDS.get(symbol.base) ?? symbol.base;
  return symbol.sub ? `${base}_{\\mathrm{${symbol.sub.replace('−', '-')}}}` : base;
}
