/** The files of a source's folder that people and other programs read, and the script that repeats its runs. */
import { oneLine } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';
import { VERSION } from '#core/base/version.ts';
import type { Analysis, Run } from '#core/contract/index.ts';
import { ARCHIVE_NAME } from '#core/contract/sources.ts';
import { jobFlags } from '#core/export/analysis-command.ts';
import {
  bandsSheet,
  fitSheet,
  posteriorSheet,
  profileSheet,
  residualSheet,
  sweepTable,
} from '#core/export/analysis-sheets.ts';
import { bibtexOf } from '#core/export/bibtex.ts';
import { shellQuote } from '#core/export/command.ts';
import { templateSheet } from '#core/export/for-other-programs.ts';
import { markdownText } from '#core/export/paper-marks.ts';
import { paperTable } from '#core/export/paper-table.ts';
import { safeFileName, type Sheet } from '#core/export/requests.ts';
import { runPage } from '#core/export/run-page.ts';
import { renderSheet } from '#core/export/sheet.ts';
import type { JobRequest, SweepRow } from '#core/inference/analysis.ts';
import type { Model } from '#core/model/types.ts';
import { serializeModel } from '#core/model/write.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import { serializeDataSet } from './data-set-file.ts';

export const SCRIPT_NAME = 'reproduce.sh';

export interface FolderContents {
  readonly title: string;
  readonly models: readonly Model[];
  readonly data: readonly DataSet[];
  /** One at a time, since a chain is large. */
  readonly runs: Iterable<Run>;
  /** The files of a run's figures, which are written beside these. */
  readonly figures?: (runId: number) => string[];
  readonly sweepRows: (jobId: number) => SweepRow[];
}

export const runFolder = ({ id, name }: Pick<Run, 'id' | 'name'>): string =>
  `runs/${safeFileName(`${id} ${name}`, '').slice(0, -1)}`;

function sheetsOf(analysis: Analysis, { sweepRows }: FolderContents): Record<string, Sheet> {
  switch (analysis.kind) {
    case 'fit':
      return {
        fit: fitSheet(analysis.result),
        residuals: residualSheet(analysis.result, analysis.request.data),
      };
    case 'profile':
      return { fit: fitSheet(analysis.result.fit), profile: profileSheet(analysis.result) };
    case 'posterior':
      return { posterior: posteriorSheet(analysis.result), bands: bandsSheet(analysis.result) };
    case 'sweep': {
      const { cellsOf, ...head } = sweepTable(analysis.request);
      return { sweep: { ...head, rows: sweepRows(analysis.jobId).map(cellsOf) } };
    }
  }
}

/** A chain that was stopped is repeated as far as it came. */
function asItRan(analysis: Analysis): JobRequest {
  if (analysis.kind !== 'posterior') return analysis.request;
  const { request, result, status } = analysis;
  const cut = status === 'stopped' && request.method !== 'nested';
  return { ...request, seed: result.seed, ...(cut && { steps: result.chain.steps }) };
}

function headline({ analysis }: Run): string {
  if (!analysis) return 'a spectrum';
  const { result, status } = analysis;
  const fit = result.kind === 'fit' ? result : result.kind === 'sweep' ? undefined : result.fit;
  const evidence = result.kind === 'posterior' ? result.evidence?.logEvidence : undefined;
  return [
    `a ${result.kind}${status === 'stopped' ? ' that was stopped' : ''}`,
    ...(fit ? [`χ² = ${formatNumber(fit.chi2, 6)} for ${fit.dof} degrees of freedom`] : []),
    ...(evidence === undefined ? [] : [`ln Z = ${evidence.toFixed(2)}`]),
  ].join(', ');
}

const SCRIPT_HEAD = `#!/bin/sh
# Repeats each run from the files of this folder, into reproduced/. It needs the galsed command.
# With names of folders in runs/ as its arguments, it repeats only those.
set -eu
cd "$(dirname "$0")"
mkdir -p reproduced
wanted=" $* "
wants() { case "$wanted" in '  ' | *" $1 "*) echo "== $1" >&2 ;; *) false ;; esac; }
`;

const aboutFolder = (
  title: string,
  runs: readonly string[],
  data: readonly string[],
): string => `# ${markdownText(title)}

Exported by GalSED ${VERSION}.

| | |
| --- | --- |
| \`models/\` | The models, as they were at the export |
| \`data/\` | The data sets as ECSV, each with its errors and masks. Astropy reads them |
| \`runs/\` | Each run's model, tables, figures and references. There, \`pdflatex page\` sets them as a paper would. \`start.galsed\` is the model that a job began with |
| \`${SCRIPT_NAME}\` | Repeats the runs: \`sh ${SCRIPT_NAME}\`. The same version of GalSED gives the same numbers. With some versions of Node, rounding can part a long chain from the stored one, and they then agree within its sampling error |
| \`${ARCHIVE_NAME}\` | All of it for **File › Import a Folder…**, with the chains. A file that you edit here is opened by itself |
${[
  ['Runs', runs],
  ['Data', data],
]
  .map(([heading, lines]) =>
    lines.length > 0 ? `\n## ${heading as string}\n\n${[lines].flat().join('\n')}\n` : '',
  )
  .join('')}`;

/** Each file's path within the folder, with its text. */
export function* folderFiles(contents: FolderContents): Generator<[path: string, text: string]> {
  const paths = new Map<string, string>();
  const taken = new Set<string>();
  /** Equal files are one, and others of one name are numbered. A disk may not tell letter cases apart. */
  function* named(
    folder: string,
    name: string,
    extension: string,
    text: string,
  ): Generator<[string, string], string> {
    let path = paths.get(text);
    if (path !== undefined) return path;
    const stem = `${folder}/${safeFileName(name, '').slice(0, -1)}`;
    path = `${stem}.${extension}`;
    for (let n = 2; taken.has(path.toLowerCase()); n++) path = `${stem}-${n}.${extension}`;
    taken.add(path.toLowerCase());
    paths.set(text, path);
    yield [path, text];
    return path;
  }
  const dataLines = new Map<string, string>();
  function* dataFile(set: DataSet): Generator<[string, string], string> {
    const path = yield* named('data', set.name, 'ecsv', serializeDataSet(set));
    dataLines.set(
      path,
      `- \`${path}\`: ${markdownText([set.name, set.citation ?? []].flat().join('. From '))}`,
    );
    return path;
  }

  for (const model of contents.models) yield* named('models', model.name, 'galsed', serializeModel(model));
  for (const set of contents.data) yield* dataFile(set);
  const [runLines, commands]: string[][] = [[], []];
  for (const run of contents.runs) {
    const { analysis, model, name, note, engineVersion } = run;
    const home = runFolder(run);
    const own = home.replace('runs/', '');
    yield [`${home}/model.galsed`, serializeModel(model)];
    const sheets = {
      spectrum: templateSheet(model, run.result),
      ...(analysis && sheetsOf(analysis, contents)),
    };
    for (const [stem, sheet] of Object.entries(sheets))
      yield [`${home}/${stem}.ecsv`, renderSheet('ecsv', sheet)];
    const printed = [{ name, model, result: analysis?.result }];
    yield [`${home}/table.tex`, paperTable(printed, 'latex')];
    yield [`${home}/table.md`, paperTable(printed, 'markdown')];
    yield [`${home}/references.bib`, bibtexOf(model, analysis?.request.data, analysis?.result)];
    yield [`${home}/page.tex`, runPage(name, analysis?.kind, contents.figures?.(run.id) ?? [])];

    let words = ['eval', `${home}/model.galsed`];
    if (analysis) {
      const request = asItRan(analysis);
      yield [`${home}/start.galsed`, serializeModel(request.model)];
      words = [request.kind === 'sweep' ? 'sweep' : 'fit', `${home}/start.galsed`, ...jobFlags(request)];
      if (request.kind !== 'sweep') words.push('--out', `reproduced/${own}.md`);
      if (request.kind === 'profile') words.push('--curve', `reproduced/${own}.profile.ecsv`);
      for (const set of request.data ?? []) {
        const path = yield* dataFile(set);
        words.push('--data', path, '--data-name', `${path}=${set.name}`);
      }
    }
    const line = ['galsed', ...words, '--out', `reproduced/${own}.ecsv`].map(shellQuote).join(' ');
    commands.push(
      `\n# ${oneLine(name)}: ${headline(run)}\nif wants ${shellQuote(own)}; then\n  ${line}\nfi\n`,
    );
    const made = engineVersion === VERSION ? '' : `. It was made by GalSED ${markdownText(engineVersion)}`;
    runLines.push(`- \`${home}\`: ${headline(run)}${made}. ${markdownText(note)}`.trimEnd());
  }
  yield [SCRIPT_NAME, SCRIPT_HEAD + commands.join('')];
  yield ['README.md', aboutFolder(contents.title, runLines, [...dataLines.values()])];
}
