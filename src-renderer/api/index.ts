/** The page's only way to the rest of the app. */
import type { Events, Input, Output, RouteName } from '#core/contract/index.ts';
import type { Bridge } from '#core/contract/bridge.ts';
import { fromAnswer } from '#core/contract/failure.ts';
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';

export type * from '#core/contract/index.ts';
export { AppError } from '#core/contract/failure.ts';

const bridge = (): Bridge => (globalThis as unknown as { galsed: Bridge }).galsed;

/** Rejects with an InputError or an AppError. The input must be plain data: a `$state` proxy cannot be sent. */
export async function call<Name extends RouteName>(
  route: Name,
  ...[input]: Input<Name> extends undefined ? [] : [Input<Name>]
): Promise<Output<Name>> {
  return fromAnswer(await bridge().call(route, input)) as Output<Name>;
}

let target: EventTarget | undefined;
const flushers = new Set<() => unknown>();

function events(): EventTarget {
  if (target) return target;
  const created = (target = new EventTarget());
  bridge().listen((event, detail) => created.dispatchEvent(new CustomEvent(event, { detail })));
  created.addEventListener('flush', async () => {
    // A field commits its text when it loses the focus.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    await Promise.allSettled([...flushers].map(async (flush) => flush()));
    await call('app.flushed');
  });
  return created;
}

/** Gives the function that stops listening. */
export function on<Name extends Exclude<keyof Events, 'flush'>>(
  event: Name,
  listener: (payload: Events[Name]) => void,
): () => void {
  const forward = (message: Event): void => listener((message as CustomEvent<Events[Name]>).detail);
  events().addEventListener(event, forward);
  return () => events().removeEventListener(event, forward);
}

/** The window closes only after `flush` has settled. Gives the function that takes it back. */
export function beforeClose(flush: () => unknown): () => void {
  events();
  flushers.add(flush);
  return () => flushers.delete(flush);
}

/** One byte past the limit is enough for a file to be refused. */
async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(0, FILE_LIMITS.dataBytes + 1).arrayBuffer());
  } catch {
    throw new InputError('cannot be read: it is a folder, or permission is denied', { file: file.name });
  }
}

/** Opens the files of a drop. They arrive as an `opened` event. */
export async function openDropped(files: Iterable<File>): Promise<void> {
  const read = async (file: File): Promise<Input<'files.drop'>[number]> => ({
    name: file.name,
    path: bridge().pathOf(file),
    bytes: await bytesOf(file),
  });
  await call('files.drop', await Promise.all([...files].map(read)));
}
