import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readCatalogue, readSource } from './index.ts';
import { countedTwice } from './overlap.ts';
import { findInAll } from './search.ts';
import { readPosition } from './sky.ts';
import { fitsFile, fourFgl, gammaCat, hgps, lhaaso, table, threeFhl, threePc } from './testing/made-up.ts';

const [TEV, TEV_HZ] = [1.602176634, 2.417989242e26];
const source = (bytes, query) => readSource(readCatalogue(bytes), query);
/** To nine digits, however small it is. */
const about = (expected) => ({ asymmetricMatch: (value) => Math.abs(value / expected - 1) < 1e-9 });

describe('Fermi', () => {
  test('a band is an integral with its errors, and one with no lower error is a limit at 2σ', () => {
    const { points, title, citation } = source(gzipSync(fourFgl()), 'Cas A');
    expect([title, citation]).toEqual(['Cas A, 4FGL-DR2', expect.stringContaining('2005.11208')]);
    expect(points).toMatchObject([
      {
        ...{ nu_hz: about(Math.sqrt(3) * 1e-3 * TEV_HZ), nu_min_hz: about(1e-3 * TEV_HZ) },
        ...{ nufnu: about(4e-12), err_lo: about(4e-13), err_hi: about(6e-13), sys_hi: about(2e-13) },
        ...{ upper_limit: false, integral: { of: 'photons', value: 2e-9, to_nufnu: about(2e-3) } },
      },
      { nufnu: about(3e-12), err_lo: null, upper_limit: true, confidence: expect.closeTo(0.97725, 5) },
      // No flux at all: 2e-11 photons of a flat νF_ν between 10 and 40 GeV.
      { nufnu: about((2e-11 * TEV) / (1 / 0.01 - 1 / 0.04)), upper_limit: true, integral: { value: 2e-11 } },
    ]);
  });

  test('3FHL has its bands in GeV, and knows Cas A by its long name', () => {
    const { name, points } = source(threeFhl(), 'Cas A');
    expect([name, points[0].nu_hz]).toEqual(['3FHL J2323.4+5848', about(0.02 * TEV_HZ)]);
  });

  test('the bands that two catalogues share are told, in the coarser one', () => {
    const readings = [fourFgl(), threeFhl(), gammaCat()].map((bytes) => source(bytes, 'Cas A'));
    expect(countedTwice(readings)).toEqual([[2], [], []]);
    expect(countedTwice(['2201i', '2201s'].map((end) => source(fourFgl(), `4FGL J0534.5+${end}`)))).toEqual([
      [],
      [],
    ]);
  });

  test('the release, flags and variability are told', () => {
    expect([1, 4].map((release) => readCatalogue(fourFgl(release)).title)).toEqual(['4FGL', '4FGL-DR4']);
    expect(source(fourFgl(), 'G54.1+0.3').notes.join(' ')).toMatch(/varies.*flag 3, 5/);
    expect(source(fourFgl(), 'Cas A').notes.join(' ')).not.toMatch(/varies|flag|only a part/);
    expect(source(fourFgl(), 'J0534.5+2201i').notes.join(' ')).toMatch(/only a part.*Crab Nebula.*2201s/);
  });
});

test('HGPS takes the limit where its flag says so, at a level only where the survey measured it', () => {
  expect(source(hgps(), 'MSH 15–52').points).toMatchObject([
    {
      nufnu: about(5e-12 * TEV),
      err_lo: about(4e-13 * TEV),
      err_hi: about(6e-13 * TEV),
      nu_max_hz: about(2 * TEV_HZ),
    },
    { nufnu: about(3e-13 * TEV), upper_limit: true, confidence: expect.closeTo(0.97725, 5) },
  ]);
  const { points, title, notes } = source(hgps(), 'PSR J1600-5900');
  expect([points[1].confidence, title]).toEqual([undefined, 'HESS J1600-590, HGPS']);
  expect(notes.join(' ')).toContain('earlier paper');
  expect(source(hgps(), 'PSR B1509-58').notes.join(' ')).toContain('B1509-58, which may be another object');
});

test('1LHAASO gives a bow-tie for each detector that sees the source, and a limit for one that does not', () => {
  const { bowTies, points, notes } = source(lhaaso(), 'Crab');
  expect(points).toEqual([]);
  expect(bowTies).toMatchObject([
    {
      nu_min_hz: about(TEV_HZ),
      nu_max_hz: about(25 * TEV_HZ),
      flux: { of: 'nufnu', value: about(18e-12 * TEV) },
    },
    {
      nu_ref_hz: about(50 * TEV_HZ),
      flux: { error: about(15e-14 * TEV) },
      index: { value: 2.5, error: 0.1 },
    },
  ]);
  expect(notes.join(' ')).toContain('asterisk on its WCDA');
  expect(source(lhaaso(), 'J0700+2200')).toMatchObject({
    bowTies: [{ instrument: 'LHAASO KM2A' }],
    points: [{ nu_hz: about(3 * TEV_HZ), nufnu: about(27e-14 * TEV), upper_limit: true, confidence: 0.95 }],
  });
});

test("gamma-cat gives a paper's points, or else its power law, and cites the paper", () => {
  expect(source(gammaCat(), 'Vela Jr')).toMatchObject({
    citation: expect.stringContaining('2001Made..2B'),
    points: [
      { nufnu: about(1e-11 * TEV), err_lo: about(1e-12 * TEV), err_hi: about(1e-12 * TEV) },
      { err_lo: about(4e-13 * TEV), err_hi: about(12e-13 * TEV) },
      { nufnu: about(-16e-14 * TEV), upper_limit: false },
      { nufnu: about(64e-14 * TEV), upper_limit: true },
    ],
  });
  expect(source(gammaCat(), 'Cas A').bowTies).toMatchObject([
    { nu_max_hz: about(7 * TEV_HZ), flux: { of: 'nufnu', value: about(4e-12 * TEV) }, index: { value: 2.7 } },
  ]);
  expect(source(gammaCat(), 'above a threshold').bowTies).toEqual([
    {
      nu_min_hz: about(TEV_HZ / 2),
      flux: { of: 'photons', value: 3e-12, error: 4e-13 },
      index: { value: 2.2, error: 0 },
    },
  ]);
  expect(() => source(gammaCat(), 'Geminga')).toThrow('no points and no power law');
});

test('3PC gives the spin and the distance, and takes no limit for a value', () => {
  const crab = source(threePc(), 'B0531+21');
  expect(crab.pulsar).toEqual({ period_s: 0.033, period_derivative: 4.2e-13, distance_kpc: 2 });
  expect(crab.points.map(({ upper_limit }) => upper_limit).indexOf(true)).toBe(7);
  expect(crab.points[0].nufnu).toEqual(about(1e-11 * TEV));
  const far = source(threePc(), 'PSR J0633+1746');
  expect([far.pulsar, far.points]).toEqual([{ period_s: 0.033, period_derivative: 2e-20 }, []]);
  expect(far.notes.join(' ')).toContain('below 7.12 kpc');
  expect(source(threePc(), 'J1000+1000').pulsar).toEqual({ period_s: 0.033, distance_kpc: 1.5 });
});

describe('a search', () => {
  test.for([
    ...['4FGL J2323.4+5849', 'j2323.4+5849', 'CasA', 'cassiopeia  a', 'SNR Cas A', 'Cas-A'],
    ...['350.85 58.815', '350.85,+58.815', '23:23:26 +58:48:54', '23h23m26s+58d48m54s', '23 23.4 +58 49'],
    ...['l=111.73 b=−2.13', 'G111.7-2.1'],
  ])('for %s finds Cas A', (query) => {
    expect(source(fourFgl(), query).name).toBe('4FGL J2323.4+5849');
  });

  test('never guesses', () => {
    const refusal = (query) => expect(() => source(fourFgl(), query));
    refusal('Crab').toThrow(/2201i.*2201s/);
    refusal('83.633 22.02').toThrow('does not settle');
    refusal('Cas').toThrow('4FGL J2323.4+5849 (Cas A)');
    refusal('351.5 58.8').toThrow('0.33° away');
    refusal('Vela X').toThrow('has no source "Vela X"');
    refusal(' ').toThrow('has no source');
  });

  test('tells a pulsar from its nebula', () => {
    expect(source(fourFgl(), 'Crab pulsar').name).toBe('4FGL J0534.5+2200');
    expect(source(threePc(), 'Crab pulsar').name).toBe('PSR J0534+2200');
    expect(() => source(threePc(), 'Crab nebula')).toThrow('does not settle');
    expect(() => source(lhaaso(), 'Crab pulsar')).toThrow('does not settle');
  });

  test('in several catalogues also finds what lies there under another name', () => {
    const all = [threePc(), gammaCat(), fourFgl()].map((bytes) => readCatalogue(bytes).sources);
    expect(
      findInAll(all, 'Geminga').map(({ catalogue, source, sure }) => [catalogue, source.name, sure]),
    ).toEqual([
      [1, 'Geminga', true],
      [0, 'PSR J0633+1746', false],
    ]);
  });
});

test('a sign holds for all of a declination, and what is off the sky is no position', () => {
  expect(readPosition('12:00:00 -00:30:00')).toMatchObject({ ra_deg: 180, dec_deg: -0.5 });
  expect(
    ['10 95', '25:00:00 +10:00:00', '12:61:00 +10:00:00', '3C 58'].map(readPosition).filter(Boolean),
  ).toEqual([]);
});

test('other files are refused with the cause', () => {
  const older = fitsFile(table([{ Source_Name: '3FGL J0000.1+6545', RAJ2000: 0, DEJ2000: 65 }]));
  expect(() => readCatalogue(older, 'old.fit')).toThrow("old.fit: this is Fermi's catalogue 3FGL");
  expect(() => readCatalogue(fitsFile(table([{ e_ref: 1, dnde: 1 }])))).toThrow('not the FITS file of');
  expect(() => readCatalogue(fourFgl().subarray(0, -2 * 2880))).toThrow('EnergyBounds');
  const inJansky = Buffer.from(
    hgps().toString('latin1').replace("'cm-2 s-1 TeV-1'", "'Jy            '"),
    'latin1',
  );
  expect(() => source(inJansky, 'MSH 15-52')).toThrow('is in "Jy"');
});
