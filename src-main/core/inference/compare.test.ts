import { expect, test } from 'vitest';
import { compareEvidence, compareFits } from './compare.ts';

const fitted = (name: string, chi2: number, freeCount: number, dataKey = 'same') => ({
  name,
  chi2,
  freeCount,
  dataKey,
  pointCount: 100,
  dof: 100 - freeCount,
  aic: chi2 + 2 * freeCount,
  bic: chi2 + freeCount * Math.log(100),
});
const leptonic = fitted('leptonic', 100, 3);

test.each([
  [100.5, 3, 'do not tell the two models apart'],
  [104, 3, 'some preference for "leptonic"'],
  [85, 3, 'a very strong preference for "hadronic"'],
  [93, 5, 'AIC favours "hadronic" and BIC "leptonic"'],
  [96, 5, 'BIC favours "leptonic", but AIC does not'],
])('χ² of %d with %d parameters', (chi2, freeCount, verdict) => {
  const { deltaAic, sentence } = compareFits(leptonic, fitted('hadronic', chi2, freeCount));
  expect(deltaAic).toBe(chi2 + 2 * freeCount - 106);
  expect(sentence).toContain(verdict);
  expect(sentence).toContain('does not show that either is true');
});

test('it says when neither model fits', () => {
  expect(compareFits(fitted('a', 300, 3), fitted('b', 400, 3)).sentence).toContain(
    'neither describes the data',
  );
});

test('fits to other data are not compared', () => {
  expect(compareFits(leptonic, fitted('hadronic', 50, 3, 'other'))).toMatchObject({
    sameData: false,
    deltaAic: null,
    deltaBic: null,
  });
});

test('a Bayes factor is the ratio of two evidences, on the same data, and names the priors', () => {
  const run = (name: string, logEvidence: number, dataKey = 'a') =>
    ({ name, evidence: { logEvidence, error: 0.03 }, fit: { chi2: 20, dof: 20, dataKey } }) as never;
  expect(compareEvidence(run('electrons', -30), run('protons', -34))).toEqual({
    logBayesFactor: -4,
    error: expect.closeTo(0.0424, 4),
    sentence: expect.stringMatching(
      /"electrons" over "protons" is 55 .*a strong preference.*depends on the priors/,
    ),
  });
  expect(compareEvidence(run('a', -30), run('b', -29.5)).sentence).toContain(
    'do not tell the two models apart',
  );
  expect(compareEvidence(run('a', -30), run('b', -20, 'other')).logBayesFactor).toBeNull();
});
