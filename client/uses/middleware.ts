import type { Middleware } from 'vscode-languageclient/node';
import { USE_COMMAND } from '../../shared/protocol';
import type { CompletionDetector } from './completion-detector';
import type { JumpDetector } from './jump-detector';

/** The server counts some acts itself. This keeps the detectors from counting the same act again. */
export function countEachActOnce(jumps: JumpDetector, completions: CompletionDetector): Middleware {
  return {
    resolveWorkspaceSymbol(symbol, token, next) {
      jumps.ignoreNextJump();
      return next(symbol, token);
    },
    executeCommand(command, args, next) {
      return command !== USE_COMMAND || completions.claim() ? (next(command, args) as unknown) : undefined;
    },
  };
}
