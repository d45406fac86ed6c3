/** The columns of a data set's table. Each stands only if some row has it. */
import { EV_ERG, H_ERG_S } from '#core/base/constants.ts';
import type { BowTie, DataSet, FluxPoint } from '#core/tables/data-set.ts';
import { withErrors } from '../../figure/quantities.ts';
import { bandText, photonText, spanText } from '../../figure/spans.ts';
import { joinText, math, numberText, type Text } from '../../figure/text.ts';
import { percentText } from '../../state/analysis/typed.ts';

export interface Column<Row> {
  readonly title: Text;
  readonly has: (row: Row) => unknown;
  readonly text: (row: Row) => Text;
}

const ENERGY_FLUX = 'erg cm⁻² s⁻¹';
export const FLUX_UNITS = { photons: 'cm⁻² s⁻¹', energy: ENERGY_FLUX, nufnu: ENERGY_FLUX };

/** On the scale of `nufnu` over `divisor`. */
function fluxText(point: FluxPoint, { limitConfidence }: DataSet, divisor = 1): Text {
  const [flux, below, above] = [point.nufnu, point.err_lo ?? 0, point.err_hi ?? 0].map(
    (value) => value / divisor,
  );
  if (point.upper_limit || point.lower_limit) {
    const level = percentText(Number((point.confidence ?? limitConfidence).toFixed(4)));
    return joinText(point.upper_limit ? '< ' : '> ', numberText(flux), ` (${level}%)`);
  }
  return below || above
    ? withErrors(flux, below || above, above || below)
    : joinText(numberText(flux), ', no error');
}

const TIMES: Column<FluxPoint | BowTie>[] = [
  {
    title: 'MJD',
    has: (row) => row.mjd_min !== undefined,
    text: (row) => spanText([row.mjd_min ?? NaN, row.mjd_max ?? NaN], 3),
  },
  {
    title: 'Phase',
    has: (row) => row.phase_min !== undefined,
    text: (row) => spanText([row.phase_min ?? NaN, row.phase_max ?? NaN], 3),
  },
];
const ORIGIN: Column<FluxPoint | BowTie>[] = [
  { title: 'Instrument', has: (row) => row.instrument, text: (row) => row.instrument ?? '' },
  { title: 'Mask', has: (row) => row.masked, text: () => 'by the file' },
];

const filled = <Row>(columns: Column<Row>[], rows: readonly Row[]): Column<Row>[] =>
  columns.filter(({ has }) => rows.some(has));

export function pointColumns(set: DataSet): Column<FluxPoint>[] {
  const integrals = (['photons', 'energy'] as const).map((of): Column<FluxPoint> => ({
    title: `Flux in the bin (${FLUX_UNITS[of]})`,
    has: ({ integral }) => integral?.of === of,
    text: (point) => fluxText(point, set, point.integral?.to_nufnu),
  }));
  const isSpectral = ({ integral }: FluxPoint): boolean => !set.lightCurve || !integral;
  const columns: Column<FluxPoint>[] = [
    { title: 'ν (Hz)', has: isSpectral, text: ({ nu_hz }) => numberText(nu_hz) },
    { title: 'E (eV)', has: isSpectral, text: ({ nu_hz }) => numberText((nu_hz * H_ERG_S) / EV_ERG) },
    { title: math(`*νF*_{ν} (${ENERGY_FLUX})`), has: isSpectral, text: (point) => fluxText(point, set) },
    ...integrals,
    {
      title: 'Bin',
      has: ({ nu_min_hz }) => nu_min_hz,
      text: ({ nu_min_hz = NaN, nu_max_hz }) => bandText(nu_min_hz, nu_max_hz),
    },
    {
      title: 'Systematic error',
      has: ({ sys_lo, sys_hi }) => sys_lo || sys_hi,
      text: ({ nufnu, sys_lo = 0, sys_hi = 0 }) => {
        const [below, above] = [sys_lo, sys_hi].map((error) =>
          Number(((100 * error) / Math.abs(nufnu)).toPrecision(2)),
        );
        return below === above ? `± ${above}%` : `+${above}% −${below}%`;
      },
    },
    {
      title: 'Likelihood profile',
      has: ({ profile }) => profile,
      text: ({ profile }) => `${profile?.nufnu.length} values`,
    },
  ];
  return filled<FluxPoint>(
    set.lightCurve ? [...TIMES, ...columns, ...ORIGIN] : [...columns, ...TIMES, ...ORIGIN],
    set.points,
  );
}

export function bowTieColumns({ bowTies = [] }: DataSet): Column<BowTie>[] {
  const fluxes = (['photons', 'energy', 'nufnu'] as const).map((of): Column<BowTie> => ({
    title: math(`${of === 'nufnu' ? '*νF*_{ν}' : 'Flux'} (${FLUX_UNITS[of]})`),
    has: ({ flux }) => flux.of === of,
    text: ({ flux }) => withErrors(flux.value, flux.error),
  }));
  const columns: Column<BowTie>[] = [
    TIMES[1],
    ...fluxes,
    { title: 'At', has: ({ nu_ref_hz }) => nu_ref_hz, text: ({ nu_ref_hz = NaN }) => photonText(nu_ref_hz) },
    { title: 'Index', has: () => true, text: ({ index }) => withErrors(index.value, index.error) },
    {
      title: 'Curvature',
      has: ({ curvature }) => curvature,
      text: ({ curvature }) => withErrors(curvature?.value ?? NaN, curvature?.error ?? 0),
    },
    {
      title: 'Band',
      has: ({ nu_min_hz }) => nu_min_hz,
      text: ({ nu_min_hz = NaN, nu_max_hz }) => bandText(nu_min_hz, nu_max_hz),
    },
    TIMES[0],
    ...ORIGIN,
  ];
  return filled(columns, bowTies);
}
