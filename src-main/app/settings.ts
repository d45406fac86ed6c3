/** What the app itself remembers. It lies among the page's preferences, under keys that begin with `app.`. */
import { z } from 'zod';
import { THEMES } from '#core/contract/app.ts';
import type { Library } from '../store/library.ts';
import { readPreferences, setPreference } from '../store/preferences.ts';

const size = z.int().positive();
const schemas = {
  theme: z.enum(THEMES).catch('system'),
  recent: z.array(z.string()).catch([]),
  folder: z.string().optional().catch(undefined),
  window: z
    .object({ x: z.int(), y: z.int(), width: size, height: size, maximized: z.boolean() })
    .optional()
    .catch(undefined),
};
type Values = { [Key in keyof typeof schemas]: z.output<(typeof schemas)[Key]> };

export class Settings {
  readonly #library: Library;
  #values!: Values;
  onChange: (key: keyof Values) => void = () => {};

  constructor(library: Library) {
    this.#library = library;
    this.load();
  }

  /** Reads them again, once another library has been opened. */
  load(): void {
    const stored = this.#library.read(readPreferences);
    const entries = Object.entries(schemas).map(([key, schema]) => [key, schema.parse(stored[`app.${key}`])]);
    this.#values = Object.fromEntries(entries) as Values;
    this.onChange('theme');
  }

  get<Key extends keyof Values>(key: Key): Values[Key] {
    return this.#values[key];
  }

  set<Key extends keyof Values>(key: Key, value: NonNullable<Values[Key]>): void {
    this.#values[key] = value;
    this.onChange(key);
    this.#library.write((db) => setPreference(db, `app.${key}`, value), { isWork: false });
  }
}
