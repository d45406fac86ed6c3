import type { Handlers } from '#core/contract/index.ts';
import type { jobRoutes } from '#core/contract/jobs.ts';
import { getRequest, getSweepRows } from '../../store/jobs.ts';
import type { Context } from '../context.ts';

export function jobHandlers({ jobs, library }: Context): Handlers<keyof typeof jobRoutes> {
  return {
    'jobs.start': ({ request, modelId, name }) => jobs.start(request, modelId, name),
    'jobs.stop': ({ id }) => void jobs.stop(id),
    'jobs.resume': ({ id, steps }) => jobs.resume(id, steps),
    'jobs.derive': ({ id, derive }) => jobs.derive(id, derive),
    'jobs.list': () => jobs.list(),
    'jobs.request': ({ id }) => library.read((db) => getRequest(db, id)),
    'jobs.sweepRows': ({ id, offset, limit }) => library.read((db) => getSweepRows(db, id, offset, limit)),
  };
}
