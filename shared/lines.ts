/** The first `limit` lines of a text, without their ends. As in the protocol, a line ends at LF, CRLF or CR. */
export function splitLines(text: string, limit?: number): string[] {
  return text.split(/\r\n?|\n/, limit);
}
