// Forget, reset, export and import.
import { homedir } from 'node:os';
import { Disposable, Uri, window, workspace } from 'vscode';
import { registerCommand } from './commands';
import type { ServerConnection } from './connection/server-connection';
import { symbolRow } from './picker/rows';
import { counted, literal } from './text';

const MOST_SYMBOLS_OFFERED = 1000;

export function registerHistoryCommands(server: ServerConnection): Disposable {
  return Disposable.from(
    registerCommand('forgetSymbol', 'forget the symbol', () => forgetSymbol(server)),
    registerCommand('resetHistory', 'reset its history', () => resetHistory(server)),
    registerCommand('exportHistory', 'export its history', () => exportHistory(server)),
    registerCommand('importHistory', 'import the history', () => importHistory(server)),
  );
}

async function forgetSymbol(server: ServerConnection): Promise<void> {
  const { items } = await server.request('hotSymbols/search', { query: '', limit: MOST_SYMBOLS_OFFERED });
  const rows = items.filter(({ uses }) => uses > 0).map((item) => ({ ...symbolRow(item), buttons: [] }));
  if (rows.length === 0) return tell('Hot Symbols has learned nothing in this workspace yet.');
  const row = await window.showQuickPick(rows, {
    placeHolder: 'Choose the symbol to forget',
    matchOnDescription: true,
  });
  if (!row?.symbol) return;
  const { name, location } = row.symbol;
  const { forgotten } = await server.request('hotSymbols/forget', { name, location });
  tell(forgotten ? `Hot Symbols forgot ${name}.` : `Hot Symbols had no history for ${name}.`);
}

async function resetHistory(server: ServerConnection): Promise<void> {
  const detail = 'This cannot be undone. To keep a copy, run "Hot Symbols: Export History" first.';
  const question = 'Forget everything that Hot Symbols has learned in this workspace?';
  if (!(await window.showWarningMessage(question, { modal: true, detail }, 'Reset History'))) return;
  await server.request('hotSymbols/resetHistory', {});
  tell('Hot Symbols has reset its history for this workspace.');
}

async function exportHistory(server: ServerConnection): Promise<void> {
  const defaultUri = Uri.joinPath(Uri.file(homedir()), 'hot-symbols-history.json');
  const file = await window.showSaveDialog({ title: 'Export Hot Symbols History', saveLabel: 'Export', defaultUri });
  if (!file) return;
  const { text, symbols } = await server.request('hotSymbols/exportHistory', {});
  await workspace.fs.writeFile(file, new TextEncoder().encode(text));
  tell(`Exported the history of ${counted(symbols, 'symbol')} to ${file.fsPath}.`);
}

async function importHistory(server: ServerConnection): Promise<void> {
  const defaultUri = Uri.file(homedir());
  const files = await window.showOpenDialog({ title: 'Import Hot Symbols History', openLabel: 'Import', defaultUri });
  if (!files) return;
  const text = new TextDecoder().decode(await workspace.fs.readFile(files[0]));
  const { symbols } = await server.request('hotSymbols/importHistory', { text });
  tell(`Imported the history of ${counted(symbols, 'symbol')}.`);
}

function tell(message: string): void {
  void window.showInformationMessage(literal(message));
}
