export { openWholeFile, readBytes, type WholeFile, writeFileWhole } from './disk.ts';
export { toJson } from '#core/export/json.ts';
export { renderExport } from '#core/export/render.ts';
export { formatOfPath, renderSheet, type SheetWriter, sheetWriter } from '#core/export/sheet.ts';
export { type ModelFile, parseModelFile, readModelFile } from './model-file.ts';
export { readFluxPoints } from './flux-file.ts';
