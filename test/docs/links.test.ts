import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { anchorOf, FENCED, filesIn } from './markdown.js';

const read = (path: string) => readFileSync(path, 'utf8');
const proseOf = (text: string) => text.replace(FENCED, '').replace(/<!--[^]*?-->/g, '');

function anchorsOf(text: string): Set<string> {
  const anchors = new Set<string>();
  for (const [, heading] of proseOf(text).matchAll(/^#+ (.*)/gm)) {
    let anchor = anchorOf(heading);
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${anchorOf(heading)}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

function resolves(path: string, anchor?: string): boolean {
  return existsSync(path) && (!anchor || !path.endsWith('.md') || anchorsOf(read(path)).has(anchor));
}

function brokenLinks(page: string, text: string): string[] {
  const links = proseOf(text)
    .replace(/`[^`\n]*`/g, '')
    .matchAll(/(?:]\(|^\[[^\]]+]: +|\b(?:src|href)=")([^\s)"]+)/gm);
  return [...links]
    .map(([, link]) => link)
    .filter((link) => {
      const [path, anchor] = decodeURI(link).split('#');
      return !/^[a-z]+:/.test(link) && !resolves(path ? join(dirname(page), path) : page, anchor);
    });
}

it('tells a broken link from a sound one', () => {
  const sound = '[a](#guides) [b](docs/reference/errors.md#problems) [c](https://example.com/x) `[d](code.md)`';
  const broken = '[e](#nowhere) ![f](gone.png) [g](README.md#nowhere)\n[h]: gone.md';
  expect(brokenLinks('CONTRIBUTING.md', sound + broken)).toEqual([
    '#nowhere',
    'gone.png',
    'README.md#nowhere',
    'gone.md',
  ]);
});

it('has no broken link in the manual', () => {
  const pages = ['README.md', 'CONTRIBUTING.md', ...filesIn('docs', /\.md$/), ...filesIn('examples', /\.md$/)];
  expect(pages.flatMap((page) => brokenLinks(page, read(page)).map((link) => `${page}: ${link}`))).toEqual([]);
});

it('has every page that the source names', () => {
  const folders = ['apps', 'libs', 'db', 'scripts', 'examples', 'test'];
  const files = folders.flatMap((folder) => filesIn(folder, /\.(tsx?|js|sh|v|accpl|yaml|html)$/));
  const missing = [...files, 'Dockerfile'].flatMap((file) =>
    [...read(file).matchAll(/\b(docs\/[\w/-]+\.md)(?:#([\w-]+))?/g)]
      .filter(([, path, anchor]) => !resolves(path, anchor))
      .map(([named]) => `${file}: ${named}`),
  );
  expect(missing).toEqual([]);
});
