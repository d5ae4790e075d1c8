// npm run bench:completion [-- keystrokes|beside|latency]: each part prints a Markdown table for docs/completion.md.
import { besidePyright } from './beside';
import { countKeystrokes } from './keystrokes';
import { timeKeys } from './latency';

const PARTS = { keystrokes: countKeystrokes, beside: besidePyright, latency: timeKeys };
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`No part named "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[name]();
