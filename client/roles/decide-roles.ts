// Which languages Hot Symbols leaves to other extensions.
import type { LanguageRoles } from '../../shared/protocol';
import { LANGUAGES, TYPESCRIPT_EXTENSION, TYPESCRIPT_LANGUAGES } from '../languages';

type Language = (typeof LANGUAGES)[number];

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
  const served = LANGUAGES.filter((language) => isServedElsewhere(language, surroundings));
  // With no other provider, even one row of ours would switch off the editor's word suggestions.
  const leftToWords = served.filter((language) => !hasOtherProvider(language, surroundings)).map(({ id }) => id);
  return {
    servedElsewhere: served.map(({ id }) => id),
    completedElsewhere: [...new Set([...(hasPlugin ? TYPESCRIPT_LANGUAGES : []), ...leftToWords])],
  };
}

function isServedElsewhere(language: Language, surroundings: Surroundings): boolean {
  const preferences = language.editorIds.map((id) => surroundings.preference(id));
  if (preferences.includes('never') || preferences.includes('always'))
    return preferences[0] !== 'always' && preferences.includes('never');
  return hasOtherProvider(language, surroundings);
}

/** The extensions in `servedBy` are known before any file is open. Any other is recognised by its first outline. */
function hasOtherProvider({ editorIds, servedBy }: Language, surroundings: Surroundings): boolean {
  return (
    editorIds.some((id) => surroundings.isOutlinedElsewhere(id)) || servedBy.some((id) => surroundings.isEnabled(id))
  );
}
