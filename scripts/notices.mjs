// Puts the third-party licence notices beside the bundles, for the npm package.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NOTICES_FILE, thirdPartyNotices } from './package/notices.mjs';
import { builtFiles } from './package/built-files.mjs';
import { ROOT, main } from './setup/commands.mjs';

await main(async () => writeFileSync(join(ROOT, NOTICES_FILE), await thirdPartyNotices(builtFiles())));
