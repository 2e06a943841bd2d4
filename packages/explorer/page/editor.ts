import { autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { sparql } from '@codemirror/legacy-modes/mode/sparql';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { completions } from './completions';
import { errorMarks } from './errorMarks';
import type { SeenTerms } from './SeenTerms';

const HIGHLIGHTS = HighlightStyle.define([
  { tag: [tags.keyword, tags.standard(tags.variableName)], class: 'token-keyword' },
  { tag: tags.variableName, class: 'token-variable' },
  { tag: tags.atom, class: 'token-iri' },
  { tag: [tags.string, tags.number, tags.meta], class: 'token-string' },
  { tag: tags.comment, class: 'token-comment' },
]);

export interface IEditorOptions {
  terms: SeenTerms;
  baseIRI: string;
  onChange(): void;
}

/** Tab is left unbound, so that it leads out of the editor. */
export function createEditor(parent: HTMLElement, { terms, baseIRI, onChange }: IEditorOptions): EditorView {
  return new EditorView({
    parent,
    extensions: [
      // Mod-Enter runs the query, wherever the focus is.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap]),
      history(),
      lineNumbers(),
      bracketMatching(),
      StreamLanguage.define(sparql),
      syntaxHighlighting(HIGHLIGHTS),
      errorMarks(baseIRI),
      // No completion is chosen at first, so Enter starts a line unless the user has picked one.
      autocompletion({ override: [context => completions(context, terms)], icons: false, selectOnOpen: false }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'SPARQL query' }),
    ],
  });
}
