import { Disposable, type LogOutputChannel, commands, window } from 'vscode';
import { registerCommand } from '../commands';
import type { ServerConnection } from '../connection/server-connection';
import { holdEditorState } from '../editor-state';
import type { OtherProviders } from '../foreign/other-providers';
import { Picker } from './picker';

/** A longer selection is a passage of code, not a name. */
const LONGEST_SELECTION = 100;

export function registerPicker(
  server: ServerConnection,
  providers: OtherProviders,
  log: LogOutputChannel,
  onOpen: () => void,
): Disposable {
  let picker: Picker | undefined;
  let settled: Promise<void> | undefined;

  function setPicker(next: Picker | undefined): void {
    picker = next;
    holdEditorState(next !== undefined);
    void commands.executeCommand('setContext', 'hotSymbols.pickerOpen', next !== undefined);
  }

  async function open(): Promise<void> {
    // The last picker may still be changing editors, which would take the focus from this one.
    await Promise.allSettled([settled]);
    if (picker) return;
    onOpen();
    const opened = new Picker(server, providers, log, (whenSettled) => {
      settled = whenSettled;
      setPicker(undefined);
    });
    setPicker(opened);
    opened.show(selectedText());
  }

  return Disposable.from(
    registerCommand('goToSymbol', 'open its picker', open),
    registerCommand('openToSide', 'open the symbol', () => picker?.acceptToSide()),
    new Disposable(() => picker?.close()),
  );
}

function selectedText(): string {
  const editor = window.activeTextEditor;
  const text = editor?.selection.isSingleLine ? editor.document.getText(editor.selection).trim() : '';
  return text.length <= LONGEST_SELECTION ? text : '';
}
