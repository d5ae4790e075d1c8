// dist/cli.js: the `hot-symbols` command. As with grep, it exits with 0 for results, 1 for none and 2 for an error.
import { version } from '../../package.json';
import { errorCode, errorMessage } from '../../shared/errors';
import { warn } from '../answers';
import { createParsers } from '../engine';
import { serve } from '../lsp/serve';
import { parseInvocation } from './arguments';
import { runCommand } from './commands';
import { HELP } from './help';

// A reader such as `head` may stop listening; that is no fault.
process.stdout.on('error', (error) => process.exit(errorCode(error) === 'EPIPE' ? 0 : 2));

main().catch((error) => {
  warn(errorMessage(error));
  process.exitCode = 2;
});

async function main(): Promise<void> {
  const invocation = parseInvocation(process.argv.slice(2));
  if (invocation === 'help') console.log(HELP);
  else if (invocation === 'version') console.log(version);
  else if (invocation === 'lsp') serve(createParsers(__dirname));
  else process.exitCode = (await runCommand(invocation, __dirname)) ? 0 : 1;
}
