import { insertBracket } from '@codemirror/autocomplete';
import { EditorView } from '@codemirror/view';

/** Left to itself, Chromium carries the replaced text's color over in a style attribute, which the policy forbids. */
export const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || data === null) return false;
    // The editor hears of a new selection a moment late, so ask the browser. Only Chromium's shadow roots can say.
    const selection = (view.root as Partial<Document>).getSelection?.();
    if (!selection?.anchorNode || !selection.focusNode) return false;
    const anchor = view.posAtDOM(selection.anchorNode, selection.anchorOffset);
    const head = view.posAtDOM(selection.focusNode, selection.focusOffset);
    if (anchor === head) return false;

    view.dispatch({ selection: { anchor, head } });
    view.dispatch(
      insertBracket(view.state, data) ??
        view.state.update(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true }),
    );
    return true;
  },
});
