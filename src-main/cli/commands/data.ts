import { counted, oneLine } from '#core/base/text.ts';
import { isFitsPath } from '#core/export/fits.ts';
import { dataSetAsFits } from '#core/export/for-other-programs.ts';
import { gadfSheet } from '#core/export/gadf.ts';
import type { Cell, Sheet } from '#core/export/requests.ts';
import { formatOfPath, renderSheet } from '#core/export/sheet.ts';
import type { BowTie } from '#core/tables/bow-tie.ts';
import { dataSetOf } from '#core/tables/data-set.ts';
import type { FluxPointsRead } from '#core/tables/flux-reading.ts';
import { bowTieRecord, flatRecord } from '#core/tables/formats/own-columns.ts';
import { arrayCell } from '#core/tables/formats/raw.ts';
import { writeFileWhole } from '../../files/disk.ts';
import type { ReadingFlags } from '../flags.ts';
import { loadFluxPoints, skippedNotes } from '../load-data.ts';
import { print, printJson, printNotes, tableText } from '../print.ts';

const FLUX = 'erg cm-2 s-1';
const ALWAYS = ['nu_hz', 'nufnu', 'err_lo', 'err_hi', 'upper_limit', 'confidence', 'instrument'];
const WHERE_GIVEN = [
  ...'lower_limit masked nu_min_hz nu_max_hz mjd_min mjd_max phase_min phase_max sys_lo sys_hi'.split(' '),
  ...'photon_index photon_index_err curvature_ln curvature_err'.split(' '),
];
const FOR_PROGRAMS = ['integral_of', 'integral_to_nufnu', 'profile_nufnu', 'profile_delta_chi2'];

/** With FOR_PROGRAMS, its CSV and ECSV read back as the same points and bow-ties. */
function rowSheet(
  { points, bowTies = [] }: Pick<FluxPointsRead, 'points' | 'bowTies'>,
  more: readonly string[] = [],
): Sheet {
  const records = [...points.map(flatRecord), ...bowTies.map((tie) => bowTieRecord(flatRecord(tie)))];
  const keys = [
    ...ALWAYS,
    ...[...WHERE_GIVEN, ...more].filter((key) => records.some((record) => record[key] !== undefined)),
  ];
  const cellOf = (value: unknown, key: string): Cell =>
    Array.isArray(value)
      ? arrayCell(value)
      : ((value as Cell) ?? (/^(lower_limit|masked)$/.test(key) ? false : null));
  return {
    columns: keys.map((key) =>
      key.endsWith('_hz')
        ? { name: key.slice(0, -3), unit: 'Hz' }
        : { name: key, ...(/^(nufnu|err_|sys_)/.test(key) && { unit: FLUX }) },
    ),
    rows: records.map((record) => keys.map((key) => cellOf(record[key], key))),
  };
}

const UNITS = { photons: 'cm-2 s-1', energy: FLUX, nufnu: `${FLUX}, at nu_ref` };

function bowTieSheet(ties: readonly BowTie[]): Sheet {
  const spans = ['mjd_min', 'mjd_max', 'phase_min', 'phase_max'] as const;
  return {
    title: 'Bow-ties',
    columns: [
      ...['nu_min', 'nu_max', 'nu_ref'].map((name) => ({ name, unit: 'Hz' })),
      ...['flux', 'error', 'unit', 'index', 'error', 'curvature', 'error', ...spans].map((name) => ({
        name,
      })),
    ],
    rows: ties.map((tie) => {
      const { nu_min_hz, nu_max_hz, nu_ref_hz, flux, index, curvature } = tie;
      const cells = [
        nu_min_hz,
        nu_max_hz,
        nu_ref_hz,
        flux.value,
        flux.error,
        UNITS[flux.of],
        index.value,
        index.error,
      ];
      return [...cells, curvature?.value, curvature?.error, ...spans.map((key) => tie[key])].map(
        (cell) => cell ?? null,
      );
    }),
  };
}

/** Four figures of an MJD would not tell one day from the next. */
function forPeople(sheet: Sheet): string {
  const shown = (cell: Cell, i: number): Cell =>
    typeof cell === 'number' && sheet.columns[i].name.startsWith('mjd') ? cell.toFixed(4) : cell;
  return sheet.rows.length === 0
    ? ''
    : tableText({ ...sheet, rows: sheet.rows.map((row) => Array.from(row, shown)) });
}

export async function data(
  path: string,
  flags: ReadingFlags & { readonly json?: boolean; readonly out?: string },
): Promise<void> {
  const [reading] = await loadFluxPoints([path], flags);
  const { file, format, points, bowTies, lightCurve, citation, source, skipped, notes } = reading;
  if (flags.out !== undefined && isFitsPath(flags.out)) {
    const set = dataSetOf(file, reading);
    writeFileWhole(flags.out, dataSetAsFits(set));
    printNotes([gadfSheet(set).meta?.comments ?? []].flat().map(String));
  } else if (flags.out !== undefined)
    writeFileWhole(flags.out, renderSheet(formatOfPath(flags.out), rowSheet(reading, FOR_PROGRAMS)));
  if (flags.json)
    return printJson({
      points,
      bow_ties: bowTies,
      light_curve: lightCurve,
      source,
      citation,
      skipped_rows: skipped.length,
      skipped,
      format,
      notes,
    });
  const limits = points.filter(({ upper_limit }) => upper_limit).length;
  const found = [
    `${lightCurve ? 'a light curve of ' : ''}${counted(points.length, 'point')} (${counted(limits, 'upper limit')})`,
    ...(bowTies?.length ? [counted(bowTies.length, 'bow-tie')] : []),
  ];
  print(
    ...(flags.out === undefined
      ? [rowSheet({ points }), bowTieSheet(bowTies ?? [])].map(forPeople)
      : [`Wrote ${flags.out}`]),
    [
      `${file}: ${format}, ${found.join(', ')}, ${counted(skipped.length, 'row')} skipped.`,
      ...notes,
      ...skippedNotes(reading),
    ]
      .map(oneLine)
      .join('\n'),
  );
}
