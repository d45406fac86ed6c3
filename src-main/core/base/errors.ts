import { distance } from 'fastest-levenshtein';

/** A fault in what the user gave. Its message is the whole story: file, place and cause. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The cause alone, to show beside the entry that is at fault. */
  readonly problem: string;
  /** A parameter's address, or another place in the input. */
  readonly address: string | undefined;
  readonly file: string | undefined;

  constructor(problem: string, { address, file }: { address?: string; file?: string } = {}) {
    super([file, address, problem].filter(Boolean).join(': '));
    this.problem = problem;
    this.address = address;
    this.file = file;
  }
}

/** Runs `action`, adding the place to any InputError that does not yet name one. */
export function located<T>(place: { address?: string; file?: string }, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problem, {
      address: error.address ?? place.address,
      file: error.file ?? place.file,
    });
  }
}

/** The user's text in quotes, on one line and cut short enough for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** The end of a message about an unknown word: the nearest known one, or else the choices. */
export function suggestion(word: string, known: readonly string[]): string {
  const lower = word.slice(0, 200).toLowerCase();
  // "B" for "nebula.B", or "jet.L_Sync" for "jet.L_Sync_rf"
  const longer = known.filter((name) => name.endsWith(`.${word}`) || name.startsWith(`${word}_`));
  if (longer.length === 1 && !known.some((name) => name.toLowerCase() === lower))
    return `did you mean "${longer[0]}"?`;
  const letters = (text: string): string => [...text.toLowerCase()].sort().join('');
  const isShuffled = (name: string): boolean =>
    name.length === lower.length && letters(name) === letters(lower);
  const [nearest] = known
    .map((name) => ({ name, gap: distance(lower, name.toLowerCase()) }))
    .sort((a, b) => a.gap - b.gap || Number(isShuffled(b.name)) - Number(isShuffled(a.name)));
  if (!nearest) return 'none is allowed here';
  if (nearest.gap < lower.length && nearest.gap <= Math.max(2, lower.length / 3))
    return `did you mean "${nearest.name}"?`;
  return `choose from ${known.slice(0, 20).join(', ')}${known.length > 20 ? ', …' : ''}`;
}
