/** The tables of a posterior, the same in the app and on the command line. */
import { VERSION } from '#core/base/version.ts';
import type {
  DerivedQuantity,
  Interval,
  PosteriorParameter,
  PosteriorResult,
} from '#core/inference/analysis.ts';
import { slotsOf } from '#core/model/slots.ts';
import { dataMeta } from './data-used.ts';
import { printedForms } from './paper-table.ts';
import { FLUX_UNIT, inTev, numbers, text } from './columns.ts';
import type { Sheet, SheetHead } from './requests.ts';

const PERCENTILES = ['median', 'p16', 'p84', 'p2_5', 'p97_5'] as const;

const chainMeta = ({
  seed,
  burn,
  chain: { walkers, steps },
  evidence,
  fit,
}: PosteriorResult): SheetHead['meta'] => ({
  galsed_version: VERSION,
  seed,
  walkers,
  steps,
  burn,
  ...(evidence && {
    live_points: evidence.livePoints,
    log_evidence: evidence.logEvidence,
    log_evidence_error: evidence.error,
  }),
  ...dataMeta(fit),
});

const percentiles = (interval: Interval): number[] => PERCENTILES.map((key) => interval[key]);

export const derivedSheet = (modelName: string, derived: readonly DerivedQuantity[]): Sheet => ({
  title: `Derived from the posterior of ${modelName}`,
  meta: { galsed_version: VERSION },
  columns: [text('quantity'), ...numbers(...PERCENTILES), text('unit')],
  rows: derived.map((each) => [each.name, ...percentiles(each), each.unit]),
});

/** The parameters, and then the derived quantities. */
export function posteriorSheet(result: PosteriorResult): Sheet {
  const { model, parameters, derived, warnings } = result;
  const slots = slotsOf(model);
  /** Of a Lorentz factor, in TeV. */
  const energies = (parameter: PosteriorParameter, i: number): (number | null)[] => {
    const address = result.fit?.parameters[i].nuisance?.of ?? parameter.address;
    const slot = slots.find((each) => each.address === address);
    return percentiles(parameter).map((value) => inTev(slot, value));
  };
  const none = (count: number): null[] => new Array<null>(count).fill(null);
  return {
    title: `Posterior of ${model.name}`,
    printed: printedForms([{ model, result }]),
    meta: { ...chainMeta(result), warnings },
    columns: [
      text('quantity'),
      ...numbers(...PERCENTILES),
      text('unit'),
      ...numbers('tau', 'ess'),
      text('prior'),
      ...numbers('r_hat'),
      ...PERCENTILES.map((name) => ({ name: `energy_${name}`, unit: 'TeV' })),
    ],
    rows: [
      ...parameters.map((each, i) => [
        each.address,
        ...percentiles(each),
        each.unit,
        each.autocorrelationTime,
        each.effectiveSamples,
        each.prior,
        each.rHat ?? null,
        ...energies(each, i),
      ]),
      ...derived.map((each) => [each.name, ...percentiles(each), each.unit, ...none(4 + PERCENTILES.length)]),
    ],
  };
}

export const bandsSheet = (result: PosteriorResult): Sheet => ({
  title: `Credible bands of ${result.model.name}`,
  meta: chainMeta(result),
  columns: [{ name: 'nu', unit: 'Hz' }, ...PERCENTILES.map((name) => ({ name, unit: FLUX_UNIT }))],
  rows: Array.from(result.bands.nu, (nu, i) => [nu, ...PERCENTILES.map((key) => result.bands[key][i])]),
});

/** A chain is long, so its head and its rows come apart. The rows hold every step; `burn_in` is 1 in those left out. */
export const chainHead = (result: PosteriorResult): SheetHead => ({
  title: `Chain of ${result.model.name}`,
  meta: chainMeta(result),
  columns: [
    ...numbers('step', 'walker', 'burn_in'),
    ...result.parameters.map(({ address, unit }) => ({ name: address, unit })),
    { name: 'chi2' },
  ],
});

export function* chainRows({ chain, burn }: PosteriorResult): Generator<number[]> {
  const { addresses, walkers, values, chi2 } = chain;
  for (let row = 0; row < chi2.length; row++) {
    const step = Math.floor(row / walkers);
    const own = values.subarray(row * addresses.length, (row + 1) * addresses.length);
    yield [step, row % walkers, Number(step < burn), ...own, chi2[row]];
  }
}

export const chainSheet = (result: PosteriorResult): Sheet => ({
  ...chainHead(result),
  rows: [...chainRows(result)],
});
