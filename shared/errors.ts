/** The caller's input is at fault; the message names the cause and is fit to show. */
export class InputError extends Error {}

/** The disk refused something that was asked for; the message names the cause and is fit to show. */
export class DiskError extends Error {}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A system error's code, such as `ENOENT`; empty for any other error. */
export function errorCode(error: unknown): string {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : '';
}
