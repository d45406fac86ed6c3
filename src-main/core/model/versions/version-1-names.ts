/** The names and defaults of version 1, as it was released. Never edit this file. */

export interface Entry {
  readonly value: number | string;
  readonly frozen: boolean;
  readonly log: boolean;
}
export type Entries = Readonly<Record<string, Entry>>;

interface FieldEntry {
  /** Of a field that is given none. */
  readonly name: string;
  /** Its own light is a component. */
  readonly shines: boolean;
  readonly parameters: Entries;
}

const LINEAR = false;
const free = (value: Entry['value'], log = true): Entry => ({ value, frozen: false, log });
const frozen = (value: Entry['value'], log = true): Entry => ({ value, frozen: true, log });

export const VARIABLE = free(1, LINEAR);

export const MODEL: Entries = { DL_cm: free('3 kpc') };

export const ZONE: Entries = {
  R: free(5e15),
  R_in: free(0),
  B: free(0.1),
  NH_cold_to_rel_e: frozen(0.1),
  NH_pp: free(1),
  beam_obj: free(10),
  BulkFactor: free(10),
  theta: free(0.1, LINEAR),
  R_H: frozen(1e17),
};

export const EMITTER: Entries = {
  gmin: free(2),
  gmax: free(1e6),
  N: free(100),
  W: free(1e48),
  L_inj: free(1e36),
  age: frozen('inf'),
  T_esc: frozen('inf'),
  nuclear_factor: frozen(1, LINEAR),
};

export const SHAPES: Readonly<Record<string, Entries>> = {
  pl: { p: free(2, LINEAR) },
  plc: { p: free(2, LINEAR), gamma_cut: free(1e4) },
  superexp: { p: free(2, LINEAR), gamma_cut: free(1e4), a: free(1, LINEAR) },
  bkn: { p: free(2.5, LINEAR), p_1: free(3.5, LINEAR), gamma_break: free(1e4) },
  bknc: {
    p: free(2.5, LINEAR),
    p_1: free(3.5, LINEAR),
    gamma_break: free(1e4),
    gamma_cut: free(1e5),
    beta: free(1, LINEAR),
  },
  lp: { s: free(2, LINEAR), r: free(0.4, LINEAR), gamma0_log_parab: free(1e4) },
  lppl: { s: free(2, LINEAR), r: free(0.4, LINEAR), gamma0_log_parab: free(1e4) },
  lpep: { r: free(0.4, LINEAR), gamma_p: free(1e4) },
  table: {},
};

export const FIELDS: Readonly<Record<string, FieldEntry>> = {
  cmb: { name: 'CMB', shines: false, parameters: {} },
  greybody: {
    name: 'FIR',
    shines: false,
    parameters: { T: frozen(30), U: frozen('0.5 eV/cm3'), path: frozen('1 kpc') },
  },
  star: {
    name: 'Star',
    shines: true,
    parameters: {
      T_Star: frozen(3e4),
      L_Star: frozen(1e38),
      d_Star: frozen('1 au'),
      theta_Star: frozen(90, LINEAR),
    },
  },
  disk: {
    name: 'Disk',
    shines: true,
    parameters: {
      L_Disk: frozen(1e38),
      T_Disk: frozen(1e7),
      R_Disk_in: frozen(1e7),
      R_Disk_out: frozen(1e11),
      theta_Disk: frozen(30, LINEAR),
    },
  },
  blr: {
    name: 'BLR',
    shines: false,
    parameters: { tau_BLR: frozen(0.1, LINEAR), R_BLR: frozen(1e12), T_BLR: frozen(4e4) },
  },
  dt: {
    name: 'DT',
    shines: true,
    parameters: { tau_DT: frozen(0.1, LINEAR), R_DT: frozen(1e15), T_DT: frozen(1000) },
  },
  table: { name: 'Table', shines: false, parameters: { U: frozen('0.5 eV/cm3'), path: frozen('1 kpc') } },
};

export const PROTON_COMPONENTS = {
  PP_gamma: 'on',
  PP_neutrino_tot: 'on',
  PP_neutrino_mu: 'on',
  PP_neutrino_e: 'on',
  PP_neutrino_earth_e: 'off',
  PP_neutrino_earth_mu: 'off',
  PP_neutrino_earth_tau: 'off',
};

export const SETTINGS = { accuracy: 'standard', nu_min: 1e6, nu_max: 1e30, points: 500 };

const STANDING_FIELDS = ['Disk', 'BLR', 'DT', 'CMB'];
const PROCESSES = ['Sync', 'SSC', 'pp_gamma', ...STANDING_FIELDS.map((name) => `EC_${name}`)];

/** The report rows and components that every zone could have. No later version adds to what users may not name. */
export const RESERVED_NAMES: ReadonlySet<string> = new Set([
  ...['BulkLorentzFactor', 'NH_cold_to_rel_e', 'Sync', 'SSC', 'Bremss_ep', 'Bremss_ee'],
  ...Object.keys(PROTON_COMPONENTS),
  ...['e', 'p', 'p_cold', 'p_target', 'B'].map((name) => `U_${name}`),
  ...['Synch', ...STANDING_FIELDS].flatMap((name) => [`U_${name}`, `U_${name}_DRF`]),
  ...PROCESSES.flatMap((name) => [`L_${name}`, `L_${name}_rf`, `jet_L_${name}`]),
  ...['rad', 'e', 'p', 'p_cold', 'B', 'kin', 'tot'].map((name) => `jet_L_${name}`),
]);
