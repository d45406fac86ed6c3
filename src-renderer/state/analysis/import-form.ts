/** What the import dialog shows for each answer. Nothing that is in question is filled in: a suggestion is only offered. */
import {
  COLUMN_ROLES,
  type ColumnRole,
  type FluxOptions,
  type FluxReading,
  TIME_UNITS,
  X_UNITS,
  Y_UNITS,
} from '#core/tables/flux-reading.ts';

export type Answer = Exclude<keyof FluxOptions, 'columns' | 'source'>;

interface Kind {
  readonly label: string;
  /** A choice among these values, with their words. Otherwise any text is taken. */
  readonly choices?: readonly (readonly [string, string])[];
  /** Texts to complete from. */
  readonly known?: readonly string[];
  /** Shown beside the label, where it cannot be taken for a value. */
  readonly example?: string;
}

const KINDS: Readonly<Record<Answer, Kind>> = {
  table: { label: 'Table' },
  select: { label: 'Rows' },
  xUnit: { label: 'Unit of frequency, energy or wavelength', known: X_UNITS },
  yUnit: { label: 'Unit of flux', known: Y_UNITS, example: 'with any scale, as 1e-12' },
  band: { label: 'Band of the fluxes', example: '2-10 keV, or >1 TeV' },
  reference: { label: 'Energy of the fluxes', example: 'with its unit' },
  timeUnit: { label: 'Times count', known: TIME_UNITS, example: 'MJD, JD-2450000, MET' },
  integrated: {
    label: 'Each flux is',
    choices: [
      ['true', 'Integrated over its bin'],
      ['false', 'νFν at one energy'],
    ],
  },
  zeroError: {
    label: 'An error of zero means',
    choices: [
      ['limit', 'An upper limit'],
      ['none', 'No error is known'],
    ],
  },
  errorLevel: { label: 'Level of the errors', known: ['1 sigma', '90%', '95%', '2 sigma'] },
  curvatureLog: {
    label: 'The curvature multiplies',
    choices: [
      ['ln', 'ln E'],
      ['log10', 'log₁₀ E'],
    ],
  },
  distance: { label: 'Distance, for luminosities', example: 'with its unit' },
  decimal: {
    label: 'Decimal mark',
    choices: [
      ['point', 'Point: 1.5'],
      ['comma', 'Comma: 1,5'],
    ],
  },
  tsThreshold: { label: 'A limit below this test statistic' },
  log: {
    label: 'Columns that hold log₁₀',
    choices: [
      ['none', 'Neither'],
      ['x', 'Frequency, energy or wavelength'],
      ['y', 'Flux'],
      ['both', 'Both'],
    ],
  },
};

export interface AnswerField extends Kind {
  readonly key: Answer;
  /** The user's answer, else what the file settles, else ''. */
  readonly value: string;
  readonly isOpen: boolean;
  /** An answer that the file supports, to offer while the question is open. */
  readonly hint?: string;
}

export const settledBy = (reading: FluxReading): FluxOptions =>
  reading.kind === 'points' ? reading.used : (reading.known ?? {});

/** The fields that apply to a file. `asked` holds each option that was ever in question. */
export function answerFields(
  reading: FluxReading,
  answers: FluxOptions,
  asked: readonly string[],
): AnswerField[] {
  const needs = reading.kind === 'question' ? reading.needs : [];
  const isBanded =
    reading.kind === 'points' && (reading.bowTies ?? (reading.lightCurve && reading.points[0].integral));
  return (Object.entries(KINDS) as [Answer, Kind][]).flatMap(([key, kind]) => {
    const parts = key === 'table' || key === 'select' ? reading.choices?.[key] : undefined;
    const isOpen = needs.includes(key);
    const usual = key === 'select' && parts && !isOpen ? 'all' : undefined;
    const value = answers[key] ?? settledBy(reading)[key] ?? usual;
    if (value === undefined && !isOpen && !parts && !asked.includes(key) && !(key === 'band' && isBanded))
      return [];
    const hint = isOpen && reading.kind === 'question' ? reading.suggested[key] : undefined;
    const choices = parts?.map((part) => [part.value, part.label] as const) ?? kind.choices;
    return [
      {
        ...kind,
        key,
        choices,
        value: String(value ?? ''),
        isOpen,
        hint: hint === undefined ? undefined : String(hint),
      },
    ];
  });
}

/** An empty text takes the answer back. Another table has other columns, so it takes all the others back. */
export function withAnswer(answers: FluxOptions, key: Answer, text: string): FluxOptions {
  const others = Object.fromEntries(
    Object.entries(key === 'table' ? {} : answers).filter(([each]) => each !== key),
  );
  if (text.trim() === '' || (key === 'tsThreshold' && !Number.isFinite(Number(text)))) return others;
  return {
    ...others,
    [key]: key === 'integrated' ? text === 'true' : key === 'tsThreshold' ? Number(text) : text,
  };
}

/** The roles that a question suggests and does not know, in words: "column 3: Error". */
export function suggestedRoles(reading: FluxReading): string[] {
  if (reading.kind !== 'question') return [];
  const known = reading.known?.columns ?? {};
  return (Object.entries(reading.suggested.columns ?? {}) as [ColumnRole, number][])
    .filter(([role, index]) => known[role] !== index)
    .map(
      ([role, index]) =>
        `${reading.preview.columns[index]?.name || `column ${index + 1}`}: ${COLUMN_ROLES[role]}`,
    );
}
