import type { Grammar } from '../../grammar';
import { Kind } from '../../kind';
import { Reader } from '../../reading/reader';
import { TOP_LEVEL } from '../../scope';
import { startsCommand, syntax } from './syntax';

export const shell: Grammar = { syntax, read: (tokens, found) => new ShellReader(tokens, found).read() };

const DECLARING_COMMAND = /^(export|readonly|declare|typeset|alias)$/;

/** A function is global wherever it is defined. A variable counts where it is first assigned outside any function. */
class ShellReader extends Reader {
  private functionEnd = 0;

  read(): void {
    const { tokens } = this;
    for (let at = 0; at < tokens.count; at++) {
      if (!startsCommand(tokens, at)) continue;
      const word = tokens.word(at);
      if (word === 'function' && !tokens.startsLine(at + 1)) this.readFunction(at, ++at);
      else if (this.hasEmptyParentheses(at + 1) || this.opensHalfTypedBody(at)) this.readFunction(at, at);
      else if (DECLARING_COMMAND.test(word)) this.readDeclaringCommand(at, word);
      else if (tokens.type(at + 1) === '=' && tokens.type(at - 1) === '(' && tokens.type(at - 2) === '=') continue;
      else if (at >= this.functionEnd && this.isAssignment(at)) at = this.readAssignments(at) - 1;
      else if (this.isAssignment(at)) at = this.wordEnd(at) - 1;
    }
  }

  private readFunction(from: number, name: number): void {
    const { tokens } = this;
    if (!/^[\p{L}\p{N}_.:@+,/-][^\s$]*$/u.test(tokens.textOf(name))) return;
    let body = this.hasEmptyParentheses(name + 1) ? name + 3 : name + 1;
    while (!/^[{(]$/.test(tokens.type(body)) && !this.endsCommand(body)) body++;
    const to = /^[{(]$/.test(tokens.type(body)) ? tokens.next(body) : body;
    this.add(name, Kind.Function, TOP_LEVEL, from, to);
    this.functionEnd = Math.max(this.functionEnd, to);
  }

  /** Assignments before a command, as in `LANG=C sort`, hold for that command only. Gives the token after them. */
  private readAssignments(from: number): number {
    const names: number[] = [];
    let at = from;
    do {
      names.push(at);
      at = this.wordEnd(at);
    } while (!this.endsCommand(at) && this.isAssignment(at));
    const isCasePattern =
      this.tokens.type(at) === '|' ? this.tokens.type(at + 1) !== '|' : this.tokens.textOf(at) === ')';
    if (this.endsCommand(at) && !isCasePattern) for (const name of names) this.addVariable(name, Kind.Variable);
    return at;
  }

  private readDeclaringCommand(command: number, word: string): void {
    const { tokens } = this;
    let options = '';
    for (let at = command + 1; !this.endsCommand(at); at = this.wordEnd(at)) {
      if (tokens.word(at).startsWith('-')) options += tokens.word(at);
      else if (word === 'alias') {
        if (tokens.isWord(at) && tokens.type(at + 1) === '=')
          this.add(at, Kind.Function, TOP_LEVEL, command, this.wordEnd(at));
      } else if (command < this.functionEnd && !options.includes('g')) return;
      else if (
        this.isAssignment(at) ||
        (/^(declare|typeset)$/.test(word) && !/[fFp]/.test(options) && this.isVariableName(at))
      ) {
        this.addVariable(at, word === 'readonly' || options.includes('r') ? Kind.Constant : Kind.Variable);
      }
    }
  }

  private addVariable(name: number, kind: Kind): void {
    this.found.addOnce(this.finding(name, kind, TOP_LEVEL, name, this.wordEnd(name)));
  }

  private isAssignment(at: number): boolean {
    return (
      /^(=|==|=>)$/.test(this.tokens.type(at + 1)) && this.tokens.touchesPrevious(at + 1) && this.isVariableName(at)
    );
  }

  private isVariableName(at: number): boolean {
    return /^[A-Za-z_]\w*$/.test(this.tokens.word(at));
  }

  private hasEmptyParentheses(at: number): boolean {
    return this.tokens.type(at) === '(' && this.tokens.type(at + 1) === ')' && !this.tokens.startsLine(at);
  }

  /** As in `name( {`. */
  private opensHalfTypedBody(name: number): boolean {
    const { tokens } = this;
    const isOpen = tokens.type(name + 1) === '(' && tokens.touchesPrevious(name + 1) && tokens.type(name + 2) === '{';
    return tokens.isWord(name) && isOpen && tokens.startsLine(name + 3);
  }

  /** The token after a shell word, which is a run of tokens with no space between them. */
  private wordEnd(start: number): number {
    let at = this.tokens.next(start);
    while (this.tokens.touchesPrevious(at) && !this.endsCommand(at)) at = this.tokens.next(at);
    return at;
  }

  private endsCommand(at: number): boolean {
    return this.tokens.startsLine(at) || /^[;&|)}]$/.test(this.tokens.type(at));
  }
}
