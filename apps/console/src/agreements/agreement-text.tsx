import { parseSource, tokenize } from '#accpl';
import type { VNode } from 'preact';

/** Past this, coloring costs more than it helps: an agreement can name 100,000 subjects. */
export const LONGEST_COLORED_TEXT = 50_000;

/** The service prints an agreement on one line. This puts the terms, and each of several policies, on their own. */
export function layOut(line: string): string {
  const policies = [...(parseSource(line)[0]?.policySpans.values() ?? [])];
  const terms = tokenize(line).find(({ kind, from, to }) => kind === 'keyword' && line.slice(from, to) === 'with');
  const breaks = [
    { at: terms?.from ?? 0, indent: '  ' },
    ...(policies.length > 1 ? policies.map(({ from }) => ({ at: from, indent: '    ' })) : []),
  ];
  const lines = [{ at: 0, indent: '' }, ...breaks];
  return lines.map(({ at, indent }, index) => indent + line.slice(at, lines[index + 1]?.at).trimEnd()).join('\n');
}

export function AgreementText({ text: line }: { text: string }): VNode {
  if (line.length > LONGEST_COLORED_TEXT) return <pre tabIndex={0}>{line}</pre>;
  const text = layOut(line);
  return (
    <pre>
      {tokenize(text).map(({ kind, from, to }, index, tokens) => (
        <span key={from} class={`token-${kind}`}>
          {text.slice(tokens[index - 1]?.to ?? 0, to)}
        </span>
      ))}
    </pre>
  );
}
