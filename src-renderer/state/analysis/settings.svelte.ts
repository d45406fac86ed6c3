import type { SweepAxis } from '#core/inference/analysis.ts';

/** What the forms of the analysis screens hold. It outlasts a change of tab. */
export const settings = $state({
  /** Fit plots frame the data, and not the whole spectrum. */
  closeUp: true,
  /** Dense points are merged on the plot to this many a decade, or with 0 not at all. */
  perDecade: 0,
  /** Normal priors count in a best fit and a profile. */
  priors: true,
  profile: {
    parameter: '',
    side: 'both' as 'both' | 'lower' | 'upper',
    confidence: undefined as number | undefined,
  },
  sweep: { axes: [] as SweepAxis[], withBand: true, band: ['1 TeV', '100 TeV'], withData: true },
});
