import { writeFileWhole } from '../../files/disk.ts';
import { renderExport } from '#core/export/render.ts';
import { formatOfPath } from '#core/export/sheet.ts';
import { boundsText } from '#core/model/catalogue/spec.ts';
import type { Sheet } from '#core/export/requests.ts';
import { describeModel, type DescriptionSection } from '#core/model/describe.ts';
import { listOutputs, listParameters, type ParameterRow } from '#core/model/parameters.ts';
import { serializeModel } from '#core/model/write.ts';
import { oneLine } from '#core/base/text.ts';
import { baseUnit, formatNumber, toQuantity } from '#core/base/units.ts';
import type { ModelFlags } from '../flags.ts';
import { loadModel } from '../load-model.ts';
import { isModelPath } from '../paths.ts';
import { print, printJson, printNotes, tableText } from '../print.ts';

const finite = (bound: number): number | null => (Number.isFinite(bound) ? bound : null);

/** `min` and `max` bound a fit: the fit range, or else the physical bounds. An open end is null. */
function entryOf({
  spec,
  parameter,
  value,
  fitMin,
  fitMax,
  prior,
  owner,
  name,
  muted,
}: ParameterRow): object {
  return {
    value,
    unit: baseUnit(spec.dimension),
    frozen: parameter.frozen,
    log: parameter.log,
    min: finite(fitMin ?? spec.min),
    max: finite(fitMax ?? spec.max),
    bounds: [finite(spec.min), finite(spec.max)],
    type: spec.type,
    owner,
    name,
    muted,
    link: parameter.link,
    prior,
  };
}

function sectionText({ title, lines }: DescriptionSection): string {
  const width = Math.min(24, Math.max(...lines.map(({ label }) => label.length)));
  return [
    oneLine(title),
    ...lines.map(({ label, text }) => `  ${oneLine(label).padEnd(width)}  ${oneLine(text)}`),
  ].join('\n');
}

function parameterTable(rows: readonly ParameterRow[]): Sheet {
  const end = (value: number | undefined): string => (value === undefined ? '…' : formatNumber(value));
  return {
    columns: [
      'parameter',
      'type',
      'value',
      'unit',
      'as typed',
      'bounds',
      'fit range',
      'log',
      'frozen',
      'link',
    ].map((name) => ({ name })),
    rows: rows.map(({ address, spec, value, typedUnit, measure, fitMin, fitMax, parameter }) => [
      address,
      spec.type,
      value,
      baseUnit(spec.dimension),
      typedUnit ? String(toQuantity(value, typedUnit, measure, 4)) : '',
      boundsText(spec),
      (fitMin ?? fitMax) === undefined ? '' : `${end(fitMin)} to ${end(fitMax)}`,
      parameter.log,
      parameter.frozen,
      parameter.link ?? '',
    ]),
  };
}

export function show(argument: string, flags: ModelFlags & { readonly out?: string }): void {
  const { model, notes } = loadModel(argument, flags);
  const { out } = flags;
  if (out !== undefined)
    writeFileWhole(
      out,
      isModelPath(out)
        ? serializeModel(model)
        : renderExport({ kind: 'parameters', format: formatOfPath(out), model }),
    );
  const [description, rows] = [describeModel(model), listParameters(model)];
  printNotes(notes);
  if (!flags.json) return print(...description.map(sectionText), tableText(parameterTable(rows)));
  const parameters = Object.fromEntries(rows.map((row) => [row.address, entryOf(row)]));
  const zones = model.zones.map(
    ({ name, kind, geometry, evolution, losses, muted, emitters, fields, components }) => ({
      name,
      kind,
      geometry,
      evolution,
      losses,
      muted,
      emitters: emitters.map(({ name, type, distribution, pp_model, muted }) => ({
        name,
        type,
        distribution,
        pp_model,
        muted,
      })),
      fields: fields.map(({ name, type, absorbs, muted }) => ({ name, type, absorbs, muted })),
      components,
    }),
  );
  const outputs = Object.fromEntries(
    listOutputs(model).map(({ address, value, spec }) => [
      address,
      { value, unit: baseUnit(spec.dimension) },
    ]),
  );
  printJson({ name: model.name, parameters, outputs, zones, settings: model.settings, description });
}
