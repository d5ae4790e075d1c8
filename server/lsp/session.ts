import * as v from 'valibot';
import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type Location,
  type Position,
  type TextDocuments,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { DiskError, InputError } from '../../shared/errors';
import type { EditorState, InitializationOptions, LanguageRoles, ServerNotifications } from '../../shared/protocol';
import { addressOfUri, type Engine } from '../engine';

/** What every feature needs: the engine, the client, and a way to answer it. */
export class Session {
  roles: LanguageRoles;
  isShutDown = false;
  /** The latest definition, if it was one guess. The editor goes there unasked, so arriving is not the person's choice. */
  loneGuess: Location | undefined;

  constructor(
    readonly connection: Connection,
    readonly engine: Engine,
    readonly documents: TextDocuments<TextDocument>,
    readonly capabilities: ClientCapabilities,
    readonly options: InitializationOptions,
  ) {
    this.roles = options.roles ?? { servedElsewhere: [], completedElsewhere: [] };
  }

  /** Answers a request. Parameters are checked first, and bad input becomes an LSP error that names the cause. */
  handle<Params, Result>(
    method: string,
    schema: v.GenericSchema<unknown, Params>,
    answer: (params: Params, token: CancellationToken) => Result | Promise<Result>,
  ): void {
    this.connection.onRequest(method, async (...args: unknown[]) => {
      const token = args.pop() as CancellationToken;
      if (this.isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
      if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
      try {
        return await answer(parse(schema, args[0] ?? {}, method), token);
      } catch (error) {
        if (error instanceof DiskError) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
        throw error instanceof InputError ? new ResponseError(ErrorCodes.InvalidParams, error.message) : error;
      }
    });
  }

  notify<Method extends keyof ServerNotifications>(method: Method, params: ServerNotifications[Method]): void {
    if (this.options.notifications && !this.isShutDown) void this.connection.sendNotification(method, params);
  }

  /** An open document in a language that we read and that no other extension serves. */
  documentToServe(uri: string): TextDocument | undefined {
    const document = this.documents.get(uri);
    const languageId = document && this.engine.languageIdOf(document);
    return languageId === undefined || this.roles.servedElsewhere.includes(languageId) ? undefined : document;
  }

  /** Whether a jump has landed on `loneGuess`. That is true of one jump only. */
  takeLoneGuess(uri: string, { line }: Position): boolean {
    const guess = this.loneGuess;
    this.loneGuess = undefined;
    return guess?.range.start.line === line && addressOfUri(guess.uri) === addressOfUri(uri);
  }

  withOpenUris<Params extends EditorState>(params: Params): Params {
    return { ...params, openUris: params.openUris ?? this.documents.keys() };
  }
}

export function parse<Value>(schema: v.GenericSchema<unknown, Value>, value: unknown, subject: string): Value {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new InputError(`${subject}: ${v.getDotPath(issue) ?? 'parameters'}: ${issue.message.slice(0, 200)}`);
}
