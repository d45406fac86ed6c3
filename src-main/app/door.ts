/** The one way in from the page: our only use of ipcMain. */
import { ipcMain, type WebContents } from 'electron';
import { type Handlers, type RouteName, routes } from '#core/contract/index.ts';
import { CALL_CHANNEL } from '#core/contract/bridge.ts';
import { toAnswer } from '#core/contract/failure.ts';
import { InputError } from '#core/base/errors.ts';
import { PAGE_URL } from './protocol.ts';

function check(route: RouteName, input: unknown): unknown {
  const { data, error } = routes[route].input.safeParse(input);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(message, { address: [route, ...path].join('.') });
}

export function openDoor(page: WebContents, handlers: Handlers, isLeaving: () => boolean): void {
  ipcMain.handle(CALL_CHANNEL, ({ sender, senderFrame }, route: unknown, input: unknown) =>
    toAnswer<unknown>(() => {
      if (sender !== page || senderFrame !== page.mainFrame || senderFrame.url.split('#')[0] !== PAGE_URL)
        throw new Error('Only the main window of GalSED may send messages');
      if (isLeaving()) throw new Error('The window is being reloaded');
      if (typeof route !== 'string' || !Object.hasOwn(routes, route))
        throw new Error('There is no such route');
      return handlers[route as RouteName](check(route as RouteName, input) as never);
    }),
  );
}
