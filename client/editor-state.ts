import { TabInputText, window } from 'vscode';
import type { EditorState } from '../shared/protocol';

/** Where the person is now. Other extensions open documents unseen, so the open files are those in tabs. */
export function editorState(): EditorState {
  const editor = window.activeTextEditor;
  const cursor = editor?.selection.active;
  return {
    activeUri: editor?.document.uri.toString(),
    activePosition: cursor && { line: cursor.line, character: cursor.character },
    openUris: window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .flatMap(({ input }) => (input instanceof TabInputText ? [input.uri.toString()] : [])),
  };
}
