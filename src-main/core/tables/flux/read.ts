import { isNumber } from '../columns/cells.ts';
import type { RawTable } from '../formats/raw.ts';
import type { FluxPoint } from '../data-set.ts';
import { InputError, located } from '#core/base/errors.ts';
import { FILE_LIMITS, tooLarge } from '#core/base/file-limits.ts';
import type { FluxOptions, FluxReading } from '../flux-reading.ts';
import { counted, decodeText } from '#core/base/text.ts';
import { unzipped } from '../formats/compressed.ts';
import { fitsTables, isFits, type TableInFile } from '../formats/fits.ts';
import { isJsonTable, readJsonTable } from '../formats/json.ts';
import { meaningOf } from '../columns/names.ts';
import { type Plan, planReading } from './plan.ts';
import { pointsOf } from './points.ts';
import { readTextTable } from '../formats/text-dialects.ts';
import { isVoTable, voTables } from '../formats/votable.ts';

const PREVIEW_ROWS = 12;

/** The first table with both axes. A file may hold others, such as good time intervals. */
function chooseTable(tables: readonly TableInFile[], notes: string[]): RawTable {
  const spectra = tables.filter(({ columns }) => {
    const roles = columns.map(({ name }) => meaningOf(name)?.role);
    return (
      (roles.includes('x') || roles.includes('x_min')) && (roles.includes('y') || roles.includes('limit'))
    );
  });
  if (spectra.length > 1)
    notes.push(`The file holds ${spectra.length} tables of fluxes. Only the first is read.`);
  const table = spectra[0] ?? tables.find(({ columns }) => columns.length > 1);
  if (!table) throw new InputError('the file holds no table with two columns of single values');
  return table.read();
}

function tableOf(source: Uint8Array | string, notes: string[]): RawTable {
  if (source.length > FILE_LIMITS.dataBytes) throw tooLarge(FILE_LIMITS.dataBytes);
  const content =
    typeof source !== 'string' && source[0] === 0x1f && source[1] === 0x8b ? unzipped(source) : source;
  if (typeof content !== 'string' && isFits(content)) return chooseTable(fitsTables(content), notes);
  const text = decodeText(content);
  if (text.startsWith('PK\x03\x04') || text.startsWith('ÐÏ\x11'))
    throw new InputError(
      'this is a workbook or an archive: save the sheet as CSV, or copy its cells and paste them',
    );
  if (text.slice(0, 4000).split('\0').length > 8)
    throw new InputError('this is not a table: it is neither text nor FITS');
  if (isJsonTable(text)) return readJsonTable(text);
  return isVoTable(text) ? chooseTable(voTables(text), notes) : readTextTable(text);
}

/** Points under the keys of `galsed data --json` are in its units, in whatever format a script saved them. */
function withOwnUnits(table: RawTable): RawTable {
  const has = (name: string, unit: string): boolean =>
    table.columns.some((column) => column.name === name && column.unit === unit);
  if (!(has('nu', 'hz') && has('nufnu', '') && has('upper_limit', ''))) return table;
  const columns = table.columns.map((column) =>
    column.name === 'nufnu' ? { ...column, unit: 'erg cm-2 s-1' } : column,
  );
  return { ...table, columns };
}

function closingNotes(table: RawTable, { roles, fluxes }: Plan, points: readonly FluxPoint[]): string[] {
  const used = new Set([...Object.values(roles), fluxes.y?.reference]);
  const unread = table.columns.flatMap(({ name }, i) =>
    used.has(i) || !table.rows.some(({ cells }) => isNumber(cells[i])) ? [] : [name || `column ${i + 1}`],
  );
  const count = (test: (point: FluxPoint) => boolean, what: string): string[] =>
    points.some(test) ? [`${what}: ${counted(points.filter(test).length, 'point')}.`] : [];
  return [
    ...(unread.length > 0
      ? [`Columns that are not read: ${unread.slice(0, 20).join(', ')}${unread.length > 20 ? ', …' : ''}.`]
      : []),
    ...count(
      ({ upper_limit, err_lo }) => !upper_limit && err_lo === null,
      'With no error, and left out of a fit unless you assume one',
    ),
    ...count(
      ({ upper_limit, confidence }) => upper_limit && confidence === undefined,
      'Upper limits whose confidence level the file does not give',
    ),
    ...count(({ nufnu }) => nufnu <= 0, 'At or below zero within their errors, so fitted but not drawn'),
    ...count(({ nufnu }) => nufnu > 1e-2, 'Check the unit. Brighter than 0.01 erg cm⁻² s⁻¹'),
  ];
}

/**
 * Reads flux points from a file's bytes or from pasted text, in any dialect, told by its content. Where the
 * file leaves something open, the answer is a question: call again with the options that it names.
 */
export function readFluxPoints(
  source: Uint8Array | string,
  options: FluxOptions = {},
  file?: string,
): FluxReading {
  return located({ file }, () => {
    const fileNotes: string[] = [];
    const table = withOwnUnits(tableOf(source, fileNotes));
    const { format, columns, rows } = table;
    if (rows.length === 0) throw new InputError(`the ${format} table has no rows that can be read`);
    const preview = {
      columns: columns.map(({ name, unit }) => ({ name, unit })),
      rows: rows.slice(0, PREVIEW_ROWS).map(({ cells }) => cells),
      rowCount: rows.length,
    };
    const { plan, questions, notes, options: settled } = planReading(table, options);
    if (questions.length > 0) {
      const cause = questions.map((question) => question.cause).join(' ');
      return {
        kind: 'question',
        format,
        preview,
        cause,
        needs: questions.map(({ need }) => need),
        suggested: settled,
      };
    }
    const { points, skipped } = pointsOf(table, plan);
    if (points.length === 0)
      throw new InputError(
        `no row is a flux point. The first, at line ${skipped[0].line}, is skipped because ${skipped[0].reason}`,
      );
    return {
      kind: 'points',
      format,
      preview,
      points,
      skipped,
      notes: [...fileNotes, ...notes, ...closingNotes(table, plan, points)],
      used: settled,
    };
  });
}
