// Turns README.md and docs/*.md into the pages of the Help window.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';

/** The order of reading. A page that is not named here follows those that are. */
const ORDER = [
  'first-model',
  'fitting-tutorial',
  'nebula-tutorial',
  'binary-tutorial',
  'fit-tab',
  'fitting',
  'measurements',
  'posteriors',
  'coming-from-jetset',
  'physics',
  'evolution',
  'orbits-and-jets',
  'line-of-sight',
  'parameters',
  'validation',
  'files-and-commands',
  'reading-data',
  'other-programs',
  'catalogues',
  'sharing',
  'python',
  'your-library',
  'limits',
  'performance',
  'installing',
  'architecture',
];

/** @param {string} text */
const escapeHtml = (text) => text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);

/** @param {string} root */
function findPages(root) {
  const docs = join(root, 'docs');
  const rank = (name) => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);
  return (existsSync(docs) ? readdirSync(docs) : [])
    .filter((name) => name.endsWith('.md'))
    .sort((a, b) => rank(basename(a, '.md')) - rank(basename(b, '.md')))
    .map((name) => join(docs, name))
    .concat(join(root, 'README.md'))
    .filter(existsSync)
    .map((source) => {
      const [page, text] = [basename(source, '.md'), readFileSync(source, 'utf8')];
      const heading = /^# (.+)$/m.exec(text)?.[1].replaceAll('`', '');
      return { source, text, page, title: page === 'README' ? 'Overview' : (heading ?? page) };
    });
}

/** Links lead to other pages, and images are copied in. A link to any other file of the project becomes its text. */
function renderBody({ source, text }, pages, root, out) {
  const marked = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if ((token.type !== 'link' && token.type !== 'image') || /^(#|[a-z]+:)/.test(token.href)) return;
      const [path, anchor] = token.href.split('#');
      const target = resolve(dirname(source), decodeURIComponent(path));
      const page = pages.find((each) => each.source === target)?.page;
      if (page) token.href = `${page}.html${anchor ? `#${anchor}` : ''}`;
      else if (/^\.(png|svg|jpg)$/.test(extname(target)) && existsSync(target)) {
        token.href = relative(root, target).replace(/[\\/]/g, '-');
        copyFileSync(target, join(out, token.href));
      } else Object.assign(token, { type: 'text' });
    },
  });
  return marked.parse(text);
}

/**
 * @param {string} root
 * @param {string} out
 */
export function renderHelp(root, out) {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out, { recursive: true });
  const pages = findPages(root);
  for (const current of pages) {
    const links = pages.map(
      ({ page, title }) =>
        `<a href="${page}.html"${page === current.page ? ' aria-current="page"' : ''}>${escapeHtml(title)}</a>`,
    );
    writeFileSync(
      join(out, `${current.page}.html`),
      `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>${escapeHtml(current.title)} · GalSED Help</title>
<link rel="stylesheet" href="help.css">
<nav aria-label="Pages">${links.join('\n')}</nav>
<main>${renderBody(current, pages, root, out)}</main>
</html>
`,
    );
  }
  copyFileSync(join(root, 'scripts/help/help.css'), join(out, 'help.css'));
  writeFileSync(join(out, 'pages.json'), JSON.stringify(pages.map(({ page, title }) => ({ page, title }))));
}
