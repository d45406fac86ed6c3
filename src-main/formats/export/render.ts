import type { ExportRequest } from '../../shared/exports.ts';
import { toJson } from './json.ts';
import { comparisonSheet, parameterSheet, reportSheet, spectrumSheet } from '../../shared/model-sheets.ts';
import { renderSheet } from './sheet.ts';

/** The whole text of an exported file. Spectra as JSON are the result itself, as `galsed eval --json` prints it. */
export function renderExport(request: ExportRequest): string {
  const { format } = request;
  switch (request.kind) {
    case 'spectrum':
      return format === 'json'
        ? `${toJson({ name: request.model.name, ...request.result })}\n`
        : renderSheet(format, spectrumSheet(request.model, request.result));
    case 'report':
      return renderSheet(format, reportSheet(request.model, request.result));
    case 'parameters':
      return renderSheet(format, parameterSheet(request.model));
    case 'comparison':
      return renderSheet(format, comparisonSheet(request.runs));
    case 'sheet':
      return renderSheet(format, request.sheet);
  }
}
