/** Small catalogues in the layouts of the published ones. Their numbers are invented. */
const padded = (bytes, fill) =>
  Buffer.concat([bytes, Buffer.alloc((2880 - (bytes.length % 2880)) % 2880, fill)]);

function header(cards) {
  const text = (value) => (typeof value === 'string' ? `'${value}'` : value === true ? 'T' : value);
  const lines = Object.entries(cards).map(([key, value]) => `${key.padEnd(8)}= ${text(value)}`);
  return padded(Buffer.from([...lines, 'END'].map((line) => line.padEnd(80)).join('')), ' ');
}

/** A binary table. A key may end in its unit, as "Flux [cm-2 s-1]", and a cell is text, a number or numbers. */
export function table(rows, cards = {}) {
  const columns = Object.keys(rows[0]).map((key) => {
    const isText = typeof rows[0][key] === 'string';
    const cells = rows.map((row) => (isText ? (row[key] ?? '') : [row[key] ?? NaN].flat(2)));
    const count = Math.max(1, ...cells.map((cell) => cell.length));
    const bytes = cells.map((cell) =>
      isText
        ? Buffer.from(cell.padEnd(count))
        : Buffer.from(Float64Array.from({ length: count }, (_, i) => cell[i] ?? NaN).buffer).swap64(),
    );
    const [, name, unit] = /^(\w+)(?: \[(.*)\])?$/.exec(key);
    return { name, unit, form: `${count}${isText ? 'A' : 'D'}`, bytes };
  });
  const data = Buffer.concat(rows.flatMap((_, row) => columns.map(({ bytes }) => bytes[row])));
  const head = {
    XTENSION: 'BINTABLE',
    BITPIX: 8,
    NAXIS: 2,
    NAXIS1: data.length / rows.length,
    NAXIS2: rows.length,
  };
  Object.assign(head, { PCOUNT: 0, GCOUNT: 1, TFIELDS: columns.length });
  columns.forEach(({ name, unit, form }, i) =>
    Object.assign(
      head,
      { [`TTYPE${i + 1}`]: name, [`TFORM${i + 1}`]: form },
      unit && { [`TUNIT${i + 1}`]: unit },
    ),
  );
  return Buffer.concat([header({ ...head, ...cards }), padded(data, 0)]);
}

export const fitsFile = (...tables) =>
  Buffer.concat([header({ SIMPLE: true, BITPIX: 8, NAXIS: 0 }), ...tables]);

function fermiRow(Source_Name, RAJ2000, DEJ2000, more) {
  const photons = [2e-9, 4e-10, 0];
  return {
    Source_Name,
    RAJ2000,
    DEJ2000,
    'Flux_Band [ph cm-2 s-1]': photons,
    'Unc_Flux_Band [ph cm-2 s-1]': [-2e-10, 3e-10, NaN, 1e-10, NaN, 1e-11],
    Sqrt_TS_Band: [12, 0.8, 0],
    ...more,
  };
}

export function fourFgl(release = 2) {
  const row = (name, ra, dec, ASSOC1, ASSOC_TEV, CLASS1, more = {}) =>
    fermiRow(name, ra, dec, {
      'nuFnu_Band [erg cm-2 s-1]': [4e-12, 2e-12, 0],
      ...{ ASSOC1, ASSOC_TEV, CLASS1, DataRelease: 1, Flags: 0, Variability_Index: 5, ...more },
    });
  const bounds = (from, to, SysRel) => ({ 'LowerEnergy [MeV]': from, 'UpperEnergy [MeV]': to, SysRel });
  return fitsFile(
    table(
      [
        row('4FGL J2323.4+5849', 350.86, 58.82, 'Cas A', '', 'snr'),
        row('4FGL J0534.5+2201i', 83.633, 22.02, 'Crab Nebula', 'Crab', 'PWN'),
        row('4FGL J0534.5+2201s', 83.633, 22.02, 'Crab Nebula', 'Crab', 'PWN'),
        row('4FGL J0534.5+2200', 83.637, 22.015, 'PSR J0534+2200', 'Crab pulsar', 'PSR'),
        row('4FGL J1930.5+1853e', 292.63, 18.87, 'SNR G054.1+00.3', '', 'snr', {
          Flags: 20,
          Variability_Index: 50,
        }),
        row('4FGL J1200.0-0030', 180, -0.5, '', '', '', { DataRelease: release }),
      ],
      { 'DATE-OBS': '2008-08-04T15:43:36', 'DATE-END': '2018-08-02T19:13:14', VARMIN: 21.7 },
    ),
    table([bounds(1e3, 3e3, 0.05), bounds(1e3, 3e3, 0.05), bounds(3e3, 1e4, 0.05), bounds(1e4, 4e4, 0.1)], {
      EXTNAME: 'EnergyBounds',
    }),
  );
}

export function threeFhl() {
  const more = { 'nuFnu [erg/cm**2/s]': [4e-11, 2e-11, 0], ASSOC1: 'Cassiopeia A', CLASS: 'snr' };
  const bounds = (from, to) => ({ 'LowerEnergy [GeV]': from, 'UpperEnergy [GeV]': to });
  return fitsFile(
    table([fermiRow('3FHL J2323.4+5848', 350.85, 58.81, more)]),
    table([bounds(10, 40), bounds(40, 160), bounds(160, 640)], { EXTNAME: 'EnergyBounds' }),
  );
}

export function hgps() {
  const perTeV = (name, values) => ({ [`Flux_Points_${name} [cm-2 s-1 TeV-1]`]: values });
  const row = (Source_Name, Analysis_Reference, Identified_Object, Source_Class, RAJ2000) => ({
    ...{ Source_Name, Analysis_Reference, Identified_Object, Source_Class, RAJ2000, DEJ2000: -59 },
    'Flux_Points_Energy [TeV]': [1, 10, NaN],
    'Flux_Points_Energy_Min [TeV]': [0.5, NaN, NaN],
    'Flux_Points_Energy_Max [TeV]': [2, NaN, NaN],
    ...perTeV('Flux', [5e-12, -1e-15, NaN]),
    ...perTeV('Flux_Err_Lo', [4e-13, 2e-15, NaN]),
    ...perTeV('Flux_Err_Hi', [6e-13, 2e-15, NaN]),
    ...perTeV('Flux_UL', [6.2e-12, 3e-15, NaN]),
    Flux_Points_Flux_Is_UL: [0, 1, 0],
  });
  return fitsFile(
    table([
      row('HESS J1514-591', 'HGPS', 'MSH 15-52', 'PWN', 228.5),
      row('HESS J1600-590', 'EXTERN', 'PSR J1600-5900', 'PWN', 240),
    ]),
    table([{ Source_Name: 'HESS J1514-591', Association_Name: 'B1509-58' }]),
  );
}

export function lhaaso() {
  const part = (suffix, E0, N0, N0_ul) =>
    Object.fromEntries(
      Object.entries({ E0, N0, N0_err: N0 / 10, N0_ul, gamma: N0 && 2.5, gamma_err: N0 && 0.1 }).map(
        ([key, value]) => [key + suffix, value],
      ),
    );
  const row = (Source_Name, ASSO_Name, RAJ2000, Model_b, b) => ({
    ...{ Source_Name, ASSO_Name, RAJ2000, DECJ2000: 22, Model_a: ' KM2A', Model_b },
    ...part('', 50, 6e-16, NaN),
    ...b,
  });
  return fitsFile(
    table([
      row('1LHAASO J0534+2200u', 'Crab', 83.6, ' WCDA*', part('_b', 3, 2e-12, NaN)),
      row('1LHAASO J0700+2200', '', 105, ' WCDA', part('_b', 3, NaN, 3e-14)),
    ]),
  );
}

export function gammaCat() {
  const blank = (prefix, names) => Object.fromEntries(names.split(' ').map((name) => [prefix + name, NaN]));
  const base = {
    ...{
      common_name: '',
      other_names: '',
      classes: 'snr',
      reference_id: '2000Made..1A',
      sed_reference_id: '',
    },
    ...{ ra: 10, dec: 10, spec_type: 'none' },
    ...blank('sed_', 'e_ref e_min e_max dnde dnde_err dnde_errn dnde_errp dnde_ul'),
    ...blank('spec_', 'erange_min erange_max pl_norm pl_norm_err pl_index pl_index_err pl_e_ref'),
    ...blank('spec_pl2_', 'flux flux_err index index_err e_min e_max'),
  };
  return fitsFile(
    table([
      {
        ...{
          ...base,
          common_name: 'Vela Junior',
          other_names: 'RX J0852.0-4622,G266.2-1.2',
          ra: 133,
          dec: -46,
        },
        ...{
          sed_reference_id: '2001Made..2B',
          sed_e_ref: [1, 2, 4, 8],
          sed_dnde: [1e-11, 2e-12, -1e-14, NaN],
        },
        ...{ sed_dnde_err: [1e-12], sed_dnde_errn: [NaN, 1e-13, 2e-14], sed_dnde_errp: [NaN, 3e-13, 2e-14] },
        sed_dnde_ul: [NaN, NaN, 5e-14, 1e-14],
      },
      {
        ...{
          ...base,
          common_name: 'Cassiopeia A',
          ra: 350.85,
          dec: 58.81,
          spec_type: 'pl',
          spec_pl_e_ref: 2,
        },
        ...{ spec_pl_norm: 1e-12, spec_pl_norm_err: 1e-13, spec_pl_index: 2.7, spec_pl_index_err: 0.1 },
        ...{ spec_erange_min: 0.3, spec_erange_max: 7 },
      },
      {
        ...{ ...base, common_name: 'Above a threshold', spec_type: 'pl2', spec_pl2_e_min: 0.5 },
        ...{ spec_pl2_flux: 3e-12, spec_pl2_flux_err: 4e-13, spec_pl2_index: 2.2 },
      },
      { ...base, common_name: 'Geminga', ra: 98.48, dec: 17.77 },
    ]),
  );
}

export function threePc() {
  const row = (PSRJ, NAME, RAJD, DECJD, P1, P1corr, D3PC, FGLname, ASSOC) => ({
    ...{ PSRJ, NAME, RAJD, DECJD, P0: 0.033, P1, P1corr, D3PC, D3PCmeth: 'P', FGLname, ASSOC },
  });
  const eight = (value) => Array.from({ length: 8 }, () => value);
  return fitsFile(
    table([
      row(
        'J0534+2200',
        'B0531+21',
        83.633,
        22.0145,
        4.2e-13,
        '4.2e-13',
        '2.0',
        '4FGL J0534.5+2200',
        'SNR:PWN:Crab[a+69,b+70]',
      ),
      row('J0633+1746', 'J0633+1746', 98.476, 17.77, 5e-20, '2e-20', '<7.12', 'None', ''),
      row('J1000+1000', 'J1000+1000', 150, 10, -0, '<1e-22', '1.5', 'None', ''),
    ]),
    table([
      {
        ...{ Source_Name: '4FGL J0534.5+2200', RAJ2000: 83.6, DEJ2000: 22, Flux_Band: eight(1e-8) },
        ...{ Unc_Flux_Band: eight([-1e-9, 1e-9]), 'nuFnu_Band [cm-2 MeV s-1]': eight(1e-5) },
        Sqrt_TS_Band: [...eight(9).slice(1), 1.5],
      },
    ]),
  );
}
