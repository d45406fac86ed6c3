import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseModel } from '#core/model/read.ts';
import { parameterText } from './parameter-text.ts';
import { plainText } from './text.ts';

const model = parseModel(readFileSync('resources/data/simulated-remnant-hadronic.galsed', 'utf8'));

test.for([
  ['shell.B', 'uG', 'B (µG)'],
  ['shell.protons.gamma_cut', 'TeV', 'Ecut, protons (TeV)'],
  ['shell.electrons.p', '', 'p, electrons'],
  ['flux_scale@VERITAS', '', 'flux scale, VERITAS'],
])('%s in %j is labelled %s', ([address, unit, label]) => {
  expect(plainText(parameterText(model, address, unit))).toBe(label);
});
