import type { Grammar } from '../../grammar';
import type { Conventions } from '../../mentions/conventions';
import { moduleImport, requireCall } from '../../mentions/imports';
import { StatementReader } from './statements';
import { javaScriptSyntax } from './syntax';

const conventions: Conventions = {
  imports: { import: moduleImport, export: moduleImport, require: requireCall },
  isPrivate: (head, { name, isMember }) =>
    isMember ? /^[#_]/.test(name) || /\bprivate\b/.test(head) : !/\b(exports?|declare)\b/.test(head),
  isPrototype: (head, _, ending) => ending === ';' && /\bfunction\b/.test(head) && !head.includes('='),
};

export const javascript = dialect({ hasJsx: true, isJavaScript: true });
export const typescript = dialect({ hasJsx: false, isJavaScript: false });
export const tsx = dialect({ hasJsx: true, isJavaScript: false });

/** Types are read in JavaScript too, as Flow writes them there. */
function dialect({ hasJsx, isJavaScript }: { hasJsx: boolean; isJavaScript: boolean }): Grammar {
  return {
    syntax: javaScriptSyntax(hasJsx),
    read: (tokens, found) => new StatementReader(tokens, found, isJavaScript).read(),
    conventions,
  };
}
