import { expect, test } from 'vitest';
import { suggestion } from './errors.ts';

test.for([
  ['R', ['DL_cm', 'nebula.R', 'nebula.B'], 'did you mean "nebula.R"?'],
  ['jet.L_Sync', ['jet.U_Synch', 'jet.L_Sync_rf'], 'did you mean "jet.L_Sync_rf"?'],
  ['r', ['R', 'r_in'], 'did you mean "R"?'],
  ['gmxa', ['gmin', 'gmax'], 'did you mean "gmax"?'],
  ['colour', ['gmin', 'gmax'], 'choose from gmin, gmax'],
])('the suggestion for %s', ([word, known, expected]) => {
  expect(suggestion(word, known)).toBe(expected);
});
