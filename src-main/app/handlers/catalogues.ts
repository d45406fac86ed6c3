import type { catalogueRoutes } from '#core/contract/catalogues.ts';
import type { Handlers } from '#core/contract/index.ts';
import { findInAll } from '#core/tables/catalogues/search.ts';
import type { Catalogue } from '#core/tables/catalogues/types.ts';
import { catalogueContent, forgetCatalogue, listCatalogues, saveCatalogue } from '../../store/catalogues.ts';
import type { Context } from '../context.ts';

const SHOWN = 40;

/** They are loaded on first use, to keep the start quick. */
const readers = () => import('#core/tables/catalogues/index.ts');

export function catalogueHandlers({
  library,
}: Pick<Context, 'library'>): Handlers<keyof typeof catalogueRoutes> {
  /** Those that have been read, by their whole entry: a restored library has other catalogues under the same ids. */
  let read = new Map<string, Catalogue>();
  return {
    'catalogues.list': () => library.read(listCatalogues),
    async 'catalogues.add'({ file: { name, bytes } }) {
      const catalogue = (await readers()).readCatalogue(bytes, name);
      const { title, sources } = catalogue;
      const entry = library.write((db) =>
        saveCatalogue(db, { title, fileName: name, sourceCount: sources.length }, bytes),
      );
      read.set(JSON.stringify(entry), catalogue);
      return entry;
    },
    'catalogues.forget': ({ id }) => void library.write((db) => forgetCatalogue(db, id)),
    async 'catalogues.search'({ query }) {
      const { readCatalogue, sourceReading } = await readers();
      const entries = library.read(listCatalogues);
      read = new Map(
        entries.map((entry) => {
          const key = JSON.stringify(entry);
          const content = (): Buffer => library.read((db) => catalogueContent(db, entry.id));
          return [key, read.get(key) ?? readCatalogue(content(), entry.fileName)];
        }),
      );
      const catalogues = [...read.values()];
      const matches = findInAll(
        catalogues.map(({ sources }) => sources),
        query,
      );
      const found = matches.slice(0, SHOWN).map(({ catalogue, ...match }) => ({
        ...match,
        catalogueId: entries[catalogue].id,
        reading: sourceReading(catalogues[catalogue], match),
      }));
      return { found, total: matches.length };
    },
  };
}
