// The buttons of Coverage, which change the setting that keeps a file out.
import { commands, ConfigurationTarget, Uri, workspace } from 'vscode';
import type { SettingChange } from '../../shared/inspector';

/**
 * Writes only the user's own settings, as nothing is written into a workspace. Where the workspace's value would override
 * those, or the person must choose the value, it opens the setting.
 */
export async function changeSetting({ setting, add, value, folderUri }: SettingChange): Promise<void> {
  const configuration = workspace.getConfiguration(undefined, folderUri === undefined ? null : Uri.parse(folderUri));
  const { globalValue, workspaceValue, workspaceFolderValue } = configuration.inspect(setting) ?? {};
  const isInWorkspace = (workspaceFolderValue ?? workspaceValue) !== undefined;
  const earlier: unknown[] = Array.isArray(globalValue) ? globalValue : [];
  const next = add === undefined ? value : [...new Set([...earlier, add])];
  if (next !== undefined && !isInWorkspace) return configuration.update(setting, next, ConfigurationTarget.Global);
  const command = isInWorkspace ? 'openWorkspaceSettings' : 'openSettings';
  await commands.executeCommand(`workbench.action.${command}`, { query: `@id:${setting}` });
}
