// Sets up, and runs ESLint, tsc and the format check. Usage: npm run check
import { main } from './setup/commands.mjs';
import { installAndBuild } from './setup/project.mjs';
import { runSideBySide } from './test/side-by-side.mjs';

await main(async () => {
  installAndBuild();
  await runSideBySide({
    lint: ['node_modules/eslint/bin/eslint.js', '.', '--max-warnings', '0'],
    typecheck: ['node_modules/typescript/bin/tsc', '--build'],
    format: ['node_modules/prettier/bin/prettier.cjs', '--check', '.'],
  });
});
