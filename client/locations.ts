import { Location, Range, Uri, type ViewColumn, window, workspace } from 'vscode';
import type { Location as ProtocolLocation } from 'vscode-languageserver-types';

/** The scheme of the read-only copies in which the picker previews files. */
export const PREVIEW_SCHEME = 'hot-symbols-preview';

export function toEditorLocation({ uri, range: { start, end } }: ProtocolLocation): Location {
  return new Location(Uri.parse(uri), new Range(start.line, start.character, end.line, end.character));
}

/** Puts the cursor at the start of a location. */
export function openLocation(location: ProtocolLocation, viewColumn?: ViewColumn): Promise<void> {
  const { uri, range } = toEditorLocation(location);
  return openFile(uri, viewColumn, new Range(range.start, range.start));
}

/** In the kind of tab that the built-in pickers would open. Without a `selection`, the cursor stays where it was left. */
export async function openFile(uri: Uri, viewColumn?: ViewColumn, selection?: Range): Promise<void> {
  const preview = workspace.getConfiguration('workbench.editor').get('enablePreviewFromQuickOpen') === true;
  await window.showTextDocument(uri, { selection, viewColumn, preview });
}

export function isSameFile(a: Uri, b: Uri): boolean {
  return a.toString() === b.toString();
}
