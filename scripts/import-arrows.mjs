// An ESLint rule: each folder imports only what docs/architecture.md allows.
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';

const ROOT = join(import.meta.dirname, '..');

/** What each folder of src-main may import besides itself and `shared`. */
const ARROWS = {
  shared: [],
  engine: [],
  inference: ['engine'],
  formats: [],
  store: [],
  jobs: ['inference', 'engine'],
  worker: ['jobs', 'engine'],
  app: ['store', 'formats'],
  preload: [],
  cli: ['jobs', 'engine', 'formats'],
};
/** Inside these folders, a layer imports only from its own rank and those before it. */
const LAYERS = {
  engine: [['numerics'], ['particles', 'photons'], ['radiation'], ['zone'], ['observer']],
  renderer: [['api'], ['state'], ['components'], ['views']],
};
const MAY_USE_ELECTRON = ['app', 'preload', 'worker'];
const WITHOUT_NODE = ['shared', 'engine', 'inference', 'renderer'];

function locate(path) {
  const [top, ...rest] = relative(ROOT, path).split(sep);
  const [part, layer] = top === 'src-renderer' ? ['renderer', ...rest] : top === 'src-main' ? rest : [top];
  const rank = LAYERS[part]?.findIndex((names) => names.includes(layer)) ?? -1;
  return { part, layer, rank: rank < 0 ? Infinity : rank };
}

/** Why `file` may not import `source`, or undefined if it may. */
export function objection(file, source) {
  const from = locate(file);
  if (/^electron($|\/)/.test(source))
    return MAY_USE_ELECTRON.includes(from.part) ? undefined : `${from.part} may not use Electron`;
  if (isBuiltin(source))
    return WITHOUT_NODE.includes(from.part) ? `${from.part} may not use Node` : undefined;
  if (!source.startsWith('.')) return undefined;
  const to = locate(resolve(dirname(file), source));
  if (to.part === from.part)
    return to.rank > from.rank ? `${from.layer} may not import ${to.layer}` : undefined;
  const allowed = ['shared', 'resources', 'docs', 'package.json', ...(ARROWS[from.part] ?? [])];
  return allowed.includes(to.part) ? undefined : `${from.part} may not import ${to.part}`;
}

export const importArrows = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && objection(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
