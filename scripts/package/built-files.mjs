import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../setup/commands.mjs';

/** What the build left in dist/, without source maps. Paths start with `dist/` and use forward slashes. */
export function builtFiles() {
  return readdirSync(join(ROOT, 'dist'), { recursive: true })
    .map((path) => `dist/${path.replaceAll('\\', '/')}`)
    .filter((path) => !path.endsWith('.map') && statSync(join(ROOT, path)).isFile())
    .sort();
}
