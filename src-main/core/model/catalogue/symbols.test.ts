import { expect, test } from 'vitest';
import { symbolLatex, symbolText } from './symbols.ts';

test.each([
  ['gamma_cut', false, 'γ_cut', '\\gamma_{\\mathrm{cut}}'],
  ['gamma_cut', true, 'E_cut', 'E_{\\mathrm{cut}}'],
  ['eta_B', false, 'η_B', '\\eta_{\\mathrm{B}}'],
  ['P_dot', false, 'Ṗ', '\\dot{P}'],
  ['E_BV', false, 'E_B−V', 'E_{\\mathrm{B-V}}'],
  ['my_own_ratio', false, 'my_own_ratio', '\\mathrm{my\\_own\\_ratio}'],
  ['constructor', false, 'constructor', '\\mathrm{constructor}'],
])('%s', (name, asEnergy, text, latex) => {
  expect([symbolText(name, asEnergy), symbolLatex(name, asEnergy)]).toEqual([text, latex]);
});
