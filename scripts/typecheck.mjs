// Type-checks scripts/ and the configuration files, as strictly as the product. They stay JavaScript with JSDoc,
// which a bare Node 20 runs. One thing is let pass, which tsc cannot allow for JavaScript alone: an implicit `any`.
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './setup/run.mjs';

/** @param {ts.Diagnostic} diagnostic */
const isUntypedJavaScript = ({ code, file }) =>
  code >= 7005 && code <= 7053 && /\.m?js$/.test(file?.fileName ?? '');

const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.scripts.json'), ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
const program = ts.createProgram(fileNames, options);
const faults = fileNames // what they import has its own check
  .flatMap((name) => ts.getPreEmitDiagnostics(program, program.getSourceFile(name)))
  .filter((fault) => !isUntypedJavaScript(fault));
process.stdout.write(ts.formatDiagnostics([...errors, ...faults], ts.createCompilerHost(options)));
process.exitCode = errors.length + faults.length > 0 ? 1 : 0;
