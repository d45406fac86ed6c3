import { expect, test } from 'vitest';
import { readFluxPoints } from '#core/tables/flux/read.ts';
import { answerFields, withAnswer } from './import-form.ts';

const shown = (text, answers = {}) =>
  Object.fromEntries(
    answerFields(readFluxPoints(text, answers), answers, []).map(({ key, value, hint }) => [
      key,
      hint ? `${value}?${hint}` : value,
    ]),
  );

test('a suggestion is offered, and is no value until it is taken', () => {
  const plot = 'READ SERR 2\n1 2e-3 1e-4\n2 3e-3 1e-4\n';
  expect(shown(plot)).toEqual({ xUnit: '?keV', yUnit: '?keV cm-2 s-1', log: 'none' });
  expect(shown(plot, withAnswer({}, 'xUnit', 'GeV'))).toMatchObject({ xUnit: 'GeV', yUnit: '?keV cm-2 s-1' });
});

test('a light curve shows its band, and no unit of frequency', () => {
  expect(shown('# 2-10 keV\nmjd flux[erg/cm2/s]\n55000 1e-12\n')).toEqual({
    yUnit: 'erg/cm2/s',
    band: '2-10 keV',
    integrated: 'true',
    log: 'none',
  });
});

test('an empty text takes an answer back, and another table takes all back', () => {
  expect(withAnswer({ xUnit: 'GHz', yUnit: 'Jy' }, 'xUnit', ' ')).toEqual({ yUnit: 'Jy' });
  expect(withAnswer({ xUnit: 'GHz' }, 'table', '2')).toEqual({ table: '2' });
});
