export const SETTINGS_SECTION = 'hotSymbols';

/** The settings under `hotSymbols.`, as package.json declares them. */
export interface Settings {
  /** Globs to index although an ignore rule or a default keeps them out. */
  include: string[];
  /** Globs never to index. */
  exclude: string[];
  maxFileSizeMB: number;
  /** False pauses learning. */
  learn: boolean;
  /** False turns off everything that Hot Symbols does to completion. */
  completion: boolean;
  /** Whether up to three hot names go on top of another provider's completions. */
  hotCompletions: boolean;
  /** Per language: whether to offer definitions, outlines and built-in symbol search. Read by the client. */
  languageFeatures: 'auto' | 'always' | 'never';
  /** Whether the picker also shows, and learns, the symbols of the editor's other providers. */
  otherProviders: boolean;
  /** Whether the picker takes Ctrl/Cmd+T. Read by the client. */
  takeShortcut: boolean;
  /** The folder for cache and history; empty for the user's state folder. Read by the client. */
  storagePath: string;
}

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  include: [],
  exclude: [],
  maxFileSizeMB: 5,
  learn: true,
  completion: true,
  hotCompletions: true,
  languageFeatures: 'auto',
  otherProviders: true,
  takeShortcut: true,
  storagePath: '',
};
