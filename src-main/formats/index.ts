export { openWholeFile, readBytes, type WholeFile, writeFileWhole } from './disk.ts';
export { toJson } from './export/json.ts';
export { renderExport } from './export/render.ts';
export { formatOfPath, renderSheet, type SheetWriter, sheetWriter } from './export/sheet.ts';
export { type ModelFile, parseModelFile, readModelFile } from './model-file.ts';
export { readFluxPoints } from './flux/read.ts';
