/** Lines of text into cells, whatever parts them. */
import Papa from 'papaparse';
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import { isNumber, isValue } from '../columns/cells.ts';
import { readDate } from '../columns/dates.ts';
import { checkTableSize } from './raw.ts';

/** ' ' stands for any run of spaces and tabs. */
const SEPARATORS = ['\t', ';', '|', '&', ',', ' '] as const;
export type Separator = (typeof SEPARATORS)[number];

export interface Line {
  /** From 1. */
  readonly number: number;
  /** Without a comment's mark. */
  readonly text: string;
  readonly isComment: boolean;
  /** Where it ends, if a quoted cell runs over a line break. */
  readonly lastNumber?: number;
  /** No line break follows it, so the file may have been cut off here. */
  readonly isOpen?: boolean;
}

const COMMENT = /^[\s"]*(?:#(?!N\/A|DIV\/|VALUE!|REF!|NUM!)|!|%|\\(?!\w+ *[{&])|\/\/)/;

/** A spreadsheet that saves a comment quotes its pieces and pads it with separators. */
function commentText(text: string): string {
  let end = text.length;
  while (end > 0 && ',;\t '.includes(text[end - 1])) end--;
  const body = text.slice(0, end);
  const whole = /^\s*"((?:[^"]|"")*)"$/.exec(body)?.[1].replaceAll('""', '"');
  return (whole ?? body).replace(/^\s*("?)(?:#+|[!%\\]|\/\/)/, '$1');
}

const endsInQuotes = (line: string): boolean =>
  line.includes('"') &&
  line.split('"').length % 2 === 0 &&
  /(?:^|[,;\t])"[^"]*$/.test(line.replaceAll('""', "'"));

/** The lines that hold anything. A line break inside a quoted cell does not end one. */
export function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  const pattern = /([^\r\n]*)(?:\r{0,2}\n|\r|$)/y;
  const quotedEnd = /(?:[^"]|""){0,2000}"(?=[,;\t\r\n]|$)[^\r\n]*(?:\r{0,2}\n|\r|$)/y;
  for (let number = 1; pattern.lastIndex < text.length; number++) {
    if (lines.length > 2 * FILE_LIMITS.dataRows || number > 5 * FILE_LIMITS.dataRows)
      checkTableSize(number, 1);
    const start = number;
    let line = pattern.exec(text)?.[1] ?? '';
    if (line.length > FILE_LIMITS.lineCharacters)
      throw new InputError(
        `line ${number} is longer than the limit of ${FILE_LIMITS.lineCharacters} characters`,
      );
    if (!/[^\s,;"]/.test(line)) continue;
    const isComment = COMMENT.test(line);
    for (let joins = 0; !isComment && joins < FILE_LIMITS.dataColumns && endsInQuotes(line); joins++) {
      quotedEnd.lastIndex = pattern.lastIndex;
      const rest = quotedEnd.exec(text)?.[0] ?? '';
      if (rest === '' || line.length > FILE_LIMITS.lineCharacters) break;
      pattern.lastIndex += rest.length;
      number += rest.split('\n').length - 1;
      line += ` ${rest.replace(/[\r\n]+/g, ' ').trimEnd()}`;
    }
    line = line.replace(/[\u00a0\u2009\u202f]/g, ' ').replace(/[\u200b\ufeff\x1a\0]/g, ''); // eslint-disable-line no-control-regex
    lines.push({
      number: start,
      text: isComment ? commentText(line) : line,
      isComment,
      ...(number > start && { lastNumber: number }),
    });
  }
  const last = lines.at(-1);
  return last && !/[\r\n]/.test(text.slice(text.trimEnd().length))
    ? lines.with(-1, { ...last, isOpen: true })
    : lines;
}

const unquoted = (cell: string): string =>
  /^=?(["'“‘]).*["'”’]$/.test(cell)
    ? cell
        .replace(/^=?.|.$/g, '')
        .replaceAll('""', '"')
        .trim()
    : cell;

/** Words, where "< 2", "1 ± 2", "3 × 10^4", "1.2 (3)", "2 – 10" and a date with its time each count as one. */
function wordsOf(text: string): string[] {
  const words = text.match(/"(?:[^"]|"")*"(?!\S)|'[^']*'(?!\S)|\S+/g) ?? [];
  if (!/[<>≤≥≲≳±×x(–:]|\+(?:\/|or)?-|\\pm|\d [A-Z][a-z]{2}/.test(text)) return words;
  const joins = (at: number): boolean =>
    /^(±|\+(\/|or)?-|\$?\\pm\$?)$/.test(words[at] ?? '') ||
    (/^[×x]$/.test(words[at] ?? '') && /^10\D/.test(words[at + 1] ?? ''));
  const joined: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const [word, last] = [words[i], joined.at(-1) ?? ''];
    const date =
      /^\d/.test(word) && /^[a-z]{3}/i.test(words[i + 1] ?? '') ? words.slice(i, i + 3).join(' ') : '';
    if (readDate(date)) {
      joined.push(date);
      i += 2;
    } else if (i === 1 && word === '–' && isNumber(`${last}–${words[2]}`)) joined[0] += `–${words[++i]}`;
    else if (
      i > 0 &&
      (joins(i) ||
        joins(i - 1) ||
        (/^[<>≤≥≲≳]$/.test(last) && isNumber(word)) ||
        (/^(?:\((?:[+-]?[\d.]+|stat\.?|syst?\.?)\)$|±\d|×10)/.test(word) && isNumber(last)) ||
        (/^\d\d?:\d\d/.test(word) && readDate(`${last} ${word}`)))
    )
      joined[joined.length - 1] += ` ${word}`;
    else joined.push(word);
  }
  return joined;
}

export function splitLine(text: string, separator: Separator): string[] {
  if (separator === ' ') return wordsOf(text).map(unquoted);
  const body =
    separator === '|'
      ? text.trim().replace(/^\||\|$/g, '')
      : separator === '&'
        ? text.trim().replace(/\\\\.*$/, '')
        : text;
  const cells = body.includes('"')
    ? (Papa.parse<string[]>(body.replaceAll(`${separator} "`, `${separator}"`), {
        delimiter: separator,
        newline: '\n',
      }).data[0] ?? [])
    : body.split(separator);
  return cells.map((cell) => unquoted(cell.trim()));
}

/** Two numbers in one cell show that spaces part the cells, whatever else the line holds. */
function holdsTwoNumbers(cell: string): boolean {
  const words = cell.split(/\s+/);
  return (
    words.length > 1 &&
    !isValue(cell) &&
    [words.slice(0, 2), words.slice(-2)].some((pair) => pair.every(isNumber))
  );
}

/** The separator that turns most lines into rows of numbers. */
export function findSeparator(lines: readonly string[]): Separator {
  const withDigits = lines.filter((line) => /\d/.test(line));
  const step = Math.ceil(withDigits.length / 200);
  const sample = withDigits.filter((_, i) => i % step === 0);
  const scores = SEPARATORS.map((separator) => {
    const rows = sample
      .map((line) => splitLine(line, separator))
      .filter((cells) => cells.filter(isValue).length >= 2);
    const count = (test: (cells: string[]) => boolean): number => rows.filter(test).length;
    const mixed = (cells: string[]): boolean =>
      separator === ' '
        ? cells.some((cell) => /\d[,;]$|\d;\S|^[,;|&]$/.test(cell))
        : cells.some(holdsTwoNumbers);
    // Tabs that only line the columns up leave empty cells, in rows of unequal length.
    const ragged = separator === '\t' && new Set(rows.map((cells) => cells.length)).size > 1;
    const filled = new Set(rows.map((cells) => cells.filter(Boolean).length));
    const padded =
      (ragged || (separator === '\t' && sample.every((line) => line.includes(' \t\t')))) &&
      filled.size === 1 &&
      count((cells) => cells.join('\t').trimEnd().split('\t').includes('')) > 0;
    return rows.length - 0.6 * count(mixed) - (padded ? 0.5 : 0);
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}
