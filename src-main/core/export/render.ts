import type { ExportRequest, Sheet } from './requests.ts';
import { templateSheet } from './for-other-programs.ts';
import { toJson } from './json.ts';
import { comparisonSheet } from './comparison-sheet.ts';
import { parameterSheet, reportSheet, spectrumSheet } from './model-sheets.ts';
import { paperTable } from './paper-table.ts';
import { renderSheet } from './sheet.ts';

/** A printed page has no room for these columns of the parameters and the report. */
const NOT_PRINTED = ['type', 'log', 'link'];

function forPrint({ columns, rows, ...head }: Sheet): Sheet {
  const kept = columns.flatMap(({ name }, i) => (NOT_PRINTED.includes(name) ? [] : [i]));
  return { ...head, columns: kept.map((i) => columns[i]), rows: rows.map((row) => kept.map((i) => row[i])) };
}

/** The whole text of an exported file. Spectra as JSON are the result itself, as `galsed eval --json` prints it. */
export function renderExport(request: ExportRequest): string {
  const { format } = request;
  const fitted = (sheet: Sheet): Sheet =>
    format === 'latex' || format === 'markdown' ? forPrint(sheet) : sheet;
  switch (request.kind) {
    case 'spectrum':
      return format === 'json'
        ? `${toJson({ name: request.model.name, ...request.result })}\n`
        : renderSheet(
            format,
            (format === 'ecsv' ? templateSheet : spectrumSheet)(request.model, request.result),
          );
    case 'report':
      return renderSheet(format, fitted(reportSheet(request.model, request.result)));
    case 'parameters':
      return format === 'latex' || format === 'markdown'
        ? paperTable([{ model: request.model }], format)
        : renderSheet(format, parameterSheet(request.model));
    case 'comparison':
      return renderSheet(format, comparisonSheet(request.runs));
    case 'sheet':
      return renderSheet(format, request.sheet);
  }
}
