/** "Copy as command" for a job. The line carries its model and its data, so it needs no file. */
import { observationsOf } from '#core/inference/observations.ts';
import type { JobRequest } from '#core/inference/analysis.ts';
import { flag, modelCommand } from './command.ts';
import { samplingFlags } from './posterior-command.ts';
import type { DataSet } from '#core/tables/data-set.ts';

/** A long data set goes in several arguments, since the system limits each. A fit does not depend on that. */
const POINTS_PER_ARGUMENT = 400;

function dataFlags(data: readonly DataSet[]): string[] {
  const masked = observationsOf(data).leftOut.filter(({ reason }) => reason === 'masked');
  return data.flatMap(({ name, points, systematic, assumedError, limitConfidence }, set) => {
    const hidden = new Set(masked.filter((place) => place.set === set).map(({ point }) => point));
    const kept = points.filter((_, i) => !hidden.has(i)).map(({ instrument, ...point }) => point);
    return Array.from({ length: Math.ceil(kept.length / POINTS_PER_ARGUMENT) }, (_, i) => {
      const part = kept.slice(i * POINTS_PER_ARGUMENT, (i + 1) * POINTS_PER_ARGUMENT);
      return flag('data', JSON.stringify({ name, systematic, assumedError, limitConfidence, points: part }));
    }).flat();
  });
}

function ownFlags(request: JobRequest): string[] {
  if (request.kind === 'sweep')
    return [
      ...request.axes.flatMap(({ address, from, to, count, log }) =>
        flag('vary', `${address}=${from}:${to}:${count}${log ? ':log' : ''}`),
      ),
      ...flag('band', request.band?.join(':')),
      ...flag('shard', request.shard && `${request.shard.index}/${request.shard.count}`),
    ];
  const free = flag('free', request.free?.join(','));
  if (request.kind === 'fit') return free;
  if (request.kind === 'profile')
    return [
      ...free,
      ...flag('profile', request.parameter),
      ...flag('confidence', request.confidence),
      ...flag('side', request.side),
    ];
  return [...free, ...samplingFlags(request)];
}

/** A sweep's line gives its table, without the curves. */
export const jobCommand = (request: JobRequest): string =>
  modelCommand(request.kind === 'sweep' ? 'sweep' : 'fit', request.model, [
    ...ownFlags(request),
    ...dataFlags(request.data ?? []),
  ]);
