import { openWholeFile, type WholeFile, writeFilesWhole } from '../../files/disk.ts';
import { formatOfPath, renderSheet, sheetWriter } from '#core/export/sheet.ts';
import { fit, posterior, profile } from '../../jobs/index.ts';
import {
  bandsSheet,
  chainHead,
  chainRows,
  fitSheet,
  posteriorSheet,
  profileSheet,
  residualSheet,
} from '#core/export/analysis-sheets.ts';
import type { FitOptions, PosteriorResult, ProfileOptions } from '#core/inference/analysis.ts';
import { InputError, located } from '#core/base/errors.ts';
import type { Sheet } from '#core/export/requests.ts';
import { serializeModel } from '#core/model/write.ts';
import { parseQuantity } from '#core/base/units.ts';
import type { DataFlags } from '../analysis-flags.ts';
import { checkpointFile } from '../checkpoint-file.ts';
import { type Findings, findingsJson, findingsText, warningsOf } from '../fit-report.ts';
import type { ModelFlags } from '../flags.ts';
import { loadDataSets, readFraction } from '../load-data-sets.ts';
import { loadModel } from '../load-model.ts';
import { isModelPath } from '../paths.ts';
import { print, printJson, printNotes } from '../print.ts';
import { progressLine } from '../progress.ts';

interface FitFlags extends ModelFlags, DataFlags {
  readonly free?: readonly string[];
  readonly out?: readonly string[];
  readonly residuals?: string;
  readonly profile?: string;
  readonly side?: ProfileOptions['side'];
  readonly confidence?: string;
  readonly curve?: string;
  readonly mcmc?: boolean;
  readonly walkers?: number;
  readonly steps?: number;
  readonly seed?: number;
  readonly burn?: number;
  readonly threshold?: string;
  readonly chain?: string;
  readonly bands?: string;
  readonly checkpoint?: string;
  readonly jobs?: number;
}

/** Flags that would do nothing without another. */
const NEEDS = {
  mcmc: ['walkers', 'steps', 'burn', 'threshold', 'chain', 'bands', 'checkpoint'],
  profile: ['side', 'confidence', 'curve'],
  data: ['residuals'],
} as const;

const outputPaths = ({ out = [], residuals, curve, chain, bands }: FitFlags): string[] =>
  [...out, residuals, curve, chain, bands].filter((path) => path !== undefined);

/** Before the work, so that a long chain is not lost to a misspelt folder. */
function checkFlags(flags: FitFlags): void {
  for (const [needed, dependents] of Object.entries(NEEDS))
    for (const flag of dependents)
      if (flags[flag] !== undefined && flags[needed as keyof typeof NEEDS] === undefined)
        throw new InputError(`--${flag} needs --${needed}`);
  if (!flags.data && !flags.mcmc) throw new InputError('a fit needs flux points: give them with --data FILE');
  for (const path of outputPaths(flags)) {
    if (!(isModelPath(path) && flags.out?.includes(path))) formatOfPath(path);
    openWholeFile(path).discard();
  }
}

function run(problem: FitOptions, flags: FitFlags): Findings {
  const { walkers, steps, seed, burn, side, threshold, confidence: level } = flags;
  const { show: onProgress, clear } = progressLine();
  try {
    if (flags.mcmc) {
      const thresholdErg = located({ address: '--threshold' }, () =>
        threshold === undefined ? undefined : parseQuantity(threshold, { dimension: 'energy' }).value,
      );
      const saved = flags.checkpoint === undefined ? {} : checkpointFile(flags.checkpoint);
      const options = { ...problem, walkers, steps, seed, burn, thresholdErg };
      const result = posterior(options, { threads: flags.jobs, onProgress, ...saved });
      return { ...problem, fit: result.fit, posterior: result };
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

function writeChain(file: WholeFile, path: string, result: PosteriorResult): void {
  const { start, row, end } = sheetWriter(formatOfPath(path), chainHead(result));
  let text = start;
  for (const cells of chainRows(result)) {
    text += row(cells);
    if (text.length < 1 << 16) continue;
    file.write(text);
    text = '';
  }
  file.write(text + end);
}

function writeOutputs(flags: FitFlags, { data, model, fit, profile, posterior }: Findings): void {
  writeFilesWhole((open) => {
    const write = (path: string | undefined, sheet: () => Sheet): void => {
      if (path !== undefined) open(path).write(renderSheet(formatOfPath(path), sheet()));
    };
    for (const path of flags.out ?? [])
      if (isModelPath(path)) open(path).write(serializeModel((fit ?? posterior)?.model ?? model));
      else if (posterior) write(path, () => posteriorSheet(posterior));
      else if (fit) write(path, () => fitSheet(fit));
    if (fit) write(flags.residuals, () => residualSheet(fit, data));
    if (profile) write(flags.curve, () => profileSheet(profile));
    if (posterior) write(flags.bands, () => bandsSheet(posterior));
    if (posterior && flags.chain !== undefined) writeChain(open(flags.chain), flags.chain, posterior);
  });
}

export async function fitModel(argument: string, flags: FitFlags): Promise<void> {
  checkFlags(flags);
  const { model, notes, file } = loadModel(argument, flags);
  const { data, notes: dataNotes } = await loadDataSets(flags);
  const findings = located({ file }, () => run({ model, data, free: flags.free }, flags));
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
