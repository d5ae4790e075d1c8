// Which languages Hot Symbols leaves to other extensions.
import type { LanguageRoles } from '../../shared/protocol';
import { LANGUAGES, TYPESCRIPT_EXTENSION, TYPESCRIPT_LANGUAGES } from '../languages';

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
    servedElsewhere: LANGUAGES.filter((language) => isServedElsewhere(language, surroundings)).map(({ id }) => id),
    completedElsewhere: hasPlugin ? TYPESCRIPT_LANGUAGES : [],
  };
}

/** The extensions in `servedBy` are known before any file is open. Any other is recognised by its first outline. */
function isServedElsewhere({ editorIds, servedBy }: (typeof LANGUAGES)[number], surroundings: Surroundings): boolean {
  const preferences = editorIds.map((id) => surroundings.preference(id));
  if (preferences.includes('never') || preferences.includes('always'))
    return preferences[0] !== 'always' && preferences.includes('never');
  return (
    editorIds.some((id) => surroundings.isOutlinedElsewhere(id)) || servedBy.some((id) => surroundings.isEnabled(id))
  );
}
