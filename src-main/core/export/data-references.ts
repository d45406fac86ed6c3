/** A data set's citation, which is free text, as entries of BibTeX. */
import { latexText } from './latex.ts';

export interface Reference {
  readonly type: 'article' | 'misc';
  /** Without one, the list numbers it. */
  readonly key?: string;
  readonly fields: Readonly<Record<string, string>>;
}

/** BibTeX counts braces even when they are escaped, so a user's are left out. */
const fieldText = (text: string): string => latexText(text.replace(/[{}]/g, ''));

/** "Ajello et al. 2017, ApJS 232, 18" or "Ballet et al. 2020, arXiv:2005.11208". */
const IN_TEXT =
  /^(\p{L}[\p{L} .&'-]*?)( et al\.)?,? (\d{4}),? (?:(\p{L}[\p{L} .&]*?),? (\d+), (\w+)|(arXiv:[\d.]+))$/u;
/** The year, the journal, the volume, a section's letter, the page and the first author's initial. */
const BIBCODE = /^(\d{4})([A-Za-z&.]{5})([\d.]{4})([A-Z.\d])([\d.]{4})[A-Z]$/;

function referenceOf(text: string): Reference {
  const cited = IN_TEXT.exec(text);
  if (cited) {
    const [, names, others = '', year, journal = '', volume, pages, preprint] = cited;
    const authors = names.split(/ (?:&|and) /).map((name) => `{${fieldText(name)}}`);
    return {
      type: 'article',
      key: names.normalize('NFD').replace(/ .*|[^A-Za-z]/g, '') + year,
      fields: {
        author: [...authors, ...(others ? ['others'] : [])].join(' and '),
        year,
        ...(journal
          ? { journal: fieldText(journal), volume, pages: fieldText(pages) }
          : { journal: preprint }),
      },
    };
  }
  const code = BIBCODE.exec(text);
  if (!code) return { type: 'misc', fields: { key: fieldText(text), note: fieldText(text) } };
  const [year, journal, volume, section, page] = code.slice(1).map((part) => part.replaceAll('.', ''));
  // It has the key that ADS gives, so that ADS's own entry, with the authors, can take its place.
  return {
    type: 'misc',
    key: text,
    fields: {
      key: fieldText(text),
      year,
      howpublished: fieldText(`${journal} ${volume}, ${section}${page}`),
      adsurl: `https://ui.adsabs.harvard.edu/abs/${text}`,
    },
  };
}

/** Each paper once. A citation may name several. */
export const referencesIn = (citations: readonly string[]): Reference[] =>
  [...new Set(citations.flatMap((text) => text.split(/;|, through /).map((part) => part.trim())))]
    .filter(Boolean)
    .map(referenceOf);
