// The deb and the archive, out of the folder that electron-builder has packed.
// Its own targets for them download their tools, which a machine without a route to GitHub cannot.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from '../setup/run.mjs';

const { version, description } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const RELEASE = join(ROOT, 'release');
const UNPACKED = join(RELEASE, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
const DEBIAN_ARCH = process.arch === 'x64' ? 'amd64' : process.arch;
const DEPENDS = [
  'libgtk-3-0t64 | libgtk-3-0',
  'libasound2t64 | libasound2',
  'libnss3',
  'libgbm1',
  'libxkbcommon0',
  'shared-mime-info',
];

export const DEB = join(RELEASE, `galsed_${version}_${DEBIAN_ARCH}.deb`);
export const ARCHIVE = join(RELEASE, `galsed-${version}-linux-${process.arch}.tar.gz`);

/**
 * Runs `fill` on an empty folder, which is then removed.
 * @param {(folder: string) => void} fill
 */
function inStage(fill) {
  const stage = join(RELEASE, 'stage');
  rmSync(stage, { recursive: true, force: true });
  mkdirSync(stage);
  fill(stage);
  rmSync(stage, { recursive: true });
}

/** @param {string} folder */
const makeReadable = (folder) => run('chmod', ['-R', 'u=rwX,go=rX', folder]);

/** @param {number} kilobytes */
const control = (kilobytes) => `Package: galsed
Version: ${version}
Architecture: ${DEBIAN_ARCH}
Maintainer: The GalSED project
Installed-Size: ${kilobytes}
Depends: ${DEPENDS.join(', ')}
Recommends: desktop-file-utils, fonts-dejavu-core, xdg-utils
Section: science
Priority: optional
Description: model and fit the spectra of Galactic sources
 ${description}.
`;

export function buildDeb() {
  inStage((stage) => {
    const put = (from, to) => cpSync(from, join(stage, to), { recursive: true });
    put(UNPACKED, 'opt/GalSED');
    // dpkg's triggers renew the menu, the file types and the icon cache, so the package needs no scripts.
    put(join(import.meta.dirname, 'galsed.desktop'), 'usr/share/applications/galsed.desktop');
    put(join(import.meta.dirname, 'galsed.xml'), 'usr/share/mime/packages/galsed.xml');
    put(join(ROOT, 'LICENSE'), 'usr/share/doc/galsed/copyright');
    for (const icon of readdirSync(join(ROOT, 'resources/icons'))) {
      const [size, extension] = icon.replace('icon', 'scalable').split('.');
      put(join(ROOT, 'resources/icons', icon), `usr/share/icons/hicolor/${size}/apps/galsed.${extension}`);
    }
    put(join(import.meta.dirname, 'galsed.sh'), 'usr/bin/galsed');
    const kilobytes = parseInt(execFileSync('du', ['-sk', stage], { encoding: 'utf8' }));
    mkdirSync(join(stage, 'DEBIAN'));
    writeFileSync(join(stage, 'DEBIAN/control'), control(kilobytes));
    makeReadable(stage);
    // Set-uid root, it gives Chromium its sandbox where user namespaces are denied, as on Ubuntu 24.04.
    chmodSync(join(stage, 'opt/GalSED/chrome-sandbox'), 0o4755);
    run('dpkg-deb', ['--root-owner-group', '-Zxz', '-z2', '--build', stage, DEB]);
  });
}

export function buildArchive() {
  inStage((stage) => {
    const name = `galsed-${version}`;
    cpSync(UNPACKED, join(stage, name), { recursive: true });
    cpSync(join(ROOT, 'LICENSE'), join(stage, name, 'LICENSE.galsed.txt'));
    cpSync(join(ROOT, 'resources/icons/256x256.png'), join(stage, name, 'galsed.png'));
    makeReadable(stage);
    run('tar', ['--owner=0', '--group=0', '-czf', 'archive', name], { cwd: stage });
    renameSync(join(stage, 'archive'), ARCHIVE);
  });
}
