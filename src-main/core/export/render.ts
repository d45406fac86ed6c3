import type { ExportRequest } from './requests.ts';
import { templateSheet } from './for-other-programs.ts';
import { toJson } from './json.ts';
import { comparisonSheet } from './comparison-sheet.ts';
import { parameterSheet, reportSheet, spectrumSheet } from './model-sheets.ts';
import { paperReport } from './paper-report.ts';
import { paperTable } from './paper-table.ts';
import { renderSheet } from './sheet.ts';

/** The whole text of an exported file. Spectra as JSON are the result itself, as `galsed eval --json` prints it. */
export function renderExport(request: ExportRequest): string {
  const { format } = request;
  const forPeople = format === 'latex' || format === 'markdown';
  switch (request.kind) {
    case 'spectrum':
      return format === 'json'
        ? `${toJson({ name: request.model.name, ...request.result })}\n`
        : renderSheet(
            format,
            (format === 'ecsv' ? templateSheet : spectrumSheet)(request.model, request.result),
          );
    case 'report':
      return forPeople
        ? paperReport(request.model, request.result, format)
        : renderSheet(format, reportSheet(request.model, request.result));
    case 'parameters':
      return forPeople
        ? paperTable([{ model: request.model }], format)
        : renderSheet(format, parameterSheet(request.model));
    case 'comparison':
      return renderSheet(format, comparisonSheet(request.runs));
    case 'sheet':
      return renderSheet(format, request.sheet);
  }
}
