import { clipboard } from 'electron';
import { writeFileWhole } from '../../files/disk.ts';
import type { Handlers, Saved } from '#core/contract/index.ts';
import type { fileRoutes } from '#core/contract/files.ts';
import { SHEET_EXTENSIONS } from '#core/export/requests.ts';
import { serializeModel } from '#core/model/write.ts';
import type { Context } from '../context.ts';
import { askToOpen, askToSave } from '../dialogs.ts';
import { addRecent, askAndOpen, DATA_FILES, openDropped, readContent } from '../open.ts';
import { svgToPdf } from '../pdf.ts';

type Content = string | Uint8Array;

/** Its parsers are loaded on first use, to keep the start quick. */
const formats = () => import('../../files/index.ts');

export function fileHandlers(context: Context): Handlers<keyof typeof fileRoutes> {
  async function save(
    name: string,
    extension: string,
    render: () => Content | Promise<Content>,
  ): Promise<Saved> {
    const path = await askToSave(context, name, { name: extension.toUpperCase(), extensions: [extension] });
    if (!path) return null;
    writeFileWhole(path, await render());
    return { path };
  }

  return {
    'files.open': async () => void (await askAndOpen(context)),
    'files.drop': async (files) => void (await openDropped(context, files)),
    async 'files.choose'({ purpose }) {
      const paths =
        purpose === 'data'
          ? await askToOpen(context, 'Import flux points', [DATA_FILES])
          : await askToOpen(context, 'Choose a table', [], { many: false });
      return paths.map(readContent);
    },
    'data.read': async ({ file, options }) =>
      (await formats()).readFluxPoints(file.bytes, options, file.name),

    'export.table': ({ name, request }) =>
      save(name, SHEET_EXTENSIONS[request.format], async () => (await formats()).renderExport(request)),
    async 'export.model'({ model }) {
      const saved = await save(model.name, 'galsed', () => serializeModel(model));
      if (saved) addRecent(context, saved.path);
      return saved;
    },
    'export.fits': ({ name, bytes }) => save(name, 'fits', () => bytes),
    'export.figure': (figure) =>
      save(figure.name, figure.format, () => {
        if (figure.format === 'png') return figure.bytes;
        return figure.format === 'pdf' ? svgToPdf(figure.svg, figure.name) : figure.svg;
      }),

    'clipboard.write': async ({ text }) => void (await clipboard.writeText(text)),
    'clipboard.read': () => clipboard.readText(),
  };
}
