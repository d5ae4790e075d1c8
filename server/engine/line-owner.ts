// Which declaration a line stands for.
import { declarationsAround, innermostOf } from '../index/enclosing';
import type { Row } from '../index/rows';
import type { Parts } from './parts';

/** The first declaration that is named on the line, or else the innermost one around it. */
export function declarationOfLine({ index, finder }: Parts, uri: string, line: number): Row | undefined {
  const around = declarationsAround(index, finder.fileAt(uri), line);
  return around.find((row) => index.rows.line(row) === line) ?? innermostOf(index, around);
}
