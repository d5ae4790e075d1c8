import { isDeepStrictEqual } from 'node:util';
import { Disposable, type TextDocument, commands, extensions, languages, workspace } from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import type { LanguageRoles } from '../../shared/protocol';
import type { ServerConnection } from '../connection/server-connection';
import { DOCUMENT_SELECTOR } from '../languages';
import { readSetting } from '../settings';
import { decideRoles } from './decide-roles';

/** Keeps the server told which languages other extensions serve, as extensions and settings change. */
export class RoleTracker {
  private readonly outlinedElsewhere = new Set<string>();
  private readonly comparing = new Set<TextDocument>();
  private sent: LanguageRoles | undefined;
  private outlineRefresher: Disposable | undefined;

  /** VS Code asks for an outline when a file is shown, and again whenever a provider for it comes or goes. */
  readonly middleware: Middleware = {
    provideDocumentSymbols: async (document, token, next) => {
      const { version } = document;
      const ours = await next(document, token);
      // Where a setting has silenced our outline, completion still needs to know whether there is another provider.
      if (ours?.length || readSetting('languageFeatures', document) === 'never')
        void this.lookForOtherOutlines(document, version, ours?.length ?? 0);
      return ours;
    },
  };

  constructor(private readonly server: ServerConnection) {}

  register(): Disposable {
    return Disposable.from(
      extensions.onDidChange(() => {
        this.outlinedElsewhere.clear();
        this.update();
      }),
      workspace.onDidChangeConfiguration(() => this.update()),
      this.server.onDidChangeState(() => this.update()),
      new Disposable(() => void this.outlineRefresher?.dispose()),
    );
  }

  /** The roles for a server that is starting. */
  initialRoles(): LanguageRoles {
    return (this.sent = this.decide());
  }

  private update(): void {
    if (this.server.state !== 'running') return;
    const roles = this.decide();
    if (isDeepStrictEqual(roles, this.sent)) return;
    this.server.notify('hotSymbols/setRoles', (this.sent = roles));
    // VS Code keeps an outline until the file or the set of providers changes, so change the set.
    this.outlineRefresher?.dispose();
    this.outlineRefresher = languages.registerDocumentSymbolProvider(DOCUMENT_SELECTOR, {
      provideDocumentSymbols: () => undefined,
    });
  }

  private decide(): LanguageRoles {
    return decideRoles({
      isEnabled: (id) => extensions.getExtension(id) !== undefined,
      isOutlinedElsewhere: (language) => this.outlinedElsewhere.has(language),
      preference: (languageId) => readSetting('languageFeatures', { languageId }),
      loadsTypeScriptPlugins: !['js/ts', 'typescript'].some(
        (section) => workspace.getConfiguration(section).get('experimental.useTsgo') === true,
      ),
    });
  }

  /** The command merges every provider's outline, so a longer one than ours shows that there is another provider. */
  private async lookForOtherOutlines(document: TextDocument, version: number, ourLength: number): Promise<void> {
    const { uri, languageId } = document;
    if (this.comparing.has(document) || this.outlinedElsewhere.has(languageId)) return;
    this.comparing.add(document);
    const merged = await commands
      .executeCommand<unknown[] | undefined>('vscode.executeDocumentSymbolProvider', uri)
      .then(
        (symbols) => symbols?.length ?? 0,
        // The document was closed meanwhile.
        () => 0,
      );
    this.comparing.delete(document);
    if (merged <= ourLength || document.version !== version || document.languageId !== languageId) return;
    this.outlinedElsewhere.add(languageId);
    this.update();
  }
}
