import { expect, test } from './support/index.ts';
import { button, openTab, type } from './support/workbench.ts';

/** The controls that stick out of the window's sides, or are squeezed to nothing. */
const misplaced = () =>
  [...document.querySelectorAll('button, select, input')]
    .filter((control) => control.checkVisibility())
    .filter((control) => {
      const { left, right, width } = control.getBoundingClientRect();
      return left < 0 || right > innerWidth || width < 10;
    })
    .map((control) => control.outerHTML);

for (const theme of ['light', 'dark'] as const)
  test(`every screen fits 1280 × 720, in the ${theme} theme`, async ({ app }) => {
    const page = await app.launch();
    await app.theme(theme);
    async function look(name) {
      await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
      await app.screenshot(`${theme}-${name}`);
      expect(await page.evaluate(misplaced), name).toEqual([]);
    }
    await expect(page.locator('polygon')).toHaveCount(17);
    await look('welcome');
    await button(page, 'Build a model').click();
    for (const step of ['Source', 'Particles', 'Distribution', 'Region', 'Light', 'Summary']) {
      await button(page, step).click();
      await look(`wizard-${step}`);
    }
    await button(page, 'Create model').click();
    await expect(page.getByRole('dialog')).toBeHidden();
    await button(page, 'Save run').click();
    await type(page, { 'source.B': '200 µG', 'source.R': '3 µG' });
    await button(page, 'Save run').click();
    await look('notice');
    for (const tab of ['Particles', 'Seed photons', 'Time scales', 'Band flux', 'Warnings', 'Spectrum']) {
      await openTab(page, tab);
      await look(tab);
    }
    await button(page, 'All columns').click();
    await look('all-columns');
    await button(page, 'All columns').click();
    for (const command of ['describe-model', 'export-spectrum', 'examples']) {
      await app.menu(command);
      await expect(page.getByRole('dialog')).toBeVisible();
      await look(command);
      await page.keyboard.press('Escape');
    }
    await openTab(page, 'Compare');
    await button(page, 'Take the latest two').click();
    for (const mode of ['Overlaid', 'Panels', 'Ratio']) {
      await button(page, mode).click();
      await look(`compare-${mode}`);
    }
  });
