import {
  InputError,
  lint,
  parseAgreement,
  parseSource,
  tokenize,
  type Agreement,
  type Finding,
  type Span,
} from '#accpl';

export interface Problem extends Span {
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

/** The editor's text and what the language makes of it. There is an agreement only where there is no error. */
export interface Draft {
  readonly text: string;
  readonly agreement?: Agreement;
  readonly problems: readonly Problem[];
  readonly hasComments?: boolean;
}

export function readDraft(text: string, original?: Agreement): Draft {
  if (text.trim() === '') return { text, problems: [] };
  try {
    const agreement = parseAgreement(text);
    const [source] = parseSource(text);
    const whole = source?.span ?? { from: 0, to: text.length };
    const complaint = original && amendmentComplaint(original, agreement);
    if (complaint) return { text, problems: [{ ...whole, severity: 'error', message: complaint }] };

    const problems = lint([agreement]).map((finding): Problem => {
      const within = (finding.policy !== undefined && source?.policySpans.get(finding.policy)) || whole;
      return { ...narrowed(text, within, finding), severity: 'warning', message: finding.detail };
    });
    return { text, agreement, problems, hasComments: tokenize(text).some(({ kind }) => kind === 'comment') };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { text, problems: [{ ...tokenAt(text, error), severity: 'error', message: error.message }] };
  }
}

function amendmentComplaint(
  original: Agreement,
  { id = original.id, guard, asset, collection, anyAsset }: Agreement,
): string | undefined {
  if (id !== original.id) return 'An amendment cannot change the id. Issue a new agreement instead.';
  if (guard !== original.guard) return 'An amendment cannot make or unmake a guard. Issue a new one instead.';
  if (asset !== original.asset || collection !== original.collection || anyAsset !== original.anyAsset)
    return 'An amendment cannot change the asset or collection. Issue a new agreement instead.';
  return undefined;
}

/** The constraint that a finding is about, where its text stands there just once. */
function narrowed(text: string, within: Span, { constraint }: Finding): Span {
  if (constraint === undefined) return within;
  const [before = '', ...rest] = text.slice(within.from, within.to).split(constraint);
  const from = within.from + before.length;
  return rest.length === 1 ? { from, to: from + constraint.length } : within;
}

/** The token at an error's line and column, or the last one where the text ends too soon. Columns are code points. */
function tokenAt(text: string, { line = 1, column = 1 }: InputError): Span {
  const lines = text.split('\n');
  const before = [...lines.slice(0, line - 1), [...(lines[line - 1] ?? '')].slice(0, column - 1).join('')];
  const offset = before.join('\n').length;
  const tokens = tokenize(text);
  const { from = 0, to = 0 } = tokens.find((token) => token.to > offset) ?? tokens.at(-1) ?? {};
  return { from, to };
}
