// Installs the dependencies if needed, and builds. F5 runs this first, so it works in a fresh clone.
import { main } from './setup/commands.mjs';
import { installAndBuild } from './setup/project.mjs';

await main(installAndBuild);
