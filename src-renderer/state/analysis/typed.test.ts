import { describe, expect, it } from 'vitest';
import { bowTieOutline } from '#core/tables/bow-tie.ts';
import { bandText } from '../../figure/spans.ts';
import { bowTieOf, emptyBowTieForm, formOf } from './bow-tie-form.ts';
import { dateRange, frequencyRange, phaseRange } from './typed.ts';

const KEV_HZ = 2.417989242e17;
const near = (value) => expect.toSatisfy((found) => Math.abs(found / value - 1) < 1e-7);

describe('typed ranges', () => {
  it('gives a bare end the unit of the other, or the one that is shown', () => {
    for (const text of ['1 to 3 keV', '1-3 keV', '3 keV – 1000 eV', '1e-3:3e-3 MeV'])
      expect(frequencyRange(text, 'Hz')).toEqual([near(KEV_HZ), near(3 * KEV_HZ)]);
    expect(frequencyRange('1 to 3', 'keV')).toEqual([near(KEV_HZ), near(3 * KEV_HZ)]);
    expect(() => frequencyRange('1 to 3')).toThrow('needs a unit');
  });

  it('keeps the order of phases', () => {
    expect(['0.9 to 0.45', '0.8-0.2', '0.3'].map(phaseRange)).toEqual([
      [0.9, 0.45],
      [0.8, 0.2],
      [0.3, 0.3],
    ]);
    expect(() => phaseRange('45 to 90')).toThrow('from 0 to 1');
  });

  it('reads MJDs, JDs and dates, and no bare year', () => {
    expect(dateRange('2000-01-01T12:00 to JD 2451546')).toEqual([51544.5, 51545.5]);
    expect(dateRange('54830-54835.5')).toEqual([54830, 54835.5]);
    expect(() => dateRange('2009')).toThrow('must be an MJD');
    expect(() => dateRange('2009-02-30')).toThrow('no date');
  });

  it('prints a band as it is typed', () => {
    for (const text of ['1 to 10 keV', '300 eV to 10 keV', '1.4 to 5 GHz'])
      expect(bandText(...frequencyRange(text))).toBe(text);
  });
});

describe('a typed bow-tie', () => {
  const typed = (fields) => bowTieOf({ ...emptyBowTieForm(), ...fields });
  const band = { band: '1 to 10 keV', flux: ['1e-11', '10%'], unit: 'erg cm⁻² s⁻¹', index: ['2', '0.1'] };
  const parabola = {
    shape: 'log-parabola',
    band: '0.1 to 10 TeV',
    reference: '1 TeV',
    flux: ['3e-11', '1e-12'],
    unit: 'cm⁻² s⁻¹ TeV⁻¹',
    index: ['2.5', '0.1'],
    curvature: ['0.25', '0.01'],
    logarithm: 'log10',
  };

  it('spreads a flux of index 2 evenly over its band', () => {
    expect(typed(band).flux.error).toEqual(near(1e-12));
    expect(bowTieOutline(typed(band)).mid[5]).toEqual(near(1e-11 / Math.LN10));
  });

  it('follows a published log-parabola in base ten', () => {
    const { mid } = bowTieOutline(typed(parabola));
    expect(mid.at(-1)).toEqual(near(3e-11 * 1.602176634 * 100 * 10 ** -2.75));
  });

  it('comes back from its form', () => {
    for (const tie of [band, parabola].map(typed))
      expect(bowTieOutline(bowTieOf(formOf(tie))).high).toEqual(bowTieOutline(tie).high.map(near));
  });

  it.each([
    [{ unit: '' }, 'choose its unit'],
    [{ flux: ['5.6e-12', '0.3'] }, 'power of ten'],
    [{ index: ['-2.1', '0.1'] }, 'minus sign'],
    [{ band: 'above 1 TeV' }, 'needs an upper end'],
    [{ band: '2 to 10' }, 'Band: needs a unit'],
  ])('refuses %j', (fields, cause) => expect(() => typed({ ...band, ...fields })).toThrow(cause));
});
