// Runs inside the TypeScript server. It changes only the order of TypeScript's own completions.
import type ts from 'typescript';
import { liftHotNames, rankNames } from './lift';
import { likelyMembers } from './members';

/** What the extension sends with `configurePlugin`. */
export interface PluginConfiguration {
  /** Hottest first. */
  hotNames?: string[];
  /** Whether to order the members after a dot by the code too, and not only by heat. */
  ranksMembers?: boolean;
}

export function createPlugin(): ts.server.PluginModule {
  let configuration: PluginConfiguration = {};
  const configure = (given: PluginConfiguration): void => void (configuration = given);
  return {
    create({ languageService, config }) {
      configure(config as PluginConfiguration);
      return {
        ...languageService,
        getCompletionsAtPosition(fileName, position, ...rest) {
          const list = languageService.getCompletionsAtPosition(fileName, position, ...rest);
          if (!list) return list;
          const { hotNames = [], ranksMembers } = configuration;
          const members =
            ranksMembers && list.isMemberCompletion
              ? likelyMembers(languageService, fileName, position, list.entries, hotNames)
              : undefined;
          return { ...list, entries: liftHotNames(list.entries, rankNames(members ?? hotNames)) };
        },
      };
    },
    onConfigurationChanged: configure,
  };
}
