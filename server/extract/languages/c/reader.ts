import { keyOf, type Finding } from '../../collector';
import { Kind } from '../../kind';
import { enumerators } from '../../reading/enumerators';
import { readMacros } from '../../reading/macros';
import { Reader } from '../../reading/reader';
import { byConvention, DEEPEST_SCOPE, scopeInFunction, scopeInside, TOP_LEVEL, type Scope } from '../../scope';
import { Announcements, type Identity } from './announcements';
import { declaratorOf, isConstructor, type Declarator } from './declarator';
import { bodyOf, holdsMethod, valueEnd } from './extents';
import { isAccessLabel, readHead, type Head } from './head';
import { declarationByMacro, isDefiningMacro, isTableRow } from './macro-calls';
import { parameterTypes } from './parameters';
import type { Term } from './term';
import { typeDefinitionAt, type TypeDefinition } from './type-definition';
import { ATTRIBUTES, mayBeMacro, STATEMENT_WORDS, TYPE_KEYWORDS } from './words';

/** What the declarators of one statement share. */
interface Statement {
  from: number;
  limit: number;
  scope: Scope;
  specifiers: string[];
}

export class CReader extends Reader {
  private readonly announcements = new Announcements();
  private readonly namespaces = new Set<string>();

  read(): void {
    readMacros(this.tokens, this.found);
    this.readDeclarations(0, this.tokens.count, TOP_LEVEL);
    for (const finding of this.announcements.undefinedOnes()) this.found.add(finding);
  }

  private readDeclarations(from: number, to: number, scope: Scope): void {
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = from; at < to;) at = Math.max(this.readStatement(at, to, scope), at + 1);
  }

  /** Gives the token after the statement. */
  private readStatement(from: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    if (!scope.holdsMembers && this.isModuleStatement(from)) return valueEnd(tokens, from + 1, from, limit);
    if (tokens.word(from) === 'export' && tokens.type(from + 1) === '{') return from + 2;
    const head = readHead(
      tokens,
      tokens.word(from) === 'export' && tokens.isWord(from + 1) ? from + 1 : from,
      from,
      limit,
    );
    const { end, terms, specifiers } = head;
    const statement = { from, limit, scope, specifiers };
    const keyword = tokens.word(end);
    if (end >= limit || (tokens.startsLine(end) && terms.length > 0 && !specifiers.includes('typedef')))
      return this.readDeclarators(head, statement, false);
    const definition = typeDefinitionAt(tokens, end);
    if (definition) return this.readTypeDefinition(end, definition, statement);
    if (keyword === 'namespace') return this.readNamespace(end, statement);
    if (keyword === 'extern' && tokens.type(end + 2) === '{') return end + 3;
    if (keyword === 'template' && tokens.isWord(end + 1)) return valueEnd(tokens, end + 1, from, limit);
    if (keyword === 'catch') return tokens.next(end + 1);
    if (isAccessLabel(tokens, end)) return tokens.type(end + 1) === ':' ? end + 2 : end + 1;
    if (keyword !== 'using' && keyword !== 'concept' && !STATEMENT_WORDS.has(keyword))
      return this.readDeclarators(head, statement, false);
    const to = valueEnd(tokens, end + 1, from, limit);
    const declaresName =
      !scope.isIndirect &&
      !STATEMENT_WORDS.has(keyword) &&
      tokens.isWord(end + 1) &&
      /^(word|[=[])$/.test(tokens.type(end + 2)) &&
      tokens.find('=', end, to) < to;
    if (declaresName) this.add(end + 1, keyword === 'using' ? Kind.TypeAlias : Kind.Interface, scope, from, to);
    return to;
  }

  private isModuleStatement(from: number): boolean {
    const { tokens } = this;
    const at = tokens.word(from) === 'export' ? from + 1 : from;
    return /^(import|module)$/.test(tokens.word(at)) && /^(word|literal|[<:;])$/.test(tokens.type(at + 1));
  }

  private readNamespace(keyword: number, { from, limit, scope }: Statement): number {
    const { tokens } = this;
    const names: number[] = [];
    let body = keyword + 1;
    for (
      ;
      /^(word|::|[[(])$/.test(tokens.type(body)) && !(tokens.startsLine(body) && tokens.isWord(body));
      body = tokens.next(body)
    ) {
      const word = tokens.word(body);
      if (word === '' || word === 'inline' || ATTRIBUTES.has(word) || tokens.type(body + 1) === '(') continue;
      if (names.length === 0 || tokens.type(body - 1) === '::' || tokens.word(body - 1) === 'inline') names.push(body);
      else if (!mayBeMacro(word)) names[names.length - 1] = body;
    }
    if (tokens.type(body) !== '{') return tokens.type(body) === '=' ? valueEnd(tokens, body, from, limit) : body;
    const to = Math.min(tokens.next(body), limit);
    let inside = scopeInside(scope, '', Kind.Namespace);
    for (const name of names.slice(0, DEEPEST_SCOPE)) {
      this.namespaces.add(tokens.word(name));
      inside = this.open(this.finding(name, Kind.Namespace, inside, from, to));
    }
    this.readDeclarations(body + 1, to, inside);
    return to;
  }

  private readTypeDefinition(keyword: number, { name, body }: TypeDefinition, statement: Statement): number {
    const { tokens } = this;
    const { from, limit, scope, specifiers } = statement;
    const to = Math.min(tokens.next(body), limit);
    const kind =
      tokens.word(keyword) === 'enum' ? Kind.Enum : tokens.word(keyword) === 'class' ? Kind.Class : Kind.Struct;
    const lacksSemicolon =
      tokens.startsLine(to) &&
      tokens.isWord(to) &&
      !/^[;,=[]$/.test(tokens.type(to + 1)) &&
      !tokens.word(to).startsWith('__');
    const after = readHead(tokens, to, from, lacksSemicolon ? to : limit);
    const declared = declaratorOf(tokens, after.terms, true, '')?.term;
    // `typedef struct { … } Name` is the usual way to name a type in C, so that name is the type's own.
    const own = name ?? (specifiers.includes('typedef') && tokens.type(to) !== '*' ? declared : undefined);
    let inside = scopeInside(scope, kind === Kind.Enum ? '' : (declared?.word ?? ''), kind);
    if (own) {
      const finding = this.findingOf(own, kind, statement, to);
      this.announcements.define({ key: `type ${keyOf(finding)}` });
      inside = this.open(finding);
    }
    if (kind !== Kind.Enum) this.readDeclarations(body + 1, to, inside);
    else
      this.readEnumerators(body, {
        ...inside,
        holdsMembers: scope.holdsMembers || TYPE_KEYWORDS.has(tokens.word(keyword + 1)),
      });
    const isOnlyAttribute =
      !specifiers.includes('typedef') &&
      after.terms.length === 1 &&
      /^(__)?\w*(packed|aligned)/i.test(after.terms[0].word);
    return lacksSemicolon || isOnlyAttribute ? after.end : this.readDeclarators(after, statement, true);
  }

  private readEnumerators(body: number, scope: Scope): void {
    const { tokens } = this;
    const afterMacroCall = (at: number): number =>
      tokens.isWord(at) && tokens.type(at + 1) === '(' ? tokens.next(at + 1) : at;
    for (const { name, to } of enumerators(tokens, body + 1, tokens.next(body), afterMacroCall))
      this.add(name, Kind.EnumMember, scope, name, to);
  }

  /** Reads `a = 1, *b, c(int)`, or one function with its body. */
  private readDeclarators(first: Head, statement: Statement, followsType: boolean): number {
    const { tokens } = this;
    const { from, limit, scope } = statement;
    for (let head = first, hasType = followsType; ; hasType = true) {
      const declarator =
        declaratorOf(tokens, head.terms, hasType, scope.holdsMembers ? scope.name : '') ??
        this.untypedFunction(head, scope);
      if (!declarator && !hasType) this.readMacroCall(head, statement);
      if (!declarator && tokens.type(head.end) === '{') return tokens.next(head.end);
      if (!declarator && (tokens.isWord(head.end) || !/^[=:,]$/.test(tokens.type(head.end)))) return head.end;
      const body =
        declarator && declarator.parameters >= 0 ? bodyOf(tokens, declarator.parameters, head.end, from, limit) : -1;
      const end = body >= 0 ? Math.min(tokens.next(body), limit) : valueEnd(tokens, head.end, from, limit);
      if (declarator && (body >= 0 || !isTableRow(tokens, head, declarator.term)))
        this.declare(declarator, body >= 0 || tokens.type(head.end) === '=', statement, end);
      if (declarator && body >= 0) {
        const { scope: owner, name } = this.findingOf(declarator.term, Kind.Function, statement, end);
        this.readBody(body + 1, end, scopeInFunction(owner, name));
      }
      if (body >= 0 || end >= limit || tokens.type(end) !== ',' || (!declarator && !hasType && head.terms.length === 0))
        return end;
      if (tokens.isLevelWith(end + 1, from) && tokens.isWord(end + 1) && tokens.isWord(end + 2)) return end + 1;
      head = readHead(tokens, end + 1, from, limit);
    }
  }

  private readMacroCall({ terms, end }: Head, { limit, scope }: Statement): void {
    const { tokens } = this;
    const macro = terms.at(-1);
    const hasBody = tokens.type(end) === '{';
    const declared = macro && declarationByMacro(tokens, macro, hasBody);
    if (!declared) return;
    const { name, owner } = declared;
    const to = hasBody ? Math.min(tokens.next(end), limit) : end;
    const place = byConvention(owner < 0 ? scope : scopeInside(scope, tokens.word(owner), Kind.Class));
    const kind = declared.kind === Kind.Function && place.holdsMembers ? Kind.Method : declared.kind;
    const finding = this.finding(name, kind, place, macro.first, to);
    if (!tokens.isWord(name)) [finding.name, finding.nameStart] = [finding.name.slice(1, -1), finding.nameStart + 1];
    const inside = this.open(finding);
    if (kind === Kind.Class) this.readDeclarations(end + 1, to, inside);
    else if (hasBody) this.readBody(end + 1, to, scopeInFunction(inside));
  }

  /** Lists the lambdas that `auto name = […]` names in a function, and the classes there that have methods. */
  private readBody(from: number, to: number, scope: Scope): void {
    const { tokens } = this;
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = from; at < to; at++) {
      if (!tokens.isWord(at) || !tokens.isWord(at + 1)) continue;
      const follower = tokens.type(at + 2);
      if (follower === '=' && tokens.type(at + 3) === '[' && tokens.word(at) === 'auto') {
        const end = tokens.find(';', at, to);
        // With parentheses after its body, the lambda is called and the name is its result's.
        if (tokens.type(end - 1) !== '}' || end === to) continue;
        this.add(at + 1, Kind.Function, scope, at, end + 1);
        this.readBody(at + 3, end, scopeInFunction(scope, tokens.word(at + 1)));
        at = end;
      } else if ((follower === '{' || follower === ':') && /^(struct|class)$/.test(tokens.word(at))) {
        const definition = typeDefinitionAt(tokens, at);
        if (!definition?.name) continue;
        const end = Math.min(tokens.next(definition.body), to);
        const kind = tokens.word(at) === 'class' ? Kind.Class : Kind.Struct;
        if (holdsMethod(tokens, definition.body))
          this.readDeclarations(definition.body + 1, end, this.open(this.finding(at + 1, kind, scope, at, end)));
        at = end - 1;
      }
    }
  }

  /** Old C lets a function leave out its type. In capitals, the same form is a macro such as `TEST(a, b) {`. */
  private untypedFunction({ terms, end }: Head, scope: Scope): Declarator | undefined {
    const [term] = terms;
    const isFunction =
      terms.length === 1 &&
      term.call >= 0 &&
      !isDefiningMacro(term.word) &&
      !scope.holdsMembers &&
      this.tokens.type(end) === '{';
    return isFunction ? { term, parameters: term.call } : undefined;
  }

  private declare({ term, parameters }: Declarator, hasBodyOrValue: boolean, statement: Statement, end: number): void {
    const { tokens } = this;
    const { specifiers } = statement;
    const to = tokens.type(end) === ';' ? end + 1 : end;
    const isFriend = specifiers.includes('friend');
    if ((isFriend && !hasBodyOrValue) || (statement.scope.isIndirect && parameters < 0)) return;
    const finding = this.findingOf(term, Kind.TypeAlias, statement, to);
    if (specifiers.includes('typedef')) {
      this.announcements.announce({ key: `type ${keyOf(finding)}` }, finding);
      return;
    }
    if (isFriend) finding.scope = { ...finding.scope, holdsMembers: false };
    const { holdsMembers, name: className } = finding.scope;
    const identity: Identity = { key: keyOf(finding) };
    let isDefinition = hasBodyOrValue;
    if (parameters >= 0) {
      finding.kind = !holdsMembers
        ? Kind.Function
        : isConstructor(tokens, term, className)
          ? Kind.Constructor
          : Kind.Method;
      identity.key += '()';
      identity.types = parameterTypes(tokens, parameters, hasBodyOrValue && !holdsMembers);
      if (hasBodyOrValue && !holdsMembers) this.announcements.define({ key: identity.key, types: '' });
    } else {
      const isConstant =
        specifiers.includes('constexpr') ||
        (specifiers.includes('const') &&
          !/^[*&]$/.test(tokens.type(term.first - 1)) &&
          (!holdsMembers || specifiers.includes('static')));
      finding.kind = isConstant ? Kind.Constant : holdsMembers ? Kind.Field : Kind.Variable;
      isDefinition ||=
        !specifiers.includes('extern') && !(statement.scope.holdsMembers && specifiers.includes('static'));
    }
    if (isDefinition) {
      this.announcements.define(identity);
      this.found.add(finding);
    } else this.announcements.announce(identity, finding);
  }

  /** A qualified name lies in a class, unless this file shows the qualifier to be a namespace. */
  private findingOf(term: Term, kind: Kind, { from, scope }: Statement, to: number): Finding {
    const owner = term.qualifiers
      .slice(0, DEEPEST_SCOPE)
      .reduce(
        (outer, name) => scopeInside(outer, name, this.namespaces.has(name) ? Kind.Namespace : Kind.Class),
        scope,
      );
    const finding = this.finding(term.first, kind, owner, from, to);
    return term.last > term.first ? this.extendName(finding, term.last) : finding;
  }
}
