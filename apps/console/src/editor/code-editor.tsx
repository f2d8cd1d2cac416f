import { tokenize } from '#accpl';
import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { LONGEST_COLORED_TEXT } from '../agreements/agreement-text.js';
import { completions } from './completions.js';
import type { Draft } from './draft.js';
import { typeOverSelection } from './type-over-selection.js';

// The colors come from the language's own tokenizer, so they cannot disagree with the parser.
const highlighting = EditorView.decorations.compute(['doc'], ({ doc }) => {
  const tokens = doc.length > LONGEST_COLORED_TEXT ? [] : tokenize(doc.toString());
  return Decoration.set(
    tokens.map(({ kind, from, to }) => Decoration.mark({ class: `token-${kind}` }).range(from, to)),
  );
});

const theme = EditorView.theme({
  '&': { maxHeight: '60vh' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: '13px/1.7 var(--mono)', fontVariantLigatures: 'none' },
  '.cm-content, .cm-gutter': { minHeight: '220px' },
  '.cm-content': { padding: '10px 0', caretColor: 'var(--text)' },
  '.cm-gutters': { border: 'none', borderRadius: '7px 0 0 7px', background: 'var(--sunken)', color: 'var(--muted)' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '.cm-tooltip, .cm-panels': {
    border: '1px solid var(--line-strong)',
    background: 'var(--surface)',
    color: 'var(--text)',
  },
  '.cm-completionDetail': { fontStyle: 'normal', opacity: '0.7' },
  '.cm-diagnostic': { maxWidth: '60ch' },
  '.token-keyword, .token-constraint': { color: 'var(--accent)' },
  '.token-string': { color: 'var(--good)' },
  '.token-number': { color: 'var(--warn)' },
  '.token-arrow': { color: 'var(--bad)' },
  '.token-comment': { color: 'var(--muted)' },
});

const extensions = [
  lineNumbers(),
  lintGutter(),
  history(),
  bracketMatching(),
  closeBrackets(),
  // Any name can look like the start of a completion, so Enter takes only one that was picked with the arrows.
  autocompletion({ override: [completions], icons: false, selectOnOpen: false }),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
  placeholder('agreement for Alice about "The Report" with true -> count[2] =>_id1 print.'),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Agreement text' }),
  highlighting,
  typeOverSelection,
  theme,
];

interface CodeEditorProps {
  /** Each new object replaces the text, as one step that can be undone. */
  loaded: { text: string };
  draft: Draft;
  onChange: (text: string) => void;
}

export function CodeEditor({ loaded, draft, onChange }: CodeEditorProps): VNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | undefined>(undefined);
  const listener = useRef(onChange);
  listener.current = onChange;

  useLayoutEffect(() => {
    // In a shadow root CodeMirror adopts a style sheet. Elsewhere it adds a <style>, which the policy forbids.
    const root = host.current?.attachShadow({ mode: 'open' });
    const report = EditorView.updateListener.of(
      ({ docChanged, state }) => docChanged && listener.current(state.doc.toString()),
    );
    view.current = new EditorView({ root, parent: root, doc: loaded.text, extensions: [extensions, report] });
    return () => view.current?.destroy();
  }, []);

  useLayoutEffect(() => {
    const doc = view.current?.state.doc;
    if (doc && doc.toString() !== loaded.text)
      view.current?.dispatch({ changes: { from: 0, to: doc.length, insert: loaded.text } });
  }, [loaded]);

  useEffect(() => {
    const editor = view.current;
    if (editor?.state.doc.toString() === draft.text) editor.dispatch(setDiagnostics(editor.state, draft.problems));
  }, [draft]);

  return <div class="editor" ref={host} />;
}
