// An ESLint rule: each folder imports only what docs/architecture.md allows.
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';

const ROOT = join(import.meta.dirname, '..');

/** What each folder of the core may import. It may also import whatever those may. */
const CORE = {
  base: [],
  model: ['base'],
  tables: ['model'],
  engine: ['model'],
  inference: ['engine', 'tables'],
  jetset: ['model'],
  export: ['inference'],
  contract: ['export'],
};
const reachOf = (part) => CORE[part].flatMap((next) => [next, ...reachOf(next)]);

/** What each of the other folders may import besides the core. */
const AROUND = {
  files: [],
  store: [],
  jobs: [],
  preload: [],
  worker: ['jobs'],
  app: ['store', 'files'],
  cli: ['jobs', 'files'],
  renderer: [],
};
/** Inside these folders, a layer imports only from its own rank and those before it. */
const LAYERS = {
  engine: [
    ['numerics'],
    ['kernels'],
    ['particles', 'photons'],
    ['radiation', 'evolution', 'foreground'],
    ['processes'],
    ['zone'],
    ['observer'],
  ],
  renderer: [['api', 'figure', 'editing'], ['state'], ['components'], ['views']],
};
const MAY_USE_ELECTRON = ['app', 'preload', 'worker'];
/** These run the engine in another process, and never load it. */
const WITHOUT_ENGINE = ['renderer', 'app', 'preload', 'store'];

function locate(path) {
  const [top, ...rest] = relative(ROOT, path).split(sep);
  const [part, layer] =
    top === 'src-renderer'
      ? ['renderer', ...rest]
      : top !== 'src-main'
        ? [top]
        : rest.slice(+(rest[0] === 'core'));
  const rank = LAYERS[part]?.findIndex((names) => names.includes(layer)) ?? -1;
  return { part, layer, rank: rank < 0 ? Infinity : rank };
}

/** Why `file` may not import `source`, or undefined if it may. */
export function objection(file, source) {
  const from = locate(file);
  if (/^electron($|\/)/.test(source))
    return MAY_USE_ELECTRON.includes(from.part) ? undefined : `${from.part} may not use Electron`;
  if (isBuiltin(source))
    return from.part in CORE || from.part === 'renderer' ? `${from.part} may not use Node` : undefined;
  const named = source.startsWith('#core/');
  if (!named && !source.startsWith('.')) return undefined;
  const to = locate(named ? join(ROOT, 'src-main', source.slice(1)) : resolve(dirname(file), source));
  if (to.part === from.part)
    return to.rank > from.rank ? `${from.layer} may not import ${to.layer}` : undefined;
  const code =
    from.part in CORE
      ? reachOf(from.part)
      : [
          ...Object.keys(CORE).filter((part) => part !== 'engine' || !WITHOUT_ENGINE.includes(from.part)),
          ...(AROUND[from.part] ?? []),
        ];
  if (![...code, 'resources', 'docs', 'package.json'].includes(to.part))
    return `${from.part} may not import ${to.part}`;
  return to.part in CORE && !named ? `import ${to.part} as #core/${to.part}/…` : undefined;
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
