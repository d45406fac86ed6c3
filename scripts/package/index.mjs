// `npm run package`: builds this system's packages into release/.
import { ensureElectron } from '../setup/electron.mjs';
import { ensurePackages } from '../setup/packages.mjs';
import { hasCommand, npm, ROOT, run } from '../setup/run.mjs';
import { ARCHIVE, buildArchive, buildDeb, DEB } from './linux.mjs';

ensurePackages();
ensureElectron();
npm('run', 'build');
run(process.execPath, ['node_modules/electron-builder/cli.js', '--config', 'electron-builder.config.js'], {
  cwd: ROOT,
  env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
});
if (process.platform === 'linux') {
  buildArchive();
  console.log(`Built ${ARCHIVE}`);
  if (hasCommand('dpkg-deb')) {
    buildDeb();
    console.log(`Built ${DEB}`);
  } else console.log('No deb was built: that needs dpkg-deb.');
}
