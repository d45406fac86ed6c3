/** `galsed derive`: new quantities from the samples that a posterior wrote. */
import { InputError, located } from '#core/base/errors.ts';
import { derivedSheet } from '#core/export/posterior-sheets.ts';
import { formatOfPath, renderSheet } from '#core/export/sheet.ts';
import type { Derivation } from '#core/inference/analysis.ts';
import { openWholeFile, writeFileWhole } from '../../files/disk.ts';
import { derive } from '../../jobs/index.ts';
import { readChainFile } from '../chain-file.ts';
import type { ModelFlags } from '../flags.ts';
import { loadModel } from '../load-model.ts';
import { derivedJson, derivedText } from '../posterior-report.ts';
import { print, printJson, printNotes } from '../print.ts';
import { progressLine } from '../progress.ts';
import type { DeriveFlags } from '../sampling-flags.ts';

interface Flags extends ModelFlags, DeriveFlags {
  readonly from: string;
  readonly out?: string;
  readonly jobs?: number;
}

function bandOf(text: string): Derivation {
  const [from, to, ...rest] = text.split(':');
  if (to === undefined || rest.length > 0)
    throw new InputError('must be FROM:TO, as in 2keV:10keV', { address: '--flux-in' });
  return { band: [from, to] };
}

export const derivationsOf = ({ energyAbove = [], fluxIn = [], derive = [] }: DeriveFlags): Derivation[] => [
  ...energyAbove.map((each) => ({ energyAbove: each })),
  ...fluxIn.map(bandOf),
  ...derive.map((expression) => ({ expression })),
];

export function deriveFromChain(argument: string, flags: Flags): void {
  const { from, out, jobs: threads } = flags;
  const derivations = derivationsOf(flags);
  if (derivations.length === 0)
    throw new InputError('say what to derive, with --energy-above, --flux-in or --derive');
  const format = out === undefined ? undefined : formatOfPath(out);
  if (out !== undefined) openWholeFile(out).discard();
  const { model, notes, file } = loadModel(argument, flags);
  const samples = located({ file: from }, () => readChainFile(from, model));
  const { show: onProgress, clear } = progressLine();
  try {
    const { derived, warnings } = located({ file }, () =>
      derive(samples, derivations, { threads, onProgress }),
    );
    clear();
    if (out !== undefined && format)
      writeFileWhole(out, renderSheet(format, derivedSheet(model.name, derived)));
    printNotes(notes);
    if (flags.json) return printJson({ derived: derivedJson(derived), warnings });
    print(derivedText(derived), out === undefined ? '' : `Wrote ${out}`);
    printNotes(warnings, 'warning');
  } finally {
    clear();
  }
}
