/** Text and numbers for LaTeX, needing no package. */
import { oneLine } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';

const GREEK =
  'αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega';
const SYMBOLS =
  '×times ±pm ≤leq ≥geq ≈approx ∝propto ∞infty →rightarrow ·cdot ∫int √surd ☉odot ⊙odot ∼sim ≃simeq ≠neq ≪ll ≫gg ★star ⋆star ∗ast ℓell ←leftarrow';

const REPLACEMENTS = new Map<string, string>([
  ...[...'#$%&_{}'].map((mark) => [mark, `\\${mark}`] as const),
  // After the \\ that ends a row, a bare [ or * would be read as its argument.
  ...[...'[]*'].map((mark) => [mark, `{${mark}}`] as const),
  ...`${GREEK} ${SYMBOLS}`.split(' ').map((entry) => [entry[0], `$\\${entry.slice(1)}$`] as const),
  ...Object.entries({
    '\\': '\\textbackslash{}',
    '^': '\\textasciicircum{}',
    '~': '\\textasciitilde{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    '`': '\\textasciigrave{}',
    '"': '\\texttt{"}',
    '−': '$-$',
    '°': '$^\\circ$',
    '′': "$'$",
    '″': "$''$",
    '≲': '$\\stackrel{<}{\\sim}$',
    '≳': '$\\stackrel{>}{\\sim}$',
  }),
]);

/** What pdfLaTeX sets as it is. Any other sign would stop it. */
const PLAIN = /[ -~ßøØłŁæÆœŒı–—‘’“”…§†]/u;
/** Combining marks, each followed by the name of its command. */
const ACCENTS = new Map(
  '\u0300` \u0301\' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308" \u030ar \u030bH \u030cv \u0323d \u0327c'
    .split(' ')
    .map(([mark, command]) => [mark, command]),
);

/** A Latin letter keeps one accent. A sign with no likeness among the plain ones becomes a question mark. */
function latexSign(sign: string): string {
  const known = REPLACEMENTS.get(sign) ?? (PLAIN.test(sign) ? sign : undefined);
  if (known !== undefined) return known;
  const [base, ...rest] = sign.normalize('NFKD');
  if (base === sign) return /[\p{M}\p{Cf}]/u.test(sign) ? '' : /\p{Pd}/u.test(sign) ? '-' : '?';
  return rest.reduce((letter, mark) => {
    const accent = ACCENTS.get(mark);
    return accent && /^[a-z]$/i.test(letter) ? `{\\${accent}{${letter}}}` : letter + latexSign(mark);
  }, latexSign(base));
}

export function latexText(text: string): string {
  return oneLine(text)
    .normalize('NFC')
    .replace(/([⁺⁻⁰¹²³⁴-⁹]+)|([₀-₉]+)|./gu, (mark, above?: string, below?: string) => {
      if (above || below) return `$${above ? '^' : '_'}{${mark.normalize('NFKC').replace('−', '-')}}$`;
      return latexSign(mark);
    })
    .replace(/-(?=-)/g, '-{}');
}

/** "erg cm-2 s-1" and "erg/cm3", with their powers raised. */
export const latexUnit = (unit: string): string =>
  latexText(unit).replace(/(?<=\b(?:cm|m|s|Hz|[kMGTP]?eV))(-?\d)\b/g, '$$^{$1}$$');

export function latexNumber(value: number): string {
  if (Number.isNaN(value)) return '';
  if (!Number.isFinite(value)) return value > 0 ? '$\\infty$' : '$-\\infty$';
  const [digits, power] = formatNumber(value).split('e');
  if (power === undefined) return `$${digits}$`;
  return `$${digits === '1' ? '' : `${digits}\\times`}10^{${power}}$`;
}
