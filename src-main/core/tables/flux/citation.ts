import type { RawTable } from '../formats/raw.ts';

/** The first is gamma-cat's and VTSCat's. FITS has the last two. */
const KEYWORDS = ['reference_id', 'bibcode', 'reference', 'citation', 'doi', 'referenc'];
const LONGEST = 300;

/** The paper that a file's keywords name as the origin of its data. */
export function citationIn({ meta }: RawTable): string | undefined {
  return KEYWORDS.map((key) => meta.get(key)?.trim() ?? '').find(
    // A year or a DOI's prefix, which tells a paper from a reference energy or a frame.
    (text) =>
      text.length <= LONGEST &&
      /(?:19|20)\d\d(?!\s*\w?(?:eV|Hz))|\b10\.\d{4,}\//.test(text) &&
      /\p{L}/u.test(text),
  );
}
