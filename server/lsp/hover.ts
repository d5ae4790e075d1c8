import type { Hover } from 'vscode-languageserver';
import { AtPosition } from './schemas';
import type { Session } from './session';

export function serveHover(session: Session): void {
  const showsMarkdown = session.capabilities.textDocument?.hover?.contentFormat?.includes('markdown');
  session.handle('textDocument/hover', AtPosition, async ({ textDocument, position }): Promise<Hover | null> => {
    const document = session.documentToServe(textDocument.uri);
    const hover = document && (await session.engine.hover(document, position));
    if (!hover) return null;
    const { signature, documentation, languageId, range } = hover;
    const parts = showsMarkdown ? [fenced(signature, languageId), escaped(documentation)] : [signature, documentation];
    return { contents: { kind: showsMarkdown ? 'markdown' : 'plaintext', value: parts.join('\n\n').trimEnd() }, range };
  });
}

/** The fence is longer than any run of backticks in the code, so nothing in it can end the block. */
function fenced(code: string, languageId: string): string {
  const fence = '`'.repeat(1 + Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)));
  return `${fence}${languageId}\n${code}\n${fence}`;
}

/** Markdown that shows just this text, with its line ends and indentation. */
function escaped(text: string): string {
  return text
    .replace(/[!-/:-@[-`{-~]/g, '\\$&')
    .replace(/^[ \t]+/gm, (indentation) => '&nbsp;'.repeat(indentation.length))
    .replace(/(?<=.)\n(?=.)/g, '  \n');
}
