import { DidChangeWatchedFilesNotification, type ClientCapabilities } from 'vscode-languageserver';
import { errorMessage } from '../../shared/errors';
import type { Session } from './session';

export function watchesFiles(capabilities: ClientCapabilities): boolean {
  return capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
}

/** Passes edits and changes on disk to the engine. */
export function followChanges({ connection, documents, engine, capabilities }: Session): void {
  documents.onDidOpen(({ document }) => engine.openDocument(document));
  documents.onDidChangeContent(({ document }) => engine.setDocument(document));
  documents.onDidClose(({ document }) => engine.closeDocument(document.uri));
  documents.listen(connection);

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const uri of new Set(changes.map(({ uri }) => uri))) engine.noteChangeOnDisk(uri);
  });
  if (!watchesFiles(capabilities)) return;
  // Not by extension: renaming or deleting a folder gives one event, for the folder.
  connection.client
    .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
    .catch((error) => {
      connection.console.warn(`The client does not watch files, so the server will: ${errorMessage(error)}`);
      engine.watchEverything();
    });
}
