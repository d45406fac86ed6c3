/** Which of a row's cells belongs to which column, where their number is not the table's. */
import { isMissing, isValue } from '../columns/cells.ts';
import type { Line, Separator } from './split.ts';

export interface Split {
  readonly line: Line;
  readonly cells: string[];
  readonly remark?: string;
}

export const isText = (cell: string): boolean => !isMissing(cell) && !isValue(cell);

/** "Fermi LAT" is one cell, in a row whose cells are parted by spaces. */
export function joinWords(cells: readonly string[], width: number): string[] {
  const joined = [...cells];
  for (let i = joined.length - 1; i > 0 && joined.length > width; i--)
    if (isText(joined[i - 1]) && isText(joined[i])) joined.splice(i - 1, 2, `${joined[i - 1]} ${joined[i]}`);
  return joined;
}

/** Where each column lies, if the full rows are lined up in columns that never overlap. */
function columnSpans(rows: readonly Split[], width: number): (readonly [number, number])[] | undefined {
  const spans = Array.from({ length: width }, (): [number, number] => [Infinity, 0]);
  const full = rows.filter(({ cells }) => cells.length === width).slice(0, 500);
  for (const { line } of full)
    [...line.text.matchAll(/\S+/g)].slice(0, width).forEach(({ index, 0: word }, i) => {
      spans[i] = [Math.min(spans[i][0], index), Math.max(spans[i][1], index + word.length)];
    });
  const apart = spans.every(([start], i) => i === 0 || start > spans[i - 1][1]);
  return apart && full.some(({ line }) => /\S {2}/.test(line.text.trim())) ? spans : undefined;
}

function byPosition(text: string, spans: readonly (readonly [number, number])[]): string[] | undefined {
  const cells = spans.map(() => '');
  for (const { index, 0: word } of text.matchAll(/\S+/g)) {
    const under = spans.flatMap(([start, end], i) => (index < end && index + word.length > start ? [i] : []));
    if (under.length !== 1 || cells[under[0]] !== '') return undefined;
    cells[under[0]] = word;
  }
  return cells;
}

/** Gives each row `width` cells, where it is certain which are which. */
export function fitter(
  rows: readonly Split[],
  separator: Separator,
  width: number,
): (row: Split) => string[] | undefined {
  const full = rows.filter(({ cells }) => cells.length >= width).slice(0, 200);
  const endsInText = full.length > 0 && full.every(({ cells }) => !isValue(cells[width - 1]));
  const spans =
    separator === ' ' && rows.some(({ cells }) => cells.length < width)
      ? columnSpans(rows, width)
      : undefined;
  return ({ line, cells }) => {
    if (cells.length === width) return cells;
    if (cells.length < width) {
      const padded = [...cells, ...Array<string>(width - cells.length).fill('')];
      if (line.isOpen && !endsInText && rows.every((row) => row.line === line || row.cells.length >= width))
        return undefined;
      if (separator !== ' ') return padded;
      return (
        (spans && byPosition(line.text, spans)) ??
        (endsInText && cells.length === width - 1 && !isText(cells[width - 2]) ? padded : undefined)
      );
    }
    if (cells.slice(width).every((cell) => cell === '')) return cells.slice(0, width);
    if (endsInText && isText(cells[width - 1]))
      return [
        ...cells.slice(0, width - 1),
        cells
          .slice(width - 1)
          .join(' ')
          .trim(),
      ];
    const joined = separator === ' ' ? joinWords(cells, width) : cells;
    return joined.length === width ? joined : undefined;
  };
}
