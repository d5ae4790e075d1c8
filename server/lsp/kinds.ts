import { CompletionItemKind, SymbolKind } from 'vscode-languageserver';

/** A client that lists no kinds knows only those up to `Array`. These stand in for the later ones. */
const OLDER_KINDS: Partial<Record<SymbolKind, SymbolKind>> = {
  [SymbolKind.EnumMember]: SymbolKind.Constant,
  [SymbolKind.Struct]: SymbolKind.Class,
  [SymbolKind.TypeParameter]: SymbolKind.Class,
  [SymbolKind.Event]: SymbolKind.Field,
  [SymbolKind.Operator]: SymbolKind.Method,
  [SymbolKind.Object]: SymbolKind.Variable,
};

const COMPLETION_KINDS: Partial<Record<SymbolKind, CompletionItemKind>> = {
  [SymbolKind.Module]: CompletionItemKind.Module,
  [SymbolKind.Namespace]: CompletionItemKind.Module,
  [SymbolKind.Package]: CompletionItemKind.Module,
  [SymbolKind.Class]: CompletionItemKind.Class,
  [SymbolKind.Method]: CompletionItemKind.Method,
  [SymbolKind.Property]: CompletionItemKind.Property,
  [SymbolKind.Field]: CompletionItemKind.Field,
  [SymbolKind.Constructor]: CompletionItemKind.Constructor,
  [SymbolKind.Enum]: CompletionItemKind.Enum,
  [SymbolKind.Interface]: CompletionItemKind.Interface,
  [SymbolKind.Function]: CompletionItemKind.Function,
  [SymbolKind.Constant]: CompletionItemKind.Constant,
  [SymbolKind.EnumMember]: CompletionItemKind.EnumMember,
  [SymbolKind.Struct]: CompletionItemKind.Struct,
  [SymbolKind.Event]: CompletionItemKind.Event,
  [SymbolKind.Operator]: CompletionItemKind.Operator,
  [SymbolKind.TypeParameter]: CompletionItemKind.TypeParameter,
};

export function symbolKindFor(kind: SymbolKind, known: { valueSet?: unknown[] } | undefined): SymbolKind {
  return known?.valueSet ? kind : (OLDER_KINDS[kind] ?? kind);
}

export function completionKindFor(kind: SymbolKind, known: { valueSet?: unknown[] } | undefined): CompletionItemKind {
  const exact = COMPLETION_KINDS[kind] ?? CompletionItemKind.Variable;
  return known?.valueSet || exact <= CompletionItemKind.Reference ? exact : CompletionItemKind.Value;
}
