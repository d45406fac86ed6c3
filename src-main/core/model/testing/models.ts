import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseModel } from '../read.ts';

export const exampleText = (name) =>
  readFileSync(join(import.meta.dirname, `../../../../resources/examples/${name}.galsed`), 'utf8');
export const exampleModel = (name) => parseModel(exampleText(name));

/** A small model in the file's form, for a test to spoil or extend. */
export const nebulaDocument = () => ({
  format: 'galsed-model',
  version: 1,
  name: 'test',
  parameters: { DL_cm: '2 kpc' },
  zones: [
    {
      name: 'nebula',
      parameters: { R: '2 pc', B: '100 uG' },
      emitters: [{ name: 'electrons', distribution: 'plc', parameters: { gmin: 10, gmax: 1e8, N: 1e-8 } }],
      fields: [{ name: 'CMB', type: 'cmb' }],
    },
  ],
});

/** Text that means something to HTML, a spreadsheet, LaTeX, YAML and a shell. */
export const HOSTILE =
  '=cmd|"/c calc"!A1, <b>&</b> $(touch x) `y` \'z\' 50% \\input{a_b} #1 ~^ {k: [v]}\nline';
