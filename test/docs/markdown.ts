import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

export const FENCED = /^( *)(`{3,})(.*)\n([^]*?)^ *\2$/gm;

/** The files at any depth of a folder, but for installed packages. */
export function filesIn(folder: string, name: RegExp): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(node_modules|_build)$/.test(entry.name) ? [] : filesIn(path, name);
    return name.test(entry.name) ? [path] : [];
  });
}

/** A heading's anchor, as GitHub makes it. */
export function anchorOf(heading: string): string {
  return heading
    .replace(/\[([^\]]*)]\([^)]*\)/g, '$1')
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

export const code = (text: unknown) => `\`${String(text)}\``;

export function table(header: string[], rows: unknown[][]): string {
  const line = (cells: unknown[]) => `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

export function generatedPage(title: string, ...paragraphs: (string | false)[]): string {
  const notice = '<!-- Made from the code by `npm run generate`. Do not edit. -->';
  return `${[`# ${title}`, notice, ...paragraphs].filter(Boolean).join('\n\n')}\n`;
}
