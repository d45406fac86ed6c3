import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, quoted } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';

/** Word processors and web pages bring characters that cannot be seen, or that look like JSON's own. */
function strangerAt(text: string, offset: number): string {
  const code = text.codePointAt(offset) ?? 32;
  if (code >= 32 && code < 127) return '';
  const character = String.fromCodePoint(code);
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  if (/[\p{Z}\p{C}]/u.test(character)) return ` ${name}, which cannot be seen: delete it`;
  return ` ${character} (${name})${/[\p{Pi}\p{Pf}„]/u.test(character) ? ': use straight double quotes' : ''}`;
}

/** Where and why text is not JSON. The runtime's own message has no line, and differs between versions. */
function syntaxProblem(text: string, code: ParseErrorCode, offset: number, length: number): string {
  if (offset + length >= text.trimEnd().length && !/[}\]]$/.test(text.slice(offset).trimEnd()))
    return 'the JSON ends too early: the file may be cut off';
  const lines = text.slice(0, offset).split('\n');
  const cause = printParseErrorCode(code)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return `not valid JSON at line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${cause}${cause === 'invalid symbol' ? strangerAt(text, offset) : ''}`;
}

/** Stops at the first fault, before anything is built. JSON.parse would silently keep the last of two equal keys. */
function checkJson(text: string): void {
  const { nesting, values } = MODEL_LIMITS;
  const open: Set<string>[] = [];
  let count = 0;
  const onLiteralValue = (): void => {
    if (++count > values) throw new InputError(`the file has more values than the limit of ${values}`);
  };
  const begin = (): void => {
    onLiteralValue();
    // The limit itself is on `meta`, and is checked there. This leaves room for the model around it.
    if (open.push(new Set()) > 2 * nesting)
      throw new InputError(`the file is nested more than ${nesting} deep`);
  };
  const end = (): void => void open.pop();
  visit(
    text,
    {
      onLiteralValue,
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty: (key, _offset, _length, line) => {
        const keys = open[open.length - 1];
        if (keys.has(key)) throw new InputError(`the key ${quoted(key)} at line ${line + 1} is given twice`);
        keys.add(key);
      },
      onError: (code, offset, length) => {
        throw new InputError(syntaxProblem(text, code, offset, length));
      },
    },
    { disallowComments: true },
  );
}

export function parseJson(text: string): unknown {
  if (text.length > MODEL_LIMITS.fileBytes)
    throw new InputError(`a model file may hold at most ${MODEL_LIMITS.fileBytes / 2 ** 20} MiB`);
  const body = text.replace(/^\uFEFF/, '');
  if (body.trim() === '') throw new InputError('the file is empty');
  checkJson(body);
  try {
    return JSON.parse(body);
  } catch {
    throw new InputError('not valid JSON');
  }
}
