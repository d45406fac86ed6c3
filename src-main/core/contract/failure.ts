/** Errors cross between processes as data, since a thrown one would lose all but its text. */
import { InputError } from '#core/base/errors.ts';

/** `input`: the user can mend it. `storage`: the disk or the database. `engine`: its process died. */
export type FailureKind = 'input' | 'storage' | 'engine' | 'internal';

export interface Failure {
  readonly kind: FailureKind;
  /** The whole story, fit to show. */
  readonly message: string;
  readonly problem?: string;
  readonly address?: string;
  readonly file?: string;
}

export type Answer<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly failure: Failure };

/** A failure that is not the fault of the input. */
export class AppError extends Error {
  override readonly name = 'AppError';
  readonly kind: Exclude<FailureKind, 'input'>;

  constructor(kind: AppError['kind'], message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) {
    const { message, problem, address, file } = error;
    return { kind: 'input', message, problem, address, file };
  }
  if (error instanceof AppError) return { kind: error.kind, message: error.message };
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export function toError({ kind, message, problem, address, file }: Failure): InputError | AppError {
  return kind === 'input'
    ? new InputError(problem ?? message, { address, file })
    : new AppError(kind, message);
}

export async function toAnswer<T>(action: () => T | Promise<T>): Promise<Answer<T>> {
  try {
    return { ok: true, value: await action() };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}

export function fromAnswer<T>(answer: Answer<T>): T {
  if (answer.ok) return answer.value;
  throw toError(answer.failure);
}
