import { InputError, quoted } from '#core/base/errors.ts';
import { formatNumber } from '#core/base/units.ts';
import type { RawColumn, RawTable } from '../formats/raw.ts';
import type { Planner } from './planner.ts';

/** The normal distribution's mass below z, by its series. */
function normalBelow(z: number): number {
  let [sum, term] = [z, z];
  for (let n = 1; n < 200; n++) sum += term *= (z * z) / (2 * n + 1);
  return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

/** Reads "0.95", "95", "95% CL" or "2 sigma". A limit is one-sided, so 2 sigma is 0.977. */
export function readConfidence(text: string | undefined): number | undefined {
  const [, digits, sigma] = /^\s*(\d*[.,]?\d+)\s*(-?\s*sig|σ)?/i.exec(text?.slice(0, 40) ?? '') ?? [];
  const number = Number(digits?.replace(',', '.'));
  const level = sigma ? (number <= 7 ? normalBelow(number) : NaN) : number > 1 ? number / 100 : number;
  return level > 0.5 && level < 1 ? level : undefined;
}

/** "95%" or "3 sigma", anywhere in a text. */
export const confidenceIn = (text = ''): number | undefined =>
  readConfidence(
    /(?<![\d.])\d[\d.]{0,8} ?(?:\\?%|-? ?\$?\\?sigma|σ)/i.exec(text.slice(0, 300))?.[0].replace(/[\\$]/g, ''),
  );

/** Gammapy turns its limits' n sigmas into the mass between −n and n, to seven decimals, and calls that UL_CONF. */
function isTwoSided({ meta }: RawTable, level: number): boolean {
  const isSigmas = (mass: (below: number) => number): boolean =>
    [1, 1.5, 2, 2.5, 3, 4, 5].some(
      (sigmas) => Math.abs(mass(normalBelow(sigmas)) - level) < 0.002 * (1 - level),
    );
  const isGammapy =
    ['sed_type_init', 'n_sigma', 'sqrt_ts_threshold_ul'].some((key) => meta.has(key)) ||
    ['creator', 'origin'].some((key) => /gammapy/i.test(meta.get(key) ?? ''));
  const hasItsDigits = String(Number(level.toFixed(7))).length > 7 && !isSigmas((below) => below);
  return isGammapy || hasItsDigits || isSigmas((below) => 2 * below - 1);
}

/** The one-sided level of a table's limits: from their column's name, a keyword, or words that speak of limits. */
export function confidenceOf(
  table: RawTable,
  limits: RawColumn | undefined,
): { level?: number; note?: string } {
  const { meta, comments } = table;
  const inName = readConfidence(/(?:ul|limit)[\s_]?(\d\d)$/i.exec(limits?.name ?? '')?.[1]);
  if (inName) return { level: inName };
  // Fermipy's UL_CONF is always 0.95, the level of its columns that end in ul95.
  const configured = readConfidence(/ul_confidence\W{1,5}([\d.]+)/.exec(meta.get('config') ?? '')?.[1]);
  if (configured)
    return { level: configured, note: `The limits' level, ${configured}, is that of Fermipy's CONFIG.` };
  const keyword = readConfidence(meta.get('ul_conf'));
  const isPlain = keyword !== undefined && !/sig|σ/i.test(meta.get('ul_conf') ?? '');
  const level =
    readConfidence(`${meta.get('n_sigma_ul')} sigma`) ??
    (isPlain && isTwoSided(table, keyword) ? (1 + keyword) / 2 : undefined);
  if (level)
    return {
      level,
      note: `Gammapy gives the limits' level in sigmas, or two-sided. One-sided, it is ${formatNumber(level, 5)}.`,
    };
  const keywords = ['cl', 'ul_confidence', 'confidence'].map((key) => readConfidence(meta.get(key)));
  const stated = [
    limits?.description,
    limits?.name,
    ...comments.filter((text) => /limits?\b|\bULs?\b/i.test(text)),
  ];
  // In "errors are 1 sigma, limits 95%", each level has its own clause.
  const clauses = stated.flatMap((text = '') => text.slice(0, 400).split(/[;,]|\.\s|\s(?:and|while)\s/));
  return {
    level: [
      keyword,
      ...keywords,
      ...clauses.filter((text) => !/error|uncertaint/i.test(text)).map(confidenceIn),
    ].find(Boolean),
  };
}

/** How many standard deviations a two-sided level is: 1.645 for "90%". */
function sigmasOf(text: string): number | undefined {
  const level = /^\s*[\d.]+\s*(?:\\?%|[\s_-]*\$?\\?sig|σ|$)/i.test(text)
    ? readConfidence(text.replace(/[\\$_]/g, ''))
    : undefined;
  if (level === undefined || /sig|σ/i.test(text)) return level && parseFloat(text);
  if (level > 0.675 && level < 0.69) return 1;
  let [low, high] = [0, 8];
  while (high - low > 1e-9)
    [low, high] =
      2 * normalBelow((low + high) / 2) - 1 < level ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return low;
}

const ERROR_LEVEL = /(?<![\d.])(?:\d(?:\.\d+)?[\s_-]*(?:\$?\\?sigma|σ)|(?:6[89]|9\d)(?:\.\d+)?\s*\\?%)/i;

/** How many standard deviations the errors are. X-ray papers give 90% intervals. A heading settles it, and a comment raises it. */
export function planErrorLevel(planner: Planner): number {
  const { table, roles, given } = planner;
  const errors = table.columns.at(roles.err_hi ?? roles.err ?? roles.y_max ?? Infinity);
  const level = given.errorLevel ?? ERROR_LEVEL.exec(errors?.description ?? '')?.[0];
  if (level === undefined) {
    const clause = table.comments
      .slice(0, 200)
      .flatMap((text) => text.slice(0, 400).split(/[;,]|\.\s|\s(?:and|while)\s/))
      .find(
        (text) =>
          /\b(?:errors?|uncertaint\w+)\b/i.test(text) &&
          !/limit|\bULs?\b|system|[<>]/i.test(text) &&
          (sigmasOf(ERROR_LEVEL.exec(text)?.[0] ?? '') ?? 1) !== 1,
      );
    if (clause)
      planner.ask(
        'errorLevel',
        `A comment says ${quoted(clause.trim())}, and a fit needs errors of one sigma.`,
        { errorLevel: ERROR_LEVEL.exec(clause)?.[0].replace(/[\\$]/g, '') },
      );
    return 1;
  }
  const sigmas = sigmasOf(level);
  if (sigmas === undefined)
    throw new InputError(`${quoted(level)} must be a level, such as 90% or 2sigma`, {
      address: 'error-level',
    });
  planner.settle({ errorLevel: level });
  if (sigmas !== 1)
    planner.notes.push(
      `The errors are at ${level}. They are divided by ${formatNumber(sigmas)}, to give one sigma.`,
    );
  return sigmas;
}
