import type { Grammar } from '../../grammar';
import { StatementReader } from './statements';
import { javaScriptSyntax } from './syntax';

export const javascript = dialect({ hasJsx: true, isJavaScript: true });
export const typescript = dialect({ hasJsx: false, isJavaScript: false });
export const tsx = dialect({ hasJsx: true, isJavaScript: false });

/** Types are read in JavaScript too, as Flow writes them there. */
function dialect({ hasJsx, isJavaScript }: { hasJsx: boolean; isJavaScript: boolean }): Grammar {
  return {
    syntax: javaScriptSyntax(hasJsx),
    read: (tokens, found) => new StatementReader(tokens, found, isJavaScript).read(),
  };
}
