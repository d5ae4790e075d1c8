import { resolve } from 'node:path';
import {
  ErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { version } from '../../package.json';
import { errorMessage } from '../../shared/errors';
import { USE_COMMAND, type InitializationOptions } from '../../shared/protocol';
import { Engine, type Parsers } from '../engine';
import { serveCompletion } from './completion';
import { followConfiguration } from './configuration';
import { serveDefinition } from './definition';
import { serveDocumentSymbols } from './document-symbols';
import { documentsFor } from './documents';
import { serveForeignSymbols } from './foreign';
import { serveHierarchies } from './hierarchy';
import { serveHover } from './hover';
import { serveInspector } from './inspector';
import { reportProgress } from './progress';
import { serveReferences } from './references';
import { serveRequests } from './requests';
import { Options } from './schemas';
import { parse, Session } from './session';
import { followChanges, watchesFiles } from './sync';
import { serveWorkspaceSymbols } from './workspace-symbols';

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: 'utf-16',
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  workspaceSymbolProvider: { resolveProvider: true },
  definitionProvider: true,
  referencesProvider: { workDoneProgress: true },
  documentHighlightProvider: true,
  implementationProvider: true,
  typeHierarchyProvider: true,
  callHierarchyProvider: true,
  hoverProvider: true,
  documentSymbolProvider: { label: 'Hot Symbols' },
  completionProvider: { resolveProvider: true, triggerCharacters: ['.', '>', ':'] },
  executeCommandProvider: { commands: [USE_COMMAND] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export interface Server {
  /** Waits for a shutdown that is under way, if one is. */
  whenShutDown(): Promise<void>;
}

export function startServer(connection: Connection, parsers: Parsers): Server {
  let session: Session | undefined;
  // Features register their handlers once the client is known; this one takes whatever has none.
  connection.onRequest((method) => {
    throw session
      ? new ResponseError(ErrorCodes.MethodNotFound, `Unknown method ${method}.`)
      : new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be initialize.');
  });
  connection.onInitialize((params) => {
    if (session) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server is already initialized.');
    session = openSession(connection, params, parsers);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'hot-symbols', version } };
  });
  connection.listen();
  return { whenShutDown: async () => (session?.isShutDown ? session.engine.close() : undefined) };
}

function openSession(connection: Connection, params: InitializeParams, parsers: Parsers): Session {
  const options = optionsOf(params);
  const engine = new Engine({
    parsers,
    storagePath: options.storagePath && resolve(options.storagePath),
    watch: watchesFiles(params.capabilities, options) ? 'gaps' : 'everything',
    warn: (message) =>
      void connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message: `Hot Symbols: ${message}`,
      }),
    log: (message) => connection.console.warn(message),
  });
  const session = new Session(connection, engine, documentsFor(engine), params.capabilities, options);
  serveRequests(session);
  serveWorkspaceSymbols(session);
  serveForeignSymbols(session);
  serveDefinition(session);
  serveReferences(session);
  serveHierarchies(session);
  serveHover(session);
  serveDocumentSymbols(session);
  serveCompletion(session);
  serveInspector(session);
  connection.onInitialized(() => {
    reportProgress(session);
    followChanges(session);
    followConfiguration(session, params);
  });
  connection.onShutdown(() => {
    session.isShutDown = true;
    return engine.close();
  });
  return session;
}

function optionsOf({ initializationOptions }: InitializeParams): InitializationOptions {
  try {
    return parse(Options, initializationOptions ?? {}, 'initializationOptions');
  } catch (error) {
    throw new ResponseError(ErrorCodes.InvalidParams, errorMessage(error), { retry: false });
  }
}
