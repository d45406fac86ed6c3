// `npm run test:python`: lints, type-checks and tests the Python package. GALSED_PYTHON names the Python to use.
// Where that lacks what the tests need, this says so and passes, unless GALSED_PYTHON named it.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fail, ROOT, run } from './setup/run.mjs';

const NEEDED = ['astropy', 'gammapy', 'pytest', 'mypy', 'ruff', 'pip'];
const python = process.env.GALSED_PYTHON ?? 'python3';
const probe = `import importlib.util as u; print(*[n for n in ${JSON.stringify(NEEDED)} if not u.find_spec(n)], sep=', ')`;
const { status, stdout } = spawnSync(python, ['-c', probe], { encoding: 'utf8' });
const missing = status === 0 ? stdout.trim() : 'Python itself';

if (missing) {
  const text = `the tests of the Python package, of Gammapy and of FITS exports need ${missing}. Set GALSED_PYTHON to a Python with ${NEEDED.join(', ')}.`;
  if (process.env.GALSED_PYTHON) fail(text);
  console.log(`Left out: ${text}`);
} else
  for (const words of ['ruff check', 'ruff format --check', 'mypy', 'pytest -q'])
    run(python, ['-m', ...words.split(' ')], { cwd: join(ROOT, 'python') });
