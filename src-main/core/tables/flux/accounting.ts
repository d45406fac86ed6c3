/** The columns and remarks that no step has read. Each is named in a note, or asked about if it could change a value. */
import { quoted } from '#core/base/errors.ts';
import { counted } from '#core/base/text.ts';
import { isMissing, isValue } from '../columns/cells.ts';
import { readBoolean, readLimitFlag } from '../columns/flags.ts';
import { compact, meaningOf } from '../columns/names.ts';
import { limitIn, limitWord } from '../columns/remarks.ts';
import type { RawRow } from '../formats/raw.ts';
import { cellsOf } from './describe.ts';
import { listed, type Planner } from './planner.ts';

/** Whether the file leaves a row out. Gammapy has several such columns, and each counts. */
export function planMasks(planner: Planner): (row: RawRow) => boolean {
  const { table, roles } = planner;
  if ((roles.mask ?? roles.use) === undefined) return () => false;
  const taken = Object.values(roles);
  const masks = table.columns.flatMap(({ name }, index) => {
    const role =
      index === roles.mask
        ? 'mask'
        : index === roles.use
          ? 'use'
          : taken.includes(index)
            ? undefined
            : meaningOf(name)?.role;
    if (role !== 'mask' && role !== 'use') return [];
    planner.alsoRead.add(index);
    const leavesOut = ({ cells }: RawRow): boolean => readBoolean(cells[index]) === (role === 'mask');
    const count = table.rows.filter(leavesOut).length;
    if (count > 0)
      planner.notes.push(
        `${planner.title(index)} is ${role === 'mask'} in ${counted(count, 'row')}: masked, and left out of a fit.`,
      );
    return [leavesOut];
  });
  return (row) => masks.some((leavesOut) => leavesOut(row));
}

const FLAG =
  /flags?$|^flag|^qual|quality|^(?:qf|dq|q|mask|status|ok|lim|limit|upper|ul|uplim)$|nondet|^is[a-z]/;
const DISOWNS = /\b(?:not? use|unused|exclud|ignor|reject|discard|unreliable|contaminat|spurious|bad\b)/i;
const SCALE = /^(?:flux)?(?:scale|scaling)?(?:scale|factor|multiplier|exponent|exp|power|pow|pow10)$/;

/** Why a column could change what the rows mean, if it could. `values` are its different cells. */
function doubtOf(planner: Planner, index: number, values: readonly string[]): string | undefined {
  const { table, roles } = planner;
  const { name, unit } = table.columns[index];
  const [word, flux] = [compact(name), table.columns[roles.y ?? 0].name];
  const start = `${planner.title(index)} (${listed(
    values.map((value) => quoted(value)),
    4,
  )})`;
  const filled = values.filter((value) => !isMissing(value));
  // As "exp" or "power", whole numbers from −40 to 0 are powers of ten. Others are exposures.
  const isPower = filled.every((value) => /^(?:-[1-3]?\d|0)$/.test(value));
  if (
    SCALE.test(word) &&
    unit === '' &&
    (isPower || !/^(exp|pow)/.test(word)) &&
    filled.some((value) => isValue(value) && Number(value) !== 1)
  )
    return `${start} may be a scale of the fluxes, and it is not applied. If it is one, put it into the values or the unit.`;
  if (filled.some((value) => DISOWNS.test(value)))
    return `${start} may say that some rows are not to be used.`;
  if (values.length < 2 || /\.mask$/i.test(name)) return undefined;
  const prefixed = /^([a-z])_(.+)/.exec(name);
  if (prefixed && table.columns.some((column) => column.name === prefixed[2]))
    return /[fqu]/.test(prefixed[1]) && prefixed[2] === flux
      ? `${start} flags some of the fluxes, and it is not clear as what.`
      : undefined;
  const isYesOrNo =
    filled.every((value) => readBoolean(value) !== undefined) &&
    filled.some((value) => /^[a-z]{2}/i.test(value));
  const isFew = values.length <= 12 && unit === '' && filled.every((value) => !/\.\d*[1-9]/.test(value));
  return isYesOrNo || (FLAG.test(word) && isFew)
    ? `${start} may flag limits, or rows to leave out or to use.`
    : undefined;
}

export function accountForTheRest(planner: Planner): void {
  const { table, roles, notes, given } = planner;
  const used = new Set([...Object.values(roles), ...planner.alsoRead]);
  const unread = table.columns.flatMap(({ name }, index) => {
    const values = used.has(index) ? [] : [...new Set(cellsOf(table, index))];
    const isAllLimits =
      (roles.is_limit ?? roles.is_detected) === undefined &&
      !/^l_/i.test(name) &&
      values.some(limitWord) &&
      values.every((value) => readLimitFlag(value));
    if (values.every(isMissing) || isAllLimits) return [];
    const doubt = table.roles ? undefined : doubtOf(planner, index, values);
    if (doubt) planner.doubtColumns(doubt);
    if (
      (roles.is_limit ?? roles.is_detected) === undefined &&
      !/^l_/i.test(name) &&
      values.some((value) => limitWord(value) ?? limitIn(value))
    )
      notes.push(`${planner.title(index)} says which rows are limits.`);
    const isWords = !values.some((value) => isValue(value) || value.startsWith('['));
    const shown = values.filter((value) => !isMissing(value)).map((value) => value.slice(0, 30));
    return [`${name || `column ${index + 1}`}${isWords ? ` (${listed(shown, 4)})` : ''}`];
  });
  if (unread.length > 0) notes.push(`Columns that are not read: ${listed(unread, 100)}.`);
  const remarks = new Set(
    table.rows.flatMap(({ remark }) => (remark && !limitIn(remark) ? [quoted(remark)] : [])),
  );
  if (remarks.size > 0)
    notes.push(`Remarks after the cells, which are not read: ${listed([...remarks], 6)}.`);
  const footnoted = table.rows.filter((row) =>
    [roles.x, roles.y].some(
      (index) =>
        index !== undefined && /[^\d.eE+-]/.test(row.cells[index]) && planner.read(row, index)?.hasFootnote,
    ),
  );
  if (footnoted.length > 0)
    notes.push(
      `A footnote's mark is on line ${listed(
        footnoted.map(({ line }) => String(line)),
        10,
      )}. Check that it does not make the value a limit.`,
    );
  const [x, y] = [roles.x, roles.y].map((index) => table.columns.at(index ?? Infinity));
  const scaled = [x, y].filter(
    (column, i) =>
      column &&
      /^\d/.test(column.unit) &&
      !/^1\s*\//.test(column.unit) &&
      (i ? given.yUnit : given.xUnit) === undefined,
  );
  for (const column of scaled)
    notes.push(`${quoted(column?.name ?? '')} is read in units of ${column?.unit}.`);
}
