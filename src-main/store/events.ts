import type { Backup, Loss } from './backups.ts';

/** What the library tells the app about its file. */
export type LibraryEvent =
  /** The disk refused a write. A copy in memory carries on, and `retry` puts it back. */
  | { readonly type: 'in-memory'; readonly cause: string }
  /** The file is left alone, and an empty library in memory stands in for it. */
  | { readonly type: 'refused'; readonly cause: string; readonly newer: boolean }
  /** The same while another program has the file locked, until `unlock` opens it. */
  | { readonly type: 'locked' }
  | { readonly type: 'on-disk' }
  /** All the entries that do not parse. It is told whenever they are others than before, and so also of none. */
  | { readonly type: 'losses'; readonly losses: readonly Loss[] }
  | { readonly type: 'damaged'; readonly movedTo: string; readonly backup?: Backup }
  /** The library is empty, but an earlier one left a backup. */
  | { readonly type: 'missing'; readonly backup: Backup };
