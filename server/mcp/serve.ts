// dist/mcp.js: `hot-symbols mcp`. It is a file of its own, so that no other command loads the protocol's library.
import { McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { version } from '../../package.json';
import { openEngine, warn, type FolderOptions } from '../answers';
import { INSTRUCTIONS, registerTools } from './tools';

/** Serves on stdin and stdout, until the client closes stdin. */
export async function serveMcp(folder: FolderOptions): Promise<void> {
  const engine = openEngine(folder, 'everything');
  const createServer = (): McpServer => {
    const server = new McpServer({ name: 'hot-symbols', version }, { instructions: INSTRUCTIONS });
    registerTools(server, engine, folder.root);
    return server;
  };
  const connection = serveStdio(createServer, { onerror: ({ message }) => warn(message) });
  await new Promise((resolve) => process.stdin.once('end', resolve).once('close', resolve));
  await connection.close();
  await engine.close();
}
