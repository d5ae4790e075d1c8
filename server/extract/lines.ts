/** Turns offsets into lines and columns. A line ends at LF, CRLF or CR. */
export class Lines {
  private readonly starts = [0];

  constructor(text: string) {
    if (text.includes('\r')) {
      const lineEnd = /\r\n?|\n/g;
      while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
    } else {
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
    }
  }

  lineOf(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  startOf(line: number): number {
    return this.starts[line];
  }
}
