import { DidChangeWatchedFilesNotification, type ClientCapabilities } from 'vscode-languageserver';
import { errorMessage } from '../../shared/errors';
import { prepareContext } from '../extract/context';
import { pace } from '../workspace/pacing';
import { addressOfUri } from '../workspace/paths';
import { languageWithId } from '../workspace/scope/detection';
import type { Session } from './session';

export function watchesFiles(capabilities: ClientCapabilities): boolean {
  return capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
}

/** Passes edits and changes on disk to the workspace. */
export function followChanges({ connection, documents, engine: { workspace }, capabilities }: Session): void {
  // Other schemes are views of files, such as a diff's old side, and would list their symbols twice.
  const isOwnText = (uri: string): boolean => /^(file|untitled):/i.test(uri);
  documents.onDidChangeContent(({ document }) => {
    if (isOwnText(document.uri))
      workspace.setDocument(addressOfUri(document.uri), document.languageId, document.getText());
  });
  documents.onDidOpen(({ document }) => {
    const language = languageWithId(document.languageId);
    if (language) void pace(prepareContext(document.getText(), language));
  });
  documents.onDidClose(({ document }) => workspace.closeDocument(addressOfUri(document.uri)));
  documents.listen(connection);

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const address of new Set(changes.map(({ uri }) => addressOfUri(uri)))) workspace.pathChanged(address);
  });
  if (!watchesFiles(capabilities)) return;
  // Not by extension: renaming or deleting a folder gives one event, for the folder.
  connection.client
    .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
    .catch((error) => {
      connection.console.warn(`The client does not watch files, so the server will: ${errorMessage(error)}`);
      workspace.watchEverything();
    });
}
