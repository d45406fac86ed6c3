import { expect, test } from 'vitest';
import { withExtension } from './extension.ts';

test.for([
  ['/a/RX J1713.7-3946', 'galsed', '/a/RX J1713.7-3946.galsed'],
  ['/a/G21.5-0.9', 'pdf', '/a/G21.5-0.9.pdf'],
  ['/a.b/fit.final', 'csv', '/a.b/fit.final.csv'],
  ['/a/Smith et al.', 'tex', '/a/Smith et al.tex'],
  ['/a/figure.png', 'pdf', '/a/figure.png.pdf'],
  ['/a/G21.5-0.9.PDF', 'pdf', '/a/G21.5-0.9.PDF'],
  ['/a/points.txt', 'csv', '/a/points.txt'],
])('%s saved as %s is %s', ([typed, extension, path]) => {
  expect(withExtension(typed, [extension])).toBe(path);
});
