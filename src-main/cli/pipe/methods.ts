/** What the Python package can ask. A model travels as its file's text once, and by a key after that. */
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import { same } from '#core/base/memo.ts';
import { baseUnit } from '#core/base/units.ts';
import { VERSION } from '#core/base/version.ts';
import { jobRequestSchema } from '#core/contract/job-schemas.ts';
import { bandFlux, createFluxModel, type EvaluateOptions, evaluateResolved } from '#core/engine/index.ts';
import type { JobRequest } from '#core/inference/analysis.ts';
import { lightCurve } from '#core/inference/light-curve.ts';
import { applyAssignments, type Assignment } from '#core/model/assign.ts';
import { reportRowsOf } from '#core/model/catalogue/report.ts';
import type { LightCurveOptions } from '#core/model/light-curve.ts';
import { listOutputs, listParameters } from '#core/model/parameters.ts';
import { parseModel } from '#core/model/read.ts';
import { compileModel, type ResolvedModel, resolveModel } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import { serializeModel } from '#core/model/write.ts';
import { readCatalogue, readSource } from '#core/tables/catalogues/index.ts';
import { dataSetOf } from '#core/tables/data-set.ts';
import type { FluxOptions } from '#core/tables/flux-reading.ts';
import { readBytes, writeFileWhole } from '../../files/disk.ts';
import { readFluxPoints } from '../../files/flux-file.ts';
import { readModelFile } from '../../files/model-file.ts';
import { startJob } from '../../jobs/index.ts';
import { skippedNotes } from '../load-data.ts';

interface Held {
  readonly resolved: ResolvedModel;
  /** The last flux model that was asked for, and what it was made of. */
  flux?: { readonly made: unknown[]; readonly at: (values: Float64Array) => Float64Array };
}

const MOST_HELD = 256;
const held = new Map<string, Held>();
let made = 0;

/** The other side then sends the text again. */
export class UnknownModel extends Error {}

function hold(key: string, model: Model): Held {
  const entry = { resolved: resolveModel(model) };
  if (held.set(key, entry).size > MOST_HELD) held.delete(held.keys().next().value ?? '');
  return entry;
}

/** A model for the other side, which is held here too. */
function sent(model: Model): { key: string; text: string } {
  const key = `${process.pid} ${performance.timeOrigin} ${made++}`;
  hold(key, model);
  return { key, text: serializeModel(model) };
}

interface OfModel {
  readonly model: { readonly key: string; readonly text?: string };
}

function heldOf({ model: { key, text } }: OfModel): Held {
  const entry = held.get(key) ?? (text === undefined ? undefined : hold(key, parseModel(text)));
  if (!entry) throw new UnknownModel();
  return entry;
}
const modelOf = (call: OfModel): Model => heldOf(call).resolved.model;

type Source =
  { readonly path: string; readonly text?: undefined } | { readonly path?: undefined; readonly text: string };

function readData({
  path,
  text,
  name,
  source,
  options,
}: Source & { name: string; source?: string; options: FluxOptions }): object {
  const content = path === undefined ? text : readBytes(path, FILE_LIMITS.dataBytes);
  if (source !== undefined && typeof content !== 'string') {
    const found = readSource(readCatalogue(content, path), source);
    return { data: dataSetOf(found.title, found), notes: found.notes };
  }
  const reading = readFluxPoints(content, options, path);
  if (reading.kind === 'points')
    return { data: dataSetOf(name, reading), notes: [...reading.notes, ...skippedNotes(reading)] };
  const names = reading.needs.map((need) => need.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`));
  throw new InputError(`${reading.cause} Settle it with ${names.join(', ')}`, { file: path });
}

async function runJob(call: OfModel & { request: object; threads?: number }): Promise<object | null> {
  const { data: request, error } = jobRequestSchema.safeParse({ ...call.request, model: modelOf(call) });
  if (error) throw new InputError(error.issues[0].message, { address: error.issues[0].path.join('.') });
  const { result } = await startJob<JobRequest>(request, { threads: call.threads }).done;
  return withModelsSent(result);
}

/** A result holds its model, and may hold the best fit from which it set out. */
function withModelsSent(result: object | null): object | null {
  if (!result) return result;
  const { model, fit } = result as { model?: Model; fit?: object | null };
  return { ...result, ...(model && { model: sent(model) }), ...(fit && { fit: withModelsSent(fit) }) };
}

export const METHODS = {
  version: (): string => VERSION,
  read({ path, text }: Source): object {
    const { model, notes } =
      path === undefined ? { model: parseModel(text), notes: [] } : readModelFile(path);
    return { model: sent(model), notes };
  },
  save: (call: OfModel & { path: string }): void => writeFileWhole(call.path, serializeModel(modelOf(call))),
  set: (call: OfModel & { assignments: Assignment[] }): object =>
    sent(applyAssignments(modelOf(call), call.assignments)),
  describe(call: OfModel): object {
    const model = modelOf(call);
    const parameters = listParameters(model).map(
      ({ address, value, spec, parameter, fitMin, fitMax, muted }) => ({
        ...{ address, value, muted, unit: baseUnit(spec.dimension), label: spec.label },
        ...{ min: fitMin ?? spec.min, max: fitMax ?? spec.max },
        ...{ frozen: parameter.frozen, log: parameter.log, link: parameter.link ?? '' },
      }),
    );
    const outputs = listOutputs(model).map(({ address, value, spec }) => ({
      address,
      value,
      unit: baseUnit(spec.dimension),
    }));
    const rows = model.zones.flatMap((zone) =>
      reportRowsOf(zone).map(({ name, unit }) => [`${zone.name}.${name}`, unit]),
    );
    return { name: model.name, parameters, outputs, reportUnits: Object.fromEntries(rows) };
  },
  evaluate: (call: OfModel & { options: EvaluateOptions }): object =>
    evaluateResolved(heldOf(call).resolved, call.options),
  /** The summed spectrum for each row of `values`, one after the other. */
  flux(
    call: OfModel & { nu: Float64Array; free: string[]; values: Float64Array; rows: number },
  ): Float64Array {
    const [entry, { nu, free, values, rows }] = [heldOf(call), call];
    const from = [free, Array.from(nu)];
    if (!entry.flux || !same(entry.flux.made, from)) {
      const [resolve, flux] = [compileModel(entry.resolved.model, free), createFluxModel(nu)];
      entry.flux = { made: from, at: (vector) => flux(resolve(vector)) };
    }
    const fluxes = new Float64Array(rows * nu.length);
    for (let row = 0; row < rows; row++)
      fluxes.set(entry.flux.at(values.subarray(row * free.length, (row + 1) * free.length)), row * nu.length);
    return fluxes;
  },
  bandFlux: (call: OfModel & { fromHz: number; toHz: number }): object =>
    bandFlux(heldOf(call).resolved, call.fromHz, call.toHz),
  lightCurve: (call: OfModel & { options: LightCurveOptions }): object =>
    lightCurve(modelOf(call), call.options),
  readData,
  job: runJob,
};
