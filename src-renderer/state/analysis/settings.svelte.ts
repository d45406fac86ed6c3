import { POSTERIOR_DEFAULTS, type SweepAxis } from '#core/inference/analysis.ts';

/** What the forms of the analysis screens hold. It outlasts a change of tab. */
export const settings = $state({
  /** Fit plots frame the data, and not the whole spectrum. */
  closeUp: true,
  profile: {
    parameter: '',
    side: 'both' as 'both' | 'lower' | 'upper',
    confidence: undefined as number | undefined,
  },
  posterior: {
    walkers: undefined as number | undefined,
    steps: POSTERIOR_DEFAULTS.steps as number,
    seed: POSTERIOR_DEFAULTS.seed as number,
    burn: undefined as number | undefined,
    threshold: '1 TeV',
  },
  sweep: { axes: [] as SweepAxis[], withBand: true, band: ['1 TeV', '100 TeV'], withData: true },
});
