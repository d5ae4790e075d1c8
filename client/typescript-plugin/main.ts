// Runs inside the TypeScript server. It changes only the order of TypeScript's own completions.
import type ts from 'typescript';
import { liftHotNames, rankNames } from './lift';

/** What the extension sends with `configurePlugin`. */
export interface PluginConfiguration {
  /** Hottest first. */
  hotNames?: string[];
}

export function createPlugin(): ts.server.PluginModule {
  let ranks = rankNames([]);
  const configure = ({ hotNames }: PluginConfiguration): void => {
    ranks = rankNames(hotNames ?? []);
  };
  return {
    create({ languageService, config }) {
      configure(config as PluginConfiguration);
      return {
        ...languageService,
        getCompletionsAtPosition(...args) {
          const list = languageService.getCompletionsAtPosition(...args);
          return list && { ...list, entries: liftHotNames(list.entries, ranks) };
        },
      };
    },
    onConfigurationChanged: configure,
  };
}
