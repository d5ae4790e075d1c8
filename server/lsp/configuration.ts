import { basename, isAbsolute } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import {
  DidChangeConfigurationNotification,
  type InitializeParams,
  type WorkspaceFolder,
  type WorkspaceFoldersChangeEvent,
} from 'vscode-languageserver';
import { errorMessage } from '../../shared/errors';
import { addressOfUri, SETTINGS_SECTIONS, uriOfAddress } from '../engine';
import type { Session } from './session';

/** A client that has not answered by then gets the defaults until it does. */
const PATIENCE_MS = 3000;

/** Keeps the engine configured with the client's folders and settings, whether it pushes them or waits to be asked. */
export function followConfiguration(session: Session, params: InitializeParams): void {
  const { connection, engine, capabilities } = session;
  let folders = initialFolders(params);
  let pushed = session.options.settings;
  let latest = 0;

  const configure = (ofWindow: unknown, ofFolders: unknown[] = []): void => {
    const local = folders.map(({ uri, name }, i) => ({
      path: addressOfUri(uri),
      name,
      settings: ofFolders[i] ?? ofWindow,
    }));
    const distinct = new Map(local.filter(({ path }) => isAbsolute(path)).map((folder) => [folder.path, folder]));
    if (!session.isShutDown) engine.configure([...distinct.values()], ofWindow);
  };

  const pull = async (scopeUri?: string): Promise<unknown> => {
    const answers: unknown[] = await connection.workspace.getConfiguration(
      SETTINGS_SECTIONS.map((section) => ({ scopeUri, section })),
    );
    return overlay(pushed, Object.fromEntries(SETTINGS_SECTIONS.map((section, i) => [section, answers[i]])));
  };

  const update = (): void => {
    const turn = ++latest;
    if (!capabilities.workspace?.configuration) return configure(pushed);
    let isAnswered = false;
    if (turn === 1) void setTimeout(PATIENCE_MS).then(() => isAnswered || turn !== latest || configure(pushed));
    void Promise.all([pull(), ...folders.map(({ uri }) => pull(uri))])
      .catch((error) => {
        connection.console.warn(`The client gave no settings: ${errorMessage(error)}`);
        return [pushed];
      })
      .then(([ofWindow, ...ofFolders]) => {
        isAnswered = true;
        if (turn === latest) configure(ofWindow, ofFolders);
      });
  };

  connection.onDidChangeConfiguration(({ settings }) => {
    // The initial settings stay under each push, so the empty one that some clients send after start-up erases nothing.
    if (isObject(settings)) pushed = overlay(session.options.settings, settings);
    update();
  });
  connection.onNotification(
    'workspace/didChangeWorkspaceFolders',
    ({ event }: { event: WorkspaceFoldersChangeEvent }) => {
      const removed = new Set(event.removed.map(({ uri }) => addressOfUri(uri)));
      folders = [...folders.filter(({ uri }) => !removed.has(addressOfUri(uri))), ...event.added];
      update();
    },
  );
  if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
    connection.client
      .register(DidChangeConfigurationNotification.type)
      .catch((error) => connection.console.warn(`Changes to settings cannot be followed: ${errorMessage(error)}`));
  }
  update();
}

/** Section by section, the keys of `over` replace those of `under`. */
function overlay(under: unknown, over: Record<string, unknown>): Record<string, unknown> {
  const sections = isObject(under) ? { ...under } : {};
  for (const [name, keys] of Object.entries(over)) {
    const before = sections[name];
    if (isObject(keys)) sections[name] = { ...(isObject(before) ? before : {}), ...keys };
  }
  return sections;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function initialFolders({ workspaceFolders, rootUri, rootPath }: InitializeParams): WorkspaceFolder[] {
  if (workspaceFolders?.length) return workspaceFolders;
  const uri = rootUri ?? (rootPath && uriOfAddress(rootPath));
  return uri ? [{ uri, name: basename(addressOfUri(uri)) }] : [];
}
