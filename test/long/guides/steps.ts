import { FENCED } from '../../docs/markdown.js';

export interface Step {
  /** A fence's language, or `run` for a hidden command. */
  language: string;
  text: string;
  line: number;
  file?: string;
  testedIn?: string;
  eventually?: boolean;
}

/** A page's blocks with the comments that mark them, and what it says of its service. */
export function readGuide(page: string): { steps: Step[]; service: string } {
  const steps: Step[] = [];
  let service = '';
  let marks: Partial<Step> = {};
  for (const match of page.matchAll(RegExp(`${FENCED.source}|<!--\\s*([^]*?)\\s*-->|^[ >]*(?:\`{3}|~{3})`, 'gm'))) {
    const [, indent, fence, language, body, comment] = match;
    const line = page.slice(0, match.index).split('\n').length;
    if (fence) {
      steps.push({ ...marks, language: language.trim(), text: body.replace(RegExp(`^${indent}`, 'gm'), ''), line });
      marks = {};
      continue;
    }
    if (comment === undefined) throw new Error(`line ${line}: a block needs its two fences of backticks, and no quote`);
    const [, name, value = ''] = /^([^:]*)(?::\s*(.*))?$/s.exec(comment)!;
    if (name === 'service') service = value;
    else if (name === 'run') steps.push({ language: 'run', text: value, line });
    else if (name === 'file') marks.file = value;
    else if (name === 'tested in') marks.testedIn = value;
    else if (name === 'eventually') marks.eventually = true;
    else if (name !== 'prettier-ignore') throw new Error(`line ${line}: the comment "${name}" means nothing here`);
  }
  return { steps, service };
}

/** A transcript's commands, each with what it is shown to print. One goes on after a `\` or `|`, or in open quotes. */
export function commandsOf(transcript: string) {
  if (!transcript.startsWith('$ ')) throw new Error('a console block starts with "$ "');
  return transcript
    .split(/^\$ /m)
    .slice(1)
    .map((part) => {
      const [command] = /^(?:'[^']*'|"(?:\\[^]|[^"\\])*"|\\[^]|\| *\n| #.*|.)*/.exec(part)!;
      const shown = part.slice(command.length).trim();
      const status = Number(/# exits (\d+)$/.exec(command)?.[1] ?? shown.startsWith('Refused'));
      return { command, shown, status };
    });
}
