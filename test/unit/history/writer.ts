// A process that records uses without pause, compacting every few, and prints a dot for each that is acknowledged.
import { writeSync } from 'node:fs';
import { History } from '../../../server/history/history';

const [folder, name] = process.argv.slice(2);
const history = new History(folder, { warn: (message) => writeSync(1, message), slack: 3 });
for (let i = 0; i < 20_000; i++) {
  history.record([{ op: 'use', path: 'a.py', container: '', name, nth: 0 }]);
  writeSync(1, '.');
}
