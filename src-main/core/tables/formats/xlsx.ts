/** The sheets of an Excel workbook (ECMA-376), each as the text that a copy of its cells would give. */
import { InputError } from '#core/base/errors.ts';
import { counted, decodeText } from '#core/base/text.ts';
import { zipEntries } from './compressed.ts';
import { checkTableSize } from './raw.ts';
import { children, type Element, parseXml, textOf } from './xml.ts';

export interface Sheet {
  readonly name: string;
  /** Tabs part the cells, and each row is on the line of its number. */
  readonly text: string;
  readonly notes: readonly string[];
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** A string may be runs in several fonts. A raised run is an exponent: without that, 10⁴ would read as 104. */
function stringOf(item: Element | undefined): string {
  const own = (run: Element | undefined): string => textOf(children(run, 't')[0]?.['#text']);
  const runs = children(item, 'r').map((run) =>
    children(children(run, 'rpr')[0], 'vertalign')[0]?.['@val'] === 'superscript'
      ? own(run)
          .replace(/[\d−-]/g, (mark) => SUPERSCRIPTS[Number(mark)] ?? '⁻')
          .replace(/^[a-z]/, '^$&')
      : own(run),
  );
  return (own(item) + runs.join('')).replace(/_x000[9AD]_/g, ' ');
}

/** For each style, whether it shows a number as a date or a percentage. The fixed ids are those of section 18.8.30. */
function numberStyles(styles: Element | undefined): ('date' | 'percent' | undefined)[] {
  const codes = new Map(
    children(children(styles, 'numfmts')[0], 'numfmt').map((format) => [
      Number(format['@numfmtid']),
      textOf(format['@formatcode']).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''),
    ]),
  );
  return children(children(styles, 'cellxfs')[0], 'xf').map((style) => {
    const id = Number(style['@numfmtid']);
    const code = codes.get(id) ?? '';
    if (id === 9 || id === 10 || code.includes('%')) return 'percent';
    return (id >= 14 && id <= 17) || id === 22 || /[yd]/i.test(code.replace(/general|standard/i, ''))
      ? 'date'
      : undefined;
  });
}

/** Excel counts days from 30 December 1899, or on old Macs from 1904. */
function dateOf(days: number, from1904: boolean): string {
  const date = new Date(Math.round((days - (from1904 ? 24107 : 25569)) * 86400) * 1000);
  return Number.isNaN(date.getTime()) ? String(days) : date.toISOString().slice(0, days % 1 === 0 ? 10 : 19);
}

const columnNumber = (reference: string): number =>
  [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? '')].reduce(
    (sum, letter) => 26 * sum + letter.charCodeAt(0) - 64,
    0,
  );

export function sheetsOf(bytes: Uint8Array): Sheet[] {
  const entries = zipEntries(bytes);
  const part = (path: string, tag: string): Element | undefined => {
    const content = entries.get(path)?.();
    return content && children(parseXml(decodeText(content), 'workbook', false), tag)[0];
  };
  const workbook = part('xl/workbook.xml', 'workbook');
  if (!workbook)
    throw new InputError(
      'this is an archive, or a workbook that is not .xlsx: unpack it, or save the sheet as CSV',
    );
  const strings = children(part('xl/sharedStrings.xml', 'sst'), 'si').map(stringOf);
  const styles = numberStyles(part('xl/styles.xml', 'stylesheet'));
  const links = children(part('xl/_rels/workbook.xml.rels', 'relationships'), 'relationship');
  const from1904 = /^(1|true)$/.test(textOf(children(workbook, 'workbookpr')[0]?.['@date1904']));

  function cellText(cell: Element): string {
    const [type, value] = [cell['@t'], textOf(children(cell, 'v')[0]?.['#text']).trim()];
    if (type === 'inlineStr') return stringOf(children(cell, 'is')[0]);
    if (value === '') return 'f' in cell && type !== 'str' ? 'a formula with no saved value' : '';
    if (type === 's') return strings[Number(value)] ?? '';
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (type !== undefined && type !== 'n') return value;
    const style = styles[Number(cell['@s'] ?? 0)];
    if (style === 'date') return dateOf(Number(value), from1904);
    if (style === 'percent') return `${Number((100 * Number(value)).toPrecision(15))}%`;
    return value.replace(/^-?\d{1,3}\.\d{3}$/, '$&0'); // a fourth decimal shows that the point parts no thousands
  }

  let [cells, characters] = [0, 0];
  const sheets = children(children(workbook, 'sheets')[0], 'sheet');
  checkTableSize(1, sheets.length);
  return sheets.map((sheet): Sheet => {
    const target = textOf(links.find((link) => link['@id'] === sheet['@id'])?.['@target']);
    const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
    const rows = children(children(part(path, 'worksheet'), 'sheetdata')[0], 'row');
    entries.delete(path);
    const lines: string[][] = [];
    for (const row of rows) {
      const line: string[] = [];
      let place = 0;
      for (const cell of children(row, 'c')) {
        place = columnNumber(textOf(cell['@r'])) || place + 1;
        const text = cellText(cell).replace(/\s+/g, ' ');
        if (text === '') continue;
        checkTableSize(1, place, Math.max(++cells, (characters += text.length + 1) / 8));
        line[place - 1] = text;
      }
      const number = Math.floor(Number(row['@r'])) || lines.length + 1;
      if (line.length === 0 || number < 1) continue;
      checkTableSize(number, 1, (cells += line.length - line.filter(Boolean).length));
      lines[number - 1] = line;
    }
    const margin = lines.reduce((least, line) => Math.min(least, line.findIndex(Boolean)), Infinity);
    const hidden = rows.filter((row) => /^(1|true)$/.test(textOf(row['@hidden']))).length;
    return {
      name: textOf(sheet['@name']),
      text: `${lines.map((line) => line.slice(margin).join('\t')).join('\n')}\n`,
      notes:
        hidden > 0
          ? [`The sheet hides ${counted(hidden, 'row')}. Hidden rows are read like the others.`]
          : [],
    };
  });
}
