import { DidChangeWatchedFilesNotification, type ClientCapabilities } from 'vscode-languageserver';
import { errorMessage } from '../../shared/errors';
import type { InitializationOptions } from '../../shared/protocol';
import type { Session } from './session';

/** Any other client is not asked to watch: the server does that itself, and some editors freeze on a large tree. */
export function watchesFiles(capabilities: ClientCapabilities, { reportsChanges }: InitializationOptions): boolean {
  return reportsChanges === true && capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
}

/** Passes edits and changes on disk to the engine. */
export function followChanges({ connection, documents, engine, capabilities, options }: Session): void {
  documents.onDidOpen(({ document }) => engine.openDocument(document));
  documents.onDidChangeContent(({ document }) => engine.setDocument(document));
  documents.onDidClose(({ document }) => engine.closeDocument(document.uri));
  documents.listen(connection);

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const uri of new Set(changes.map(({ uri }) => uri))) engine.noteChangeOnDisk(uri);
  });
  if (!watchesFiles(capabilities, options)) return;
  // Not by extension: renaming or deleting a folder gives one event, for the folder.
  connection.client
    .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
    .catch((error) => {
      connection.console.warn(`The client does not watch files, so the server will: ${errorMessage(error)}`);
      engine.watchEverything();
    });
}
