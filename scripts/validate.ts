// Prints the figures of docs/validation.md: npm run validate
import { evaluate } from '#core/engine/index.ts';
import { compareResults, referenceModel, referenceResult, REFERENCES } from '#core/engine/testing/compare.ts';
import { withAccuracy } from '#core/engine/testing/models.ts';

const percent = (value: number, digits: number): string => `${(100 * Math.abs(value)).toFixed(digits)}%`;

for (const name of REFERENCES) {
  const expected = referenceResult(name);
  const [standard, high] = ['standard', 'high'].map(
    (accuracy) =>
      compareResults(
        evaluate(withAccuracy(referenceModel(name), accuracy), { nu: expected.nu }),
        expected,
      )[0],
  );
  const cells = [
    `\`${name}\``,
    percent(standard.error, 2),
    standard.what,
    percent(standard.used, 0),
    percent(high.used, 0),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
for (const name of ['core-pwn', 'core-hadronic-unbeamed', 'core-hadronic-beamed']) {
  const rows = Object.entries(evaluate(referenceModel(name)).zones[0].energetics).filter(
    ([, value]) => value > 0,
  );
  console.log(`\n${name}: ${rows.map(([row, value]) => `${row} ${value.toExponential(3)}`).join(', ')}`);
}
