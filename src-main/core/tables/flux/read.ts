import { InputError, located, quoted, suggestion } from '#core/base/errors.ts';
import { counted } from '#core/base/text.ts';
import { askForSource, catalogueOf, readSource } from '../catalogues/index.ts';
import type { Catalogue } from '../catalogues/types.ts';
import { fluxUnitOf } from '../columns/flux-units.ts';
import { meaningOf } from '../columns/names.ts';
import type { FluxPoint } from '../flux-point.ts';
import type { Choice, FluxOptions, FluxReading, TablePreview } from '../flux-reading.ts';
import { withoutArrays } from '../formats/arrays.ts';
import { asNed } from '../formats/ned.ts';
import { openFile } from '../formats/open.ts';
import { withOwnUnits } from '../formats/own-columns.ts';
import type { RawTable, TableInFile } from '../formats/raw.ts';
import { readTextTable } from '../formats/text-dialects.ts';
import { citationIn } from './citation.ts';
import { type Plan, planReading } from './plan.ts';
import { listed } from './planner.ts';
import { type Measurements, measurementsOf } from './points.ts';

const PREVIEW_ROWS = 12;

const previewOf = ({ columns, rows }: Pick<RawTable, 'columns' | 'rows'>): TablePreview => ({
  columns: columns.map(({ name, unit }) => ({ name, unit })),
  rows: rows.slice(0, PREVIEW_ROWS).map(({ cells }) => cells.map((cell) => cell.slice(0, 200))),
  rowCount: rows.length,
});

const holdsFluxes = ({ columns }: TableInFile): boolean =>
  columns.length > 1 &&
  columns.some(
    ({ name, alias = '', unit }) =>
      /^(y|limit)$/.test((meaningOf(name) ?? meaningOf(alias))?.role ?? '') || fluxUnitOf(unit),
  );

interface Chosen {
  readonly table: RawTable;
  readonly choices?: Choice[];
  /** Why the user must choose. */
  readonly doubt?: string;
}

/** A file may hold tables that are no fluxes, such as good time intervals. Among several of fluxes, the user chooses. */
function chooseTable(tables: readonly TableInFile[], wanted: string | undefined): Chosen {
  const labelOf = (table: TableInFile): string => table.name || `table ${tables.indexOf(table) + 1}`;
  const likely = tables.some(holdsFluxes)
    ? tables.filter(holdsFluxes)
    : tables.filter(({ columns }) => columns.length > 1);
  const named =
    tables.find(({ name }) => name.toLowerCase() === wanted?.toLowerCase()) ?? tables[Number(wanted) - 1];
  if (wanted !== undefined && !named)
    throw new InputError(
      `there is no table ${quoted(wanted)}; ${suggestion(
        wanted,
        tables.slice(0, 1000).map(({ name }, i) => name || String(i + 1)),
      )}`,
    );
  const chosen = named ?? likely.at(0);
  if (!chosen) throw new InputError('the file holds no table with two columns');
  const table = chosen.read();
  if (tables.length === 1) return { table };
  const others = tables.filter((each) => each !== chosen).map(labelOf);
  // Fermipy's second table is the model that it fitted.
  const rivals = likely.filter(({ name }) => !/^model_flux$/i.test(name));
  return {
    table: {
      ...table,
      notes: [
        ...(table.notes ?? []),
        `Read: ${labelOf(chosen)}. The file's other tables are not: ${listed(others, 10)}.`,
      ],
    },
    choices: tables.slice(0, 100).map((each, i) => ({ value: String(i + 1), label: labelOf(each) })),
    doubt:
      !named && rivals.length > 1
        ? `The file holds ${rivals.length} tables that may be fluxes: ${listed(rivals.map(labelOf), 10)}.`
        : undefined,
  };
}

function closingNotes({ profileAt, isLightCurve }: Plan, { points, bowTies }: Measurements): string[] {
  const count = (test: (point: FluxPoint) => unknown, what: string): string[] =>
    points.some(test) ? [`${what}: ${counted(points.filter(test).length, 'point')}.`] : [];
  const isLimit = ({ upper_limit, lower_limit }: FluxPoint): boolean => upper_limit || lower_limit === true;
  const loose = bowTies.filter(({ flux }) => flux.error === 0).length;
  return [
    ...(bowTies.length > 0
      ? [
          `Read with their photon index, as bow-ties: ${counted(bowTies.length, 'row')}. Errors on two sides count by their mean.`,
        ]
      : []),
    ...(loose > points.length
      ? [`With no error of the flux, so that only the index is fitted: ${counted(loose, 'bow-tie')}.`]
      : []),
    ...count(
      (point) => !isLimit(point) && point.err_lo === null,
      'With no error, and left out of a fit unless you assume one',
    ),
    ...count(
      (point) => point.upper_limit && point.confidence === undefined,
      'Upper limits whose confidence level the file does not give',
    ),
    ...count(({ lower_limit }) => lower_limit, 'Lower limits'),
    ...count(({ sys_lo }) => sys_lo, 'With systematic errors, which count only if you ask for them'),
    ...count(
      ({ profile }) => profile,
      'With a likelihood profile, which a fit uses in place of errors and limits',
    ),
    ...count(
      ({ profile }) => profileAt && !profile,
      'With a likelihood scan that is empty or ends too early, so that their errors or limits count',
    ),
    ...count(
      ({ nufnu }) => nufnu <= 0 && !isLightCurve,
      'At or below zero within their errors, so fitted but not drawn',
    ),
    ...count(
      ({ nufnu, err_hi }) => err_hi !== null && err_hi < 1e-6 * nufnu,
      'Check the errors. Below a millionth of the flux',
    ),
    ...count(({ nufnu }) => nufnu > 1e-2, 'Check the unit. Brighter than 0.01 erg cm⁻² s⁻¹'),
    ...count(({ nufnu }) => nufnu > 0 && nufnu < 1e-24, 'Check the unit. Fainter than 1e-24 erg cm⁻² s⁻¹'),
  ];
}

function fromCatalogue(catalogue: Catalogue, { source }: FluxOptions): FluxReading {
  const shared = { format: catalogue.title, preview: previewOf({ columns: [], rows: [] }) };
  if (source === undefined)
    return {
      kind: 'question',
      ...shared,
      catalogue: true,
      cause: askForSource(catalogue),
      needs: ['source'],
      suggested: {},
    };
  const { name, title, position, pulsar, points, bowTies, notes, citation } = readSource(catalogue, source);
  return {
    kind: 'points',
    ...shared,
    points,
    bowTies,
    citation,
    source: { name, title, position, pulsar },
    skipped: [],
    notes,
    used: { source },
  };
}

function fromTable({ table: raw, choices: tables, doubt }: Chosen, options: FluxOptions): FluxReading {
  const table = withOwnUnits(asNed(withoutArrays(raw)));
  const firstSkipped = ([first]: RawTable['skipped']): string =>
    first ? `. The first, at line ${first.line}, is skipped because ${first.reason}` : '';
  if (table.rows.length === 0)
    throw new InputError(
      `the ${table.format} table has no rows that can be read${firstSkipped(table.skipped)}`,
    );
  const plan = planReading(table, options);
  const { planner } = plan;
  const choices = { ...(planner.choices && { select: planner.choices }), ...(tables && { table: tables }) };
  const shared = {
    format: table.format,
    preview: previewOf(planner.table),
    ...((planner.choices ?? tables) && { choices }),
  };
  if (doubt)
    return {
      kind: 'question',
      ...shared,
      cause: doubt,
      needs: ['table'],
      suggested: options,
      known: options,
    };
  const { questions, notes } = planner;
  const isBandNext =
    planner.isAsking('yUnit') &&
    !planner.isAsking('columns') &&
    (planner.roles.x ?? planner.roles.x_min ?? options.band ?? options.reference) === undefined;
  if (questions.length > 0)
    return {
      kind: 'question',
      ...shared,
      cause: [
        ...questions.map(({ cause }) => cause),
        ...(isBandNext ? ['It may then ask for their band, or for the energy of a differential flux.'] : []),
      ].join(' '),
      needs: questions.map(({ need }) => need),
      ...planner.options(),
    };
  const found = measurementsOf(plan);
  const { points, bowTies, skipped } = found;
  const citation = citationIn(table);
  if (points.length + bowTies.length === 0)
    throw new InputError(`no row is a flux point${firstSkipped(skipped)}`);
  return {
    kind: 'points',
    ...shared,
    points,
    ...(bowTies.length > 0 && { bowTies }),
    ...(plan.isLightCurve && points.length > 0 && { lightCurve: true }),
    ...(citation && { citation }),
    skipped,
    notes: [...new Set([...notes, ...closingNotes(plan, found)])],
    used: planner.options().suggested,
  };
}

/**
 * Reads flux points, a light curve or bow-ties from a file's bytes or from pasted text, in any dialect, told by its
 * content. Where the file leaves something open, the answer is a question: call again with the options that it names.
 */
export function readFluxPoints(
  source: Uint8Array | string,
  options: FluxOptions = {},
  file?: string,
): FluxReading {
  return located({ file }, () => {
    const { tables, hdus } = openFile(source, readTextTable);
    const catalogue = hdus && catalogueOf(hdus);
    return catalogue
      ? fromCatalogue(catalogue, options)
      : fromTable(chooseTable(tables, options.table), options);
  });
}
