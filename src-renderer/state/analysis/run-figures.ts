/** The plots of a saved run, as its screens draw them. */
import { clockOf } from '#core/inference/phases.ts';
import type { FitResult } from '#core/inference/analysis.ts';
import { resolveModel } from '#core/model/resolve.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import { call, type Run } from '../../api/index.ts';
import { fitFigure, type FitScene, medianSpectrum, profileFigure } from '../../figure/fit.ts';
import { lightCurveFigure, tracksOf } from '../../figure/light-curves.ts';
import { cornerFigure } from '../../figure/posterior.ts';
import type { SpectrumOptions } from '../../figure/spectrum.ts';
import type { Figure } from '../../figure/types.ts';
import { nuisanceOf, predict } from './prediction.svelte.ts';
import { settings } from './settings.svelte.ts';
import { spectrumView } from './spectrum-view.svelte.ts';

export interface NamedFigure {
  readonly name: string;
  readonly figure: Figure;
}

async function sceneOf(title: string, fit: FitResult, data: readonly DataSet[]): Promise<FitScene> {
  const { model, residuals } = fit;
  const [result, seen] = await Promise.all([
    call('engine.evaluate', { model }),
    predict(model, data, nuisanceOf(fit)),
  ]);
  return {
    title,
    result,
    data,
    residuals,
    seen,
    phase: resolveModel(model).orbit?.phase,
    closeUp: true,
    showMasked: false,
    perDecade: settings.perDecade,
  };
}

function fitFigures(scene: FitScene, { model }: FitResult, options: SpectrumOptions): NamedFigure[] {
  const { title, data, seen } = scene;
  const [tracks, clock] = [tracksOf(data), clockOf(resolveModel(model))];
  const curves = { ...scene, title: `${title}, light curves`, tracks, clock };
  return [
    { name: 'fit', figure: fitFigure(scene, options) },
    ...(tracks.length > 0
      ? [{ name: 'light curves', figure: lightCurveFigure({ ...curves, lightCurves: seen?.lightCurves }) }]
      : []),
  ];
}

export async function figuresOfRun({ modelName, result, analysis }: Run): Promise<NamedFigure[]> {
  const options = { ...spectrumView.options, frame: 'obs', neutrinos: 'hidden' } as const;
  if (!analysis || analysis.kind === 'sweep')
    return [
      {
        name: 'spectrum',
        figure: fitFigure({ title: `${modelName} spectrum`, result, data: [] }, spectrumView.options),
      },
    ];
  const { data } = analysis.request;
  const fit = analysis.kind === 'fit' ? analysis.result : analysis.result.fit;
  const scene = fit && (await sceneOf(`${modelName} fit`, fit, data));
  const figures = fit && scene ? fitFigures(scene, fit, options) : [];
  if (analysis.kind === 'profile')
    figures.push({ name: 'profile', figure: profileFigure(`${modelName} profile`, analysis.result) });
  if (analysis.kind === 'posterior') {
    const { bands } = analysis.result;
    const banded = {
      ...scene,
      title: `${modelName} credible bands`,
      result: medianSpectrum(analysis.result, result),
      data,
      bands,
    };
    figures.push({ name: 'credible bands', figure: fitFigure(banded, options) });
    figures.push({
      name: 'corner',
      figure: cornerFigure(`${modelName} corner`, analysis.result, analysis.result.chain.addresses),
    });
  }
  return figures;
}
