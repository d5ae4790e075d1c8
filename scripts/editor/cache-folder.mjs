import { homedir } from 'node:os';
import { join } from 'node:path';

/** Editors are kept outside the checkout, where nothing indexes, lints or packages them, and clones share them. */
export const CACHE_FOLDER = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'hot-symbols-development');
