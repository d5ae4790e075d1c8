import * as v from 'valibot';
import type { WorkspaceSymbol } from 'vscode-languageserver';
import { symbolKindFor } from './kinds';
import { Location, optional } from './schemas';
import type { Session } from './session';

/** Editors sort and filter these again, so they get more than a picker shows. */
const LIMIT = 256;
const Resolve = v.looseObject({
  name: v.string(),
  location: Location,
  data: optional(v.object({ query: optional(v.string()) })),
});

export function serveWorkspaceSymbols(session: Session): void {
  const { engine, capabilities } = session;

  session.handle('workspace/symbol', v.object({ query: v.string() }), ({ query }): WorkspaceSymbol[] =>
    engine
      .searchBesideOthers(query, LIMIT, session.roles.servedElsewhere)
      .map(({ name, kind, containerName, location }) => ({
        name,
        kind: symbolKindFor(kind, capabilities.workspace?.symbol?.symbolKind),
        containerName,
        location,
        data: { query },
      })),
  );

  // VS Code resolves a symbol only when it is accepted, so this is the sign that it was picked.
  session.handle('workspaceSymbol/resolve', Resolve, (symbol) => {
    const counted = engine.useIfIndexed({ ...symbol, query: symbol.data?.query });
    return counted ? { ...symbol, location: counted.item.location } : symbol;
  });
}
