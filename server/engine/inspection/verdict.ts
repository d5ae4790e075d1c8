// Whether one file is indexed, and if not, why.
import { statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { errorCode, InputError } from '../../../shared/errors';
import type { FileVerdict } from '../../../shared/inspector';
import { ancestorsOf } from '../../workspace/paths';
import type { Parts } from '../parts';
import { shortenReason } from './left-out';
import { remedyFor } from './remedies';
import { addressesMeantBy, shownPathOf } from './shown-paths';

/** A folder gets a verdict only if it is left out whole. */
export function judgeFile(parts: Parts, given: string): FileVerdict {
  const { index, workspace } = parts;
  const addresses = addressesMeantBy(parts, given).map((address) => workspace.resolve(address));
  const address =
    addresses.find((one) => index.files.has(one)) ??
    addresses.find((one) => kindOf(one) !== 'none' || faultAt(parts, one)) ??
    addresses.at(0);
  if (address === undefined) throw new InputError(`No folder is open, so "${given}" must be an absolute path.`);
  const path = shownPathOf(parts, address);
  const file = index.files.get(address);
  if (file) return { path, indexed: true, languageId: file.languageId, symbols: file.rows.length };
  const reason = faultAt(parts, address) ?? reasonOmitted(parts, address);
  if (reason === undefined)
    throw new InputError(`"${given}" is a folder that is not left out. Give the path of a file in it.`);
  const remedy = remedyFor(reason, address, workspace.map?.roots.map(({ config }) => config.path) ?? []);
  return { path, indexed: false, reason: shortenReason(reason, (one) => shownPathOf(parts, one)), remedy };
}

/** Nothing for a folder that is not left out. */
function reasonOmitted({ workspace }: Parts, address: string): string | undefined {
  const kind = kindOf(address);
  if (kind === 'none' && isAbsolute(address)) return 'no such file';
  if (kind !== 'folder') return workspace.reasonOmitted(address) ?? 'not read yet';
  const omission = [address, ...ancestorsOf(address)].map((one) => workspace.map?.omissions.get(one)).find(Boolean);
  return omission && 'reason' in omission ? omission.reason : undefined;
}

/** Why the path, or a folder above it, could not be listed or named. */
function faultAt({ workspace }: Parts, address: string): string | undefined {
  return [address, ...ancestorsOf(address)].map((one) => workspace.map?.faults.get(one)).find(Boolean);
}

function kindOf(address: string): 'file' | 'folder' | 'none' {
  try {
    return statSync(address).isDirectory() ? 'folder' : 'file';
  } catch (error) {
    // A file in a folder that may not be read is not known to be missing.
    return errorCode(error) === 'EACCES' ? 'file' : 'none';
  }
}
