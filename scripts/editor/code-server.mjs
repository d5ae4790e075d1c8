// Starts and stops code-server on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { run } from '../setup/commands.mjs';
import { ensureCodeServer } from './code-server-install.mjs';

/**
 * Starts code-server with its settings and extensions in `profile`, after installing the `vsixFiles` there.
 * Without a `password` it asks for none, which is only for a test's short run.
 */
export async function startCodeServer({ profile, vsixFiles = [], password, env = process.env, args = [] }) {
  const { node, entry } = ensureCodeServer();
  const common = [entry, '--config', '/dev/null'];
  common.push('--user-data-dir', join(profile, 'data'), '--extensions-dir', join(profile, 'extensions'));
  const serverEnv = { ...withoutEditorVariables(env), EXTENSIONS_GALLERY: '{}', PASSWORD: password };
  if (vsixFiles.length > 0) {
    const installs = vsixFiles.flatMap((file) => ['--install-extension', file]);
    run(node, [...common, '--force', ...installs], { env: serverEnv, quiet: true });
  }

  const serve = ['--bind-addr', '127.0.0.1:0', '--auth', password ? 'password' : 'none', '--ignore-last-opened'];
  serve.push('--disable-telemetry', '--disable-update-check', '--disable-proxy');
  // In a process group of its own, it can be ended together with its extension hosts and language servers.
  const child = spawn(node, [...common, ...serve, ...args], {
    env: serverEnv,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const kill = () => killGroup(child.pid);
  // A signal would end this process without an exit event, and leave the group running.
  const exit = () => process.exit(130);
  process.once('exit', kill);
  for (const signal of SIGNALS) process.on(signal, exit);

  return {
    url: await printedAddress(child),
    pid: child.pid,
    exited,
    async stop() {
      process.off('exit', kill);
      for (const signal of SIGNALS) process.off(signal, exit);
      kill();
      await exited;
    },
  };
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** These would make code-server hand over to an editor that is already running, or override its port or password. */
function withoutEditorVariables(env) {
  const overriding = /^(VSCODE_|CODE_SERVER_|PORT$|HASHED_PASSWORD$)/;
  return Object.fromEntries(Object.entries(env).filter(([name]) => !overriding.test(name)));
}

function printedAddress(child) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output = (output + chunk).slice(-10_000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output);
      if (address) resolve(address[1]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.once('close', () => reject(new Error(`code-server ended before it listened:\n${output}`)));
  });
}

function killGroup(pid) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}
