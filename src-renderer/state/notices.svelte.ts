export interface NoticeAction {
  readonly label: string;
  readonly run: () => unknown;
}

export interface Notice {
  readonly kind: 'info' | 'success' | 'warning' | 'error';
  readonly text: string;
  readonly details?: readonly string[];
  readonly action?: NoticeAction;
  /** For a notice with several buttons. It stays when one is pressed. */
  readonly actions?: readonly NoticeAction[];
  /** A notice replaces the earlier one with its key. By default the key is its text. */
  readonly key?: string;
  /** It is about the app or its files, and so outlasts a change of tab or of model. */
  readonly lasting?: boolean;
  /** It goes once this is false, as when its button could no longer act. */
  readonly holds?: () => boolean;
}

const LIFETIME_MS = { plain: 4000, withAction: 12_000 };

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** It stays until it is dismissed. */
export const waits = ({ kind, details }: Notice): boolean =>
  kind === 'warning' || kind === 'error' || !!details?.length;

interface Place {
  readonly modelId: number | null;
  readonly tab: string;
}

class Notices {
  list = $state.raw<readonly Notice[]>([]);
  readonly #homes = new WeakMap<Notice, Place>();

  /** Tells where the user is. A notice belongs to the place where it was first seen, and does not follow them. */
  standAt(place: Place): void {
    const left = (notice: Notice): boolean => {
      const home = this.#homes.get(notice) ?? place;
      this.#homes.set(notice, home);
      if (notice.holds?.() === false) return true;
      return !notice.lasting && (home.modelId !== place.modelId || home.tab !== place.tab);
    };
    const staying = this.list.filter((notice) => !left(notice));
    if (staying.length < this.list.length) this.list = staying;
  }

  /** Warnings, errors and notices with details stay until they are dismissed, or their place is left. */
  show(notice: Notice): void {
    this.dismiss(notice.key ?? notice.text);
    this.list = [...this.list, notice];
    if (waits(notice)) return;
    setTimeout(
      () => (this.list = this.list.filter((each) => each !== notice)),
      notice.action ? LIFETIME_MS.withAction : LIFETIME_MS.plain,
    );
  }

  dismiss(key: string): void {
    this.list = this.list.filter((notice) => (notice.key ?? notice.text) !== key);
  }

  /** Runs an action. If it fails, the user is told why and the result is undefined. */
  async attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      this.show({ kind: 'error', text: messageOf(error) });
      return undefined;
    }
  }
}

export const notices = new Notices();
