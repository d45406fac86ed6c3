// The entry of a packaged GalSED: the app, or the command line if /usr/bin/galsed asks for it.
// Electron opens no display until this module has run to its end, and the command line ends the process first.
if (process.argv.includes('--command-line')) {
  process.argv = [process.execPath, 'galsed', ...process.argv.slice(process.argv.indexOf('--') + 1)];
  await import('../../dist/galsed.js').catch((error) => {
    console.error(error);
    process.exitCode = 1;
  });
  for (const stream of [process.stdout, process.stderr]) await new Promise((sent) => stream.write('', sent));
  process.exit(process.exitCode ?? 0);
}
await import('../../out/main/index.js');
