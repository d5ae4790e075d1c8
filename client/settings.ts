import { type ConfigurationScope, type Disposable, workspace } from 'vscode';
import { DEFAULT_SETTINGS, SETTINGS_SECTION, type Settings } from '../shared/settings';

/** A value of the wrong type gives the default. The server tells the user about it. */
export function readSetting<Name extends keyof Settings>(name: Name, scope?: ConfigurationScope): Settings[Name] {
  const value = workspace.getConfiguration(SETTINGS_SECTION, scope).get(name);
  return typeof value === typeof DEFAULT_SETTINGS[name] ? (value as Settings[Name]) : DEFAULT_SETTINGS[name];
}

export function onSettingChange(name: keyof Settings, listener: () => void): Disposable {
  return workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration(`${SETTINGS_SECTION}.${name}`)) listener();
  });
}
