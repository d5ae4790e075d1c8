import { readFileSync, readdirSync } from 'node:fs';

/** The id of the process in a Linux process group whose command line contains `text`. */
export function findInProcessGroup(group, text) {
  const found = readdirSync('/proc')
    .filter((entry) => /^\d+$/.test(entry))
    .find((pid) => groupOf(pid) === group && read(pid, 'cmdline').includes(text));
  if (!found) throw new Error(`No process in group ${group} is running ${text}.`);
  return Number(found);
}

function groupOf(pid) {
  const stat = read(pid, 'stat');
  const [, , group] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return Number(group);
}

function read(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    // The process has ended since the folder was listed.
    return '';
  }
}
