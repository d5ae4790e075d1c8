import { type Disposable, commands, window } from 'vscode';
import { errorMessage } from '../shared/errors';
import { literal } from './text';

/** Registers `hotSymbols.<name>`. If it fails, the user is told that Hot Symbols could not `action`, and why. */
export function registerCommand(name: string, action: string, run: (argument?: unknown) => unknown): Disposable {
  return commands.registerCommand(`hotSymbols.${name}`, (argument) => reportingFailure(action, () => run(argument)));
}

export async function reportingFailure(action: string, run: () => unknown): Promise<void> {
  try {
    await run();
  } catch (error) {
    void window.showErrorMessage(literal(`Hot Symbols could not ${action}: ${errorMessage(error)}`));
  }
}
