// Which languages Hot Symbols leaves to other extensions.
import type { LanguageRoles } from '../../shared/protocol';
import { LANGUAGES, TYPESCRIPT_LANGUAGES } from '../languages';

export const TYPESCRIPT_EXTENSION = 'vscode.typescript-language-features';

export interface Surroundings {
  isEnabled(extensionId: string): boolean;
  /** Whether another provider was seen to outline a file in this language. */
  isOutlinedElsewhere(language: string): boolean;
  /** The `languageFeatures` setting for this language. */
  preference(language: string): string;
  /** False when TypeScript's native server has replaced the one that loads plugins. */
  loadsTypeScriptPlugins: boolean;
}

export function decideRoles(surroundings: Surroundings): LanguageRoles {
  const hasPlugin = surroundings.isEnabled(TYPESCRIPT_EXTENSION) && surroundings.loadsTypeScriptPlugins;
  return {
    servedElsewhere: LANGUAGES.filter((language) => isServedElsewhere(language, surroundings)),
    completedElsewhere: hasPlugin ? TYPESCRIPT_LANGUAGES : [],
  };
}

/** These are known before any file is open. Any other extension is recognised by its first outline. */
const RICH_EXTENSIONS: [languages: string[], extensionIds: string[]][] = [
  [TYPESCRIPT_LANGUAGES, [TYPESCRIPT_EXTENSION]],
  [['python'], ['ms-python.vscode-pylance', 'ms-pyright.pyright', 'detachhead.basedpyright']],
  [['go'], ['golang.go']],
  [['rust'], ['rust-lang.rust-analyzer']],
  [['java'], ['redhat.java']],
  [
    ['c', 'cpp'],
    ['ms-vscode.cpptools', 'llvm-vs-code-extensions.vscode-clangd'],
  ],
  [['csharp'], ['ms-dotnettools.csharp']],
  [['ruby'], ['shopify.ruby-lsp', 'castwide.solargraph']],
  [['php'], ['bmewburn.vscode-intelephense-client', 'devsense.phptools-vscode']],
  [['shellscript'], ['mads-hartmann.bash-ide-vscode']],
];

function isServedElsewhere(language: string, surroundings: Surroundings): boolean {
  const preference = surroundings.preference(language);
  if (preference === 'always' || preference === 'never') return preference === 'never';
  return (
    surroundings.isOutlinedElsewhere(language) ||
    RICH_EXTENSIONS.some(([served, ids]) => served.includes(language) && ids.some((id) => surroundings.isEnabled(id)))
  );
}
