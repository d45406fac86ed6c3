import { openWholeFile, writeFilesWhole } from '../../files/disk.ts';
import { formatOfPath, renderSheet } from '#core/export/sheet.ts';
import { fit, profile } from '../../jobs/index.ts';
import { fitSheet, profileSheet, residualSheet } from '#core/export/analysis-sheets.ts';
import type { FitOptions, ProfileOptions } from '#core/inference/analysis.ts';
import { bibtexOf } from '#core/export/bibtex.ts';
import { InputError, located } from '#core/base/errors.ts';
import type { Sheet } from '#core/export/requests.ts';
import { serializeModel } from '#core/model/write.ts';
import type { DataFlags } from '../analysis-flags.ts';
import { type Findings, findingsJson, findingsText, warningsOf } from '../fit-report.ts';
import type { ModelFlags } from '../flags.ts';
import { loadDataSets, readFraction } from '../load-data-sets.ts';
import { loadModel } from '../load-model.ts';
import { isModelPath } from '../paths.ts';
import { print, printJson, printNotes } from '../print.ts';
import { progressLine } from '../progress.ts';
import { SAMPLERS, type SamplingFlags } from '../sampling-flags.ts';
import { checkSamplingFlags, sample, samplingPaths } from './sample.ts';

interface FitFlags extends ModelFlags, DataFlags, SamplingFlags {
  readonly free?: readonly string[];
  readonly priors?: boolean;
  readonly out?: readonly string[];
  readonly residuals?: string;
  readonly profile?: string;
  readonly side?: ProfileOptions['side'];
  readonly confidence?: string;
  readonly curve?: string;
}

/** Flags that would do nothing without another. */
const NEEDS = {
  profile: ['side', 'confidence', 'curve'],
} as const;

const outputPaths = (flags: FitFlags): string[] =>
  [...(flags.out ?? []), flags.residuals, flags.curve, ...samplingPaths(flags)].filter(
    (path) => path !== undefined,
  );

const isSampled = (flags: FitFlags): boolean => SAMPLERS.some((flag) => flags[flag]);

const isBibPath = (path: string): boolean => /\.bib$/i.test(path);

/** Before the work, so that a long chain is not lost to a misspelt folder. */
function checkFlags(flags: FitFlags): void {
  checkSamplingFlags(flags);
  for (const [needed, dependents] of Object.entries(NEEDS))
    for (const flag of dependents)
      if (flags[flag] !== undefined && flags[needed as keyof typeof NEEDS] === undefined)
        throw new InputError(`--${flag} needs --${needed}`);
  const hasData = flags.data ?? flags.bowTie;
  if (!hasData && flags.residuals !== undefined) throw new InputError('--residuals needs --data');
  if (!hasData && !isSampled(flags))
    throw new InputError('a fit needs flux points: give them with --data FILE');
  for (const path of outputPaths(flags)) {
    if (!((isModelPath(path) || isBibPath(path)) && flags.out?.includes(path))) formatOfPath(path);
    openWholeFile(path).discard();
  }
}

function run(problem: FitOptions, flags: FitFlags): Findings {
  const { side, confidence: level } = flags;
  const { show: onProgress, clear } = progressLine();
  try {
    if (isSampled(flags)) {
      const sampled = sample(problem, flags, { onProgress });
      return { ...problem, fit: sampled.fit, sampled };
    }
    if (flags.profile === undefined) return { ...problem, fit: fit(problem, { onProgress }) };
    const confidence = located({ address: '--confidence' }, () =>
      level === undefined ? undefined : readFraction(level),
    );
    const result = profile({ ...problem, parameter: flags.profile, side, confidence }, { onProgress });
    return { ...problem, fit: result.fit, profile: result };
  } finally {
    clear();
  }
}

function writeOutputs(flags: FitFlags, { data, model, fit, profile, sampled }: Findings): void {
  writeFilesWhole((open) => {
    const write = (path: string | undefined, sheet: () => Sheet): void => {
      if (path !== undefined) open(path).write(renderSheet(formatOfPath(path), sheet()));
    };
    for (const path of flags.out ?? [])
      if (isModelPath(path)) open(path).write(serializeModel((fit ?? sampled)?.model ?? model));
      else if (isBibPath(path)) open(path).write(bibtexOf(fit?.model ?? model, data, sampled?.result));
      else if (sampled) write(path, sampled.sheet);
      else if (fit) write(path, () => fitSheet(fit, profile));
    if (fit) write(flags.residuals, () => residualSheet(fit, data));
    if (profile) write(flags.curve, () => profileSheet(profile));
    sampled?.writeFiles(open);
  });
}

export async function fitModel(argument: string, flags: FitFlags): Promise<void> {
  checkFlags(flags);
  const { model, notes, file } = loadModel(argument, flags);
  const { data, notes: dataNotes } = await loadDataSets(flags);
  const findings = located({ file }, () =>
    run({ model, data, free: flags.free, priors: flags.priors }, flags),
  );
  writeOutputs(flags, findings);
  printNotes([...notes, ...dataNotes]);
  if (flags.json) return printJson(findingsJson(findings));
  print(
    ...findingsText(findings),
    outputPaths(flags)
      .map((path) => `Wrote ${path}`)
      .join('\n'),
  );
  printNotes(warningsOf(findings), 'warning');
}
