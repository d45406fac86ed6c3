/** Blocks of rows, and rows of several sources: whether they can be one data set, and the user's choice among them. */
import { InputError, quoted, suggestion } from '#core/base/errors.ts';
import { counted } from '#core/base/text.ts';
import { parseUnit, toHertz } from '#core/base/unit-algebra.ts';
import { findBand } from '../columns/bands.ts';
import { isMissing, isValue } from '../columns/cells.ts';
import { compact } from '../columns/names.ts';
import { limitIn, limitWord, sourceIn, speaksOfScale, unitsIn } from '../columns/remarks.ts';
import type { Choice } from '../flux-reading.ts';
import type { RawRow } from '../formats/raw.ts';
import { cellsOf } from './describe.ts';
import { listed, type Planner } from './planner.ts';
import { hasTimes, placeOf } from './roles.ts';
import { sameUnit } from './units.ts';

export interface Block {
  /** The comments above its first row, since the block before. */
  readonly title: string;
  readonly rows: RawRow[];
}

export const ALL_ROWS: Choice = { value: 'all', label: 'All the rows, as one set' };

const MOST_CHOICES = 100;
/** Titles past this many are only counted. */
const MOST_TITLES = 2000;
const isCommentedRow = (text: string): boolean => {
  const words = text.trim().split(/[\s,;|]+/, 20);
  return words.filter(isValue).length >= Math.max(2, words.length / 2);
};

function blocksOf({ table, roles, notes }: Planner): Block[] {
  const all = table.breaks ?? [];
  const breaks = all.filter(({ text }) => !isCommentedRow(text));
  if (breaks.length < all.length)
    notes.push(`Commented out, and not read: ${counted(all.length - breaks.length, 'row')}.`);
  const blocks: Block[] = [{ title: '', rows: [] }];
  // Energies that start over, and repeat to the last, are blocks with nothing between them.
  const energies =
    breaks.length > 0 || roles.x === undefined || hasTimes(roles) || roles.instrument !== undefined
      ? []
      : cellsOf(table, roles.x);
  const period = energies.indexOf(energies[0], 1);
  if (
    period > 2 &&
    energies.length % period === 0 &&
    energies.every((cell, i) => cell === energies[i % period])
  )
    for (let i = period; i < energies.length; i += period)
      breaks.push({ line: table.rows[i].line - 0.5, text: '' });
  let passed = 0;
  for (const row of table.rows) {
    const start = passed;
    while (breaks[passed]?.line < row.line) passed++;
    const title = breaks
      .slice(start, passed)
      .map(({ text }) => text.trim())
      .filter(Boolean)
      .join('; ');
    if (passed > start) blocks.push({ title: blocks.length < MOST_TITLES ? title : '', rows: [] });
    blocks[blocks.length - 1].rows.push(row);
  }
  return blocks;
}

/** What a title or a remark says about the units, where that is not what the headings say. */
export function otherUnits(
  { table, roles }: Planner,
  text: string,
  row?: RawRow,
): Partial<Record<'xUnit' | 'yUnit', string>> {
  const [xUnit, yUnit] = [roles.x ?? roles.x_min, roles.y ?? roles.limit].map(
    (index) => table.columns[index ?? -1]?.unit ?? '',
  );
  const { x, y } = unitsIn(text);
  const band = findBand(text);
  const nu = toHertz(parseUnit(xUnit))?.(parseFloat(row?.cells[roles.x ?? -1] ?? '')) ?? NaN;
  const isOutside = band && (nu < band.low / 30 || nu > band.high * 30);
  return {
    ...(isOutside && { xUnit: /\p{L}+$/u.exec(band.text)?.[0] }),
    ...(x && !sameUnit(x, xUnit) && { xUnit: x }),
    ...(speaksOfScale(text) && { yUnit: undefined }),
    ...(y && !sameUnit(y, yUnit) && { yUnit: y }),
  };
}

/** Why a block may not go with the first, if there is a reason. */
function blockDoubt(planner: Planner, { title, rows }: Block, first: Block): string | undefined {
  const { roles, table } = planner;
  const start = `The block from line ${rows[0].line}${title && `, ${quoted(title)},`}`;
  if (Object.keys(otherUnits(planner, title, rows[0])).length > 0)
    return `${start} may be in other units: its comment changes the unit or the scale.`;
  if (/\b(ratios?|residuals?|models?|background|best.fit|sensitivity)\b/i.test(title))
    return `${start} may not hold measured fluxes.`;
  if (/\b(log(10)?|log₁₀|ln|dex|mag\w*|luminosit\w+|counts?|percent)\b/i.test(title))
    return `${start} may hold another quantity.`;
  const source = sourceIn(title);
  if (source && !table.comments.some((text) => text.includes(source)))
    return `${start} may be of another source.`;
  if (
    limitIn(title) &&
    !limitWord(title) &&
    (roles.is_limit ?? roles.limit) === undefined &&
    !rows.some((row) => /^[<>]/.test(planner.cell(row, 'y')))
  )
    return `${start} may hold limits, and no row says which.`;
  const energies = (block: readonly RawRow[]): string =>
    block.map((row) => planner.cell(row, roles.x === undefined ? 'x_min' : 'x')).join();
  const repeats =
    rows.length > 1 && rows.length === first.rows.length && energies(rows) === energies(first.rows);
  return repeats && !hasTimes(roles)
    ? `${start} repeats the energies of the first: it may be another epoch, or a ratio or residual panel.`
    : undefined;
}

/** A paper, or a well-known instrument. */
const ORIGIN =
  /et al|(?:19|20)\d\d|this (?:work|paper)|\b(?:J?VLA|ATCA|ALMA|GMRT|LOFAR|MWA|Effelsberg|Planck|WMAP|IRAS|WISE|2MASS|Spitzer|Herschel|HST|Gaia|SDSS|GALEX|Swift|XRT|UVOT|BAT|Chandra|XMM|Suzaku|NuSTAR|INTEGRAL|Fermi|LAT|AGILE|EGRET|H\.?E\.?S\.?S|MAGIC|VERITAS|HAWC|LHAASO)\b/i;

/** A column that names more than one source. "source" and "name" may as well hold papers or instruments. */
function sourceColumn({ table, roles }: Planner): number | undefined {
  const index = table.columns.findIndex(({ name }, i) => {
    const word = compact(name);
    const isSure =
      /^(?:(?:object|obj|target)(?:name|id)?|(?:source|src)(?:name|id)|src|star|galaxy|pulsar|psr|snr)$/.test(
        word,
      );
    if (!isSure && !/^(source|name|id|designation)$/.test(word)) return false;
    const names = new Set(cellsOf(table, i).filter((cell) => !isMissing(cell)));
    const some = [...names].slice(0, MOST_CHOICES);
    const isGrouping =
      word === 'source' ||
      (word === 'name' &&
        (names.size < table.rows.length || new Set(cellsOf(table, roles.x ?? i)).size < names.size));
    return (
      names.size > 1 &&
      (isSure || some.some(sourceIn) || (isGrouping && !some.some((each) => ORIGIN.test(each))))
    );
  });
  return index < 0 ? undefined : index;
}

function chosenBlocks(planner: Planner, blocks: readonly Block[], select: string): Block[] {
  const { table, given } = planner;
  const [, key, value] = /^\s*([^=]+?)\s*=\s*(.*?)\s*$/s.exec(select) ?? [];
  const refuse = (problem: string): never => {
    throw new InputError(problem, { address: 'select' });
  };
  if (key === undefined) refuse(`${quoted(select)} must be "all", "block=NUMBER" or "COLUMN=VALUE"`);
  const column = placeOf(table.columns, key);
  if (column < 0 && key.toLowerCase() === 'block') {
    const block =
      blocks[Number(value) - 1] ??
      refuse(`there is no block ${quoted(value)}: the table has ${blocks.length}`);
    // A unit that a comment changes may hold for the blocks after it too.
    for (const { title, rows } of blocks.slice(1, Number(value)).reverse())
      for (const [need, unit] of Object.entries(otherUnits(planner, title, rows[0])) as [
        'xUnit' | 'yUnit',
        string,
      ][])
        if (given[need] === undefined)
          planner.ask(need, `The comment ${quoted(title)} may change the unit of this block.`, {
            [need]: unit,
          });
    return [block];
  }
  if (column < 0)
    refuse(
      `there is no column ${quoted(key)}; ${suggestion(key, ['block', ...table.columns.map(({ name }) => name)])}`,
    );
  planner.alsoRead.add(column);
  const matches = ({ cells }: RawRow): boolean => cells[column].toLowerCase() === value.toLowerCase();
  if (!table.rows.some(matches))
    refuse(
      `no row has ${quoted(value)} in ${planner.title(column)}; ${suggestion(value, [...new Set(cellsOf(table, column))].slice(0, 1000))}`,
    );
  return blocks.map((block) => ({ ...block, rows: block.rows.filter(matches) }));
}

/** Leaves the chosen rows in the planner's table, and gives their blocks. */
export function planParts(planner: Planner): Block[] {
  const { table, given, notes } = planner;
  const blocks = blocksOf(planner);
  const sources = sourceColumn(planner);
  const names =
    sources === undefined ? [] : [...new Set(cellsOf(table, sources))].filter((cell) => !isMissing(cell));
  const choices: Choice[] = [
    ...names.map((name) => ({ value: `${table.columns[sources ?? 0].name}=${name}`, label: name })),
    ...(blocks.length > 1 ? blocks : []).map(({ title, rows }, i) => ({
      value: `block=${i + 1}`,
      label: `Block ${i + 1}, from line ${rows[0].line}${title && `: ${title.slice(0, 60)}`}`,
    })),
  ];
  if (choices.length > 0) planner.choices = [...choices.slice(0, MOST_CHOICES), ALL_ROWS];

  const doubt =
    sources === undefined
      ? blocks
          .slice(1, MOST_TITLES)
          .reduce<string | undefined>(
            (found, block) => found ?? blockDoubt(planner, block, blocks[0]),
            undefined,
          )
      : `${planner.title(sources)} names ${names.length} sources: ${listed(names.map(quoted), 4)}.`;
  const isAll = given.select === undefined || /^\s*all\s*$/i.test(given.select);
  const chosen = isAll ? blocks : chosenBlocks(planner, blocks, given.select);
  if (doubt && given.select === undefined) planner.ask('select', doubt);
  else if (doubt && isAll) notes.push(`${doubt} All the rows are read as one set.`);

  // Under a title such as "Upper limits", each row is one.
  const rowsOf = ({ title, rows }: Block): RawRow[] =>
    limitWord(title) ? rows.map((row) => ({ ...row, remark: `${limitWord(title)} limit; ${title}` })) : rows;
  const rows = chosen.flatMap(rowsOf);
  if (!isAll)
    notes.push(`Read: ${rows.length} of ${counted(table.rows.length, 'row')}, with ${given.select}.`);
  else if (blocks.length > 1) {
    const titles = blocks.flatMap(({ title }) => (title ? [quoted(title)] : []));
    notes.push(
      `The ${blocks.length} blocks of rows are read as one set${titles.length > 0 ? `. Comments between them: ${listed(titles, 8)}` : ''}.`,
    );
  }
  for (const { title, rows: own } of chosen)
    if (limitWord(title))
      notes.push(`Read as limits, under ${quoted(title)}: ${counted(own.length, 'row')}.`);
  planner.table = { ...table, rows };
  return chosen;
}
