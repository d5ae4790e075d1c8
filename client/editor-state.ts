// Where the person is. The picker ranks by it, and the inspector explains that ranking, so both ask here.
import { Disposable, EventEmitter, TabInputText, type TextEditor, window } from 'vscode';
import type { EditorState } from '../shared/protocol';

const changes = new EventEmitter<void>();
let lastEditor: TextEditor | undefined;
let heldState: EditorState | undefined;

export const onDidChangeEditorState = changes.event;

export function editorState(): EditorState {
  if (heldState) return heldState;
  const editor = currentEditor();
  const cursor = editor?.selection.active;
  return {
    activeUri: editor?.document.uri.toString(),
    activePosition: cursor && { line: cursor.line, character: cursor.character },
    openUris: openUris(),
  };
}

/** There is no active text editor while a webview or the Output panel has the focus, so the last one stands in. */
export function currentEditor(): TextEditor | undefined {
  const isStillOpen = lastEditor && openUris().includes(lastEditor.document.uri.toString());
  return [window.activeTextEditor, isStillOpen ? lastEditor : undefined, ...window.visibleTextEditors].find(showsFile);
}

/** The picker's previews move the cursor and open files, which must not count as the person's moves. */
export function holdEditorState(isHeld: boolean): void {
  heldState = isHeld ? editorState() : undefined;
  changes.fire();
}

export function followEditorState(): Disposable {
  const noteChange = (): void => {
    if (showsFile(window.activeTextEditor)) lastEditor = window.activeTextEditor;
    if (!heldState) changes.fire();
  };
  noteChange();
  return Disposable.from(
    window.onDidChangeActiveTextEditor(noteChange),
    window.onDidChangeTextEditorSelection(({ textEditor }) => showsFile(textEditor) && noteChange()),
    window.tabGroups.onDidChangeTabs(noteChange),
  );
}

function showsFile(editor: TextEditor | undefined): boolean {
  return editor !== undefined && editor.document.uri.scheme !== 'output';
}

/** Other extensions open documents unseen, so the open files are those in tabs. */
function openUris(): string[] {
  return window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .flatMap(({ input }) => (input instanceof TabInputText ? [input.uri.toString()] : []));
}
