/** The app's view of the page in its main window: what to tell it, and whether it is listening yet. */
import type { BrowserWindow } from 'electron';
import type { Events, Notice } from '#core/contract/index.ts';
import { EVENT_CHANNEL } from '#core/contract/bridge.ts';
import { toFailure } from '#core/contract/failure.ts';

/** A page that hangs must not keep the app from quitting. */
const FLUSH_PATIENCE_MS = 10_000;

export class Page {
  /** The library did not take its last save, not even in memory. */
  holdsUnsavedEdits = false;
  /** It is about to be reloaded, and the ids that it holds may by now be those of other things. */
  isLeaving = false;
  #window: BrowserWindow | undefined;
  #listening = false;
  /** Those that the page has yet to see, and those that hold until they are withdrawn. */
  readonly #notices = new Map<string, { notice: Notice; lasting: boolean }>();
  #flushWaiters: (() => void)[] = [];

  get listening(): boolean {
    return this.#listening;
  }

  attach(window: BrowserWindow): void {
    this.#window = window;
    const lose = (): void => {
      this.#listening = this.holdsUnsavedEdits = this.isLeaving = false;
      this.flushed();
    };
    window.on('closed', lose);
    window.webContents.on('did-navigate', lose);
    window.webContents.on('render-process-gone', lose);
  }

  /** The page has begun to listen. Gives the notices that it should show. */
  start(): Notice[] {
    this.#listening = true;
    const waiting = [...this.#notices.values()];
    for (const { notice, lasting } of waiting) if (!lasting) this.#notices.delete(notice.id);
    return waiting.map(({ notice }) => notice);
  }

  /** From here on, notices wait for the page that a reload brings. */
  leave(): void {
    [this.#listening, this.isLeaving] = [false, true];
  }

  reload(): void {
    this.leave();
    this.#window?.webContents.reload();
  }

  emit<Name extends keyof Events>(event: Name, payload: Events[Name]): void {
    if (this.#listening && !this.#window?.isDestroyed())
      this.#window?.webContents.send(EVENT_CHANNEL, event, payload);
  }

  notify(
    { actions = [], ...rest }: Omit<Notice, 'actions'> & Partial<Notice>,
    { lasting = false } = {},
  ): void {
    const notice = { ...rest, actions };
    if (lasting || !this.#listening) this.#notices.set(notice.id, { notice, lasting });
    this.emit('notice', notice);
  }

  withdraw(id: string): void {
    this.#notices.delete(id);
    this.emit('noticeWithdrawn', id);
  }

  reportError(error: unknown): void {
    const { kind, message } = toFailure(error);
    if (kind === 'internal') console.error(error);
    this.notify({ id: `error:${message}`, level: 'error', text: message });
  }

  /** Settles once the page has sent its unsaved edits. */
  async flush(): Promise<void> {
    if (!this.#listening) return;
    await new Promise<void>((resolve) => {
      this.#flushWaiters.push(resolve);
      setTimeout(resolve, FLUSH_PATIENCE_MS).unref();
      this.emit('flush', undefined);
    });
  }

  flushed(): void {
    for (const resolve of this.#flushWaiters.splice(0)) resolve();
  }
}
