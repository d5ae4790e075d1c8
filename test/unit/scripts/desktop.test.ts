import { join } from 'node:path';
import { expect, test } from 'vitest';
import { executableFor } from '../../../scripts/editor/desktop.mjs';
import { scratch } from '../../support/scratch';

test.each(['Code', 'Electron'])('a macOS bundle whose executable is %s', (name) => {
  const contents = scratch({
    'Info.plist': `<dict>\n\t<key>CFBundleExecutable</key>\n\t<string>${name}</string>\n</dict>`,
    [`MacOS/${name}`]: '',
  });
  expect(executableFor(join(contents, 'MacOS/Electron'))).toBe(join(contents, 'MacOS', name));
});
