// Go-to-definition: how often it agrees with Pyright and TypeScript, and how long it takes.
// Usage: npm run bench:navigation -- [accuracy | latency] [--misses]
import { measureAccuracy } from './accuracy';
import { measureLatency } from './latency';

const parameters = process.argv.slice(2);
if (!parameters.includes('latency')) await measureAccuracy(parameters.includes('--misses'));
if (!parameters.includes('accuracy')) await measureLatency();
