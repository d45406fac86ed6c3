/** The part of `galsed fit` that samples a posterior. */
import { InputError, located } from '#core/base/errors.ts';
import { parseQuantity } from '#core/base/units.ts';
import { bandsSheet, chainHead, chainRows, posteriorSheet } from '#core/export/posterior-sheets.ts';
import { formatOfPath, renderSheet, sheetWriter } from '#core/export/sheet.ts';
import type { FitOptions, PosteriorResult } from '#core/inference/analysis.ts';
import type { WholeFile } from '../../files/disk.ts';
import { type Monitor, posterior } from '../../jobs/index.ts';
import { checkpointFile } from '../checkpoint-file.ts';
import type { Sampled } from '../fit-report.ts';
import { posteriorJson, posteriorParametersJson, posteriorText } from '../posterior-report.ts';
import { SAMPLERS, type SamplingFlags } from '../sampling-flags.ts';
import { derivationsOf } from './derive.ts';

/** Flags that would do nothing without a sampler, and the samplers that read them. */
const NEEDS = [
  [['walkers', 'steps', 'burn'], ['mcmc']],
  [['livePoints'], ['nested']],
  [['threshold', 'chain', 'bands', 'checkpoint', 'energyAbove', 'fluxIn', 'derive'], SAMPLERS],
] as const;

export function checkSamplingFlags(flags: SamplingFlags): void {
  for (const [dependents, samplers] of NEEDS)
    for (const flag of dependents)
      if (flags[flag] !== undefined && !samplers.some((sampler) => flags[sampler]))
        throw new InputError(
          `--${flag.replace(/[A-Z]/, '-$&').toLowerCase()} needs --${samplers.join(' or --')}`,
        );
}

/** The tables that the flags ask for. */
export const samplingPaths = ({ chain, bands }: SamplingFlags): string[] =>
  [chain, bands].filter((path) => path !== undefined);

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

export function sample(problem: FitOptions, flags: SamplingFlags, { onProgress }: Monitor): Sampled {
  const { walkers, steps, livePoints, seed, burn, threshold, chain, bands } = flags;
  const thresholdErg = located({ address: '--threshold' }, () =>
    threshold === undefined ? undefined : parseQuantity(threshold, { dimension: 'energy' }).value,
  );
  const saved = flags.checkpoint === undefined ? {} : checkpointFile(flags.checkpoint);
  const [method, derive] = [flags.nested ? 'nested' : 'mcmc', derivationsOf(flags)] as const;
  const options = { ...problem, method, walkers, steps, livePoints, seed, burn, thresholdErg, derive };
  const result = posterior(options, {
    threads: flags.jobs,
    bands: bands !== undefined,
    onProgress,
    ...saved,
  });
  return {
    result,
    fit: result.fit,
    model: result.model,
    warnings: result.warnings,
    text: posteriorText(problem.model, result),
    json: posteriorJson(result),
    parametersJson: posteriorParametersJson(result),
    sheet: () => posteriorSheet(result),
    writeFiles(open) {
      if (bands !== undefined) open(bands).write(renderSheet(formatOfPath(bands), bandsSheet(result)));
      if (chain !== undefined) writeChain(open(chain), chain, result);
    },
  };
}
