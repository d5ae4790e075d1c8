// How the language client library is set up for one run of the server.
import { dirname } from 'node:path';
import { type LogOutputChannel, window } from 'vscode';
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  MessageType,
  type Middleware,
  ShowMessageNotification,
  ShowMessageRequest,
  type ShowMessageRequestParams,
  TransportKind,
} from 'vscode-languageclient/node';
import type { InitializationOptions } from '../../shared/protocol';
import { DOCUMENT_SELECTOR } from '../languages';
import { literal } from '../text';
import { answerLanguageSections } from './language-settings';

export interface LaunchOptions {
  serverModule: string;
  middleware: Middleware;
  /** Asked again at every start. */
  initializationOptions: () => InitializationOptions;
}

/** The client never restarts the server or reports its faults; it calls `onClosed`, and the owner decides. */
export function createLanguageClient(
  { serverModule, middleware, initializationOptions }: LaunchOptions,
  log: LogOutputChannel,
  onClosed: () => void,
): LanguageClient {
  const client = new QuietLanguageClient(
    'hotSymbols',
    'Hot Symbols',
    // The default working folder is the workspace, which Windows would then refuse to rename.
    { module: serverModule, transport: TransportKind.ipc, options: { cwd: dirname(serverModule) } },
    {
      documentSelector: DOCUMENT_SELECTOR,
      outputChannel: log,
      middleware: { ...middleware, workspace: { ...middleware.workspace, configuration: answerLanguageSections } },
      initializationOptions,
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue }),
        closed: () => {
          onClosed();
          return { action: CloseAction.DoNotRestart, message: 'The server ended unexpectedly.' };
        },
      },
    },
  );
  client.onNotification(ShowMessageNotification.type, (params) => void showServerMessage(params));
  client.onRequest(ShowMessageRequest.type, showServerMessage);
  return client;
}

/** The library raises several notifications for one crash. Here they go only to the log, without its own stacks. */
class QuietLanguageClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data instanceof Error ? data.message : data, false);
  }
}

/** The server's messages quote paths and settings, and a notification would turn `[a](command:b)` into a link. */
async function showServerMessage({
  type,
  message,
  actions = [],
}: ShowMessageRequestParams): Promise<{ title: string } | null> {
  const show =
    type === MessageType.Error
      ? window.showErrorMessage
      : type === MessageType.Warning
        ? window.showWarningMessage
        : window.showInformationMessage;
  return (await show(literal(message), ...actions)) ?? null;
}
