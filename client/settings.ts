import { type ConfigurationScope, type Disposable, window, workspace } from 'vscode';
import { DEFAULT_SETTINGS, SETTINGS_SECTION, type Settings } from '../shared/settings';
import { isStoragePath } from './connection/storage-path';
import { literal } from './text';

/** The settings that only the client reads. The server checks, and warns about, the others. */
const RULES: { [Name in keyof Settings]?: { expected: string; accepts(value: unknown): boolean } } = {
  languageFeatures: {
    expected: '"auto", "always" or "never"',
    accepts: (value) => value === 'auto' || value === 'always' || value === 'never',
  },
  storagePath: { expected: 'an absolute path, or one that starts with ~', accepts: isStoragePath },
};

const shownWarnings = new Set<string>();

/** An invalid value gives the default, and one warning. */
export function readSetting<Name extends keyof Settings>(name: Name, scope?: ConfigurationScope): Settings[Name] {
  const value = workspace.getConfiguration(SETTINGS_SECTION, scope).get(name);
  const rule = RULES[name];
  if (rule?.accepts(value) ?? typeof value === typeof DEFAULT_SETTINGS[name]) return value as Settings[Name];
  if (rule) {
    warnOnce(
      `${SETTINGS_SECTION}.${name} must be ${rule.expected}, not ${JSON.stringify(value)}. Its default is used.`,
    );
  }
  return DEFAULT_SETTINGS[name];
}

export function onSettingChange(name: keyof Settings, listener: () => void): Disposable {
  return workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration(`${SETTINGS_SECTION}.${name}`)) listener();
  });
}

function warnOnce(message: string): void {
  if (!shownWarnings.has(message)) void window.showWarningMessage(literal(message));
  shownWarnings.add(message);
}
