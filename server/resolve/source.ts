import type { Language } from '../extract/catalog';
import { Kind } from '../extract/kind';
import { ParsedFile, type PlacedDeclaration } from '../extract/scopes/parsed-file';
import type { ProjectFile, Target } from './project';

/** A parsed file of the project. */
export class Source extends ParsedFile {
  /** For a template in a file of its own: the class whose members it names. */
  component: Target | undefined;

  constructor(
    readonly file: ProjectFile,
    text: string,
    language: Language,
  ) {
    super(text, language, file.address);
  }

  targetOf({
    name,
    kind,
    container,
    line,
    column,
    isMember,
    isLocal,
    isPrivate,
    isPrototype,
  }: PlacedDeclaration): Target {
    return { file: this.file, name, kind, container, line, column, isMember, isLocal, isPrivate, isPrototype };
  }

  /** The component that the file itself is, as a Vue or a Razor file. It stands at the start, where its name does not. */
  get ownComponent(): Target | undefined {
    const first = this.declarations.at(0);
    const isComponent = first?.kind === Kind.Class && first.token < 0 && first.line + first.column === 0;
    return isComponent ? this.targetOf(first) : undefined;
  }

  targetsNamed(name: string): Target[] {
    return this.named(name).map((declaration) => this.targetOf(declaration));
  }

  /** The target for a word that declares something, whether or not the index lists it. */
  targetAt(token: number, traits: Partial<Target> = {}): Target {
    const declaration = this.declarationsByToken.get(token);
    if (declaration) return this.targetOf(declaration);
    return {
      ...moduleTarget(this.file),
      ...this.placeOf(this.code.start(token)),
      name: this.code.at(token),
      kind: Kind.Variable,
      isLocal: true,
      ...traits,
    };
  }

  placeOf(offset: number): { line: number; column: number } {
    const line = this.lines.lineOf(offset);
    return { line, column: offset - this.lines.startOf(line) };
  }

  offsetOf({ line, column }: { line: number; column: number }): number {
    return ((this.lines.startOf(line) as number | undefined) ?? this.text.length) + column;
  }

  /** A target of this file as it is declared now. The index may lag behind an edit, and lines may have moved. */
  declarationOf(target: Target): PlacedDeclaration | undefined {
    const namesakes = this.named(target.name);
    const exact = namesakes.find(({ line, column }) => line === target.line && column === target.column);
    if (exact || target.isLocal) return exact;
    return namesakes.find(({ container, kind }) => container === target.container && kind === target.kind);
  }

  /** The token of a target's name, or -1. */
  tokenOf(target: Target): number {
    // The last token that starts there, as embedded code opens with one of no width.
    const token = this.code.tokenFrom(this.offsetOf(target) + 1) - 1;
    return this.code.at(token) === target.name ? token : (this.declarationOf(target)?.token ?? -1);
  }
}

/** A module has no name in its file, so it stands at the start. */
export function moduleTarget(file: ProjectFile): Target {
  const traits = { isMember: false, isLocal: false, isPrivate: false, isPrototype: false };
  return { file, name: '', kind: Kind.Module, container: '', line: 0, column: 0, ...traits };
}
