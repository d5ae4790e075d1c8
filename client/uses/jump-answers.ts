// What the editor's providers answer to the two questions that lead to a jump.
import {
  type Location,
  type LocationLink,
  type Position,
  type Range,
  type SymbolInformation,
  type Uri,
  commands,
} from 'vscode';
import { isSameFile } from '../locations';

export interface Answer {
  uri: Uri;
  /** Starts where the editor puts the cursor. */
  range: Range;
  /** For an answer of the symbol search. */
  symbol?: SymbolInformation;
}

export async function definitionsOf(uri: Uri, position: Position): Promise<Answer[]> {
  const found = await commands.executeCommand<(Location | LocationLink)[]>(
    'vscode.executeDefinitionProvider',
    uri,
    position,
  );
  return (
    found
      .map((each) =>
        'targetUri' in each ? { uri: each.targetUri, range: each.targetSelectionRange ?? each.targetRange } : each,
      )
      // Asking at a declaration leads nowhere new.
      .filter((answer) => !isSameFile(answer.uri, uri) || !answer.range.contains(position))
  );
}

export async function symbolsMatching(query: string): Promise<Answer[]> {
  const found = await commands.executeCommand<SymbolInformation[]>('vscode.executeWorkspaceSymbolProvider', query);
  return found
    .filter(({ location }) => location.range)
    .map((symbol) => ({ uri: symbol.location.uri, range: symbol.location.range, symbol }));
}
