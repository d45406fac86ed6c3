/** Exports a source or a run as a folder. The page draws the figures, and the app writes all the rest. */
import { call, type Input, type Run, type Scope } from '../../api/index.ts';
import { automaticLimits } from '../../figure/limits.ts';
import { readStyles, restyle } from '../../figure/restyle.ts';
import { FONT_FAMILY } from '../../figure/style.ts';
import { figureToSvg } from '../../figure/svg.ts';
import { figuresOfRun } from '../../state/analysis/run-figures.ts';
import { library } from '../../state/library.svelte.ts';
import { notices } from '../../state/notices.svelte.ts';
import { textMeasurer } from '../plot/measure.ts';

type Drawn = Input<'sources.export'>['figures'];

/** One column of a journal, or two for a corner plot. A model that is still in the library gives its look of today. */
async function draw(run: Run): Promise<Drawn> {
  const home =
    run.modelId === null ? undefined : await call('models.get', { id: run.modelId }).catch(() => undefined);
  const [styles, measure] = [readStyles((home ?? run).model.figure), textMeasurer(FONT_FAMILY)];
  return (await figuresOfRun(run)).map(({ name, figure: plain }) => {
    const figure = restyle(plain, styles);
    const widthMm = figure.panels.some(({ column }) => column > 0) ? 180 : 88;
    const heightMm = Math.round(1.05 * widthMm * (figure.aspect ?? 0.75));
    const page = {
      widthMm,
      heightMm,
      fontPt: figure.panels.length > 15 ? 7 : 8,
      legend: 'auto',
      grid: false,
    } as const;
    return { runId: run.id, name, svg: figureToSvg(figure, automaticLimits(figure), page, measure).svg };
  });
}

export async function exportFolder(scope: Scope): Promise<void> {
  const key = 'folder';
  notices.show({ kind: 'info', key, text: 'Making the folder…', lasting: true });
  try {
    await library.flush();
    const figures: Drawn = [];
    for (const id of await call('sources.runs', { scope }))
      figures.push(...(await draw(await call('runs.get', { id }))));
    const saved = await call('sources.export', { scope, figures });
    if (saved) notices.show({ kind: 'success', text: `Saved the folder ${saved.path}` });
  } finally {
    notices.dismiss(key);
  }
}
