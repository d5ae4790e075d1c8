import * as ts from 'typescript';
import type { Collector, Finding } from '../collector';
import { Kind } from '../kind';
import { DEEPEST_SCOPE, scopeInside, type Scope } from '../scope';
import {
  accessedName,
  assignedValue,
  isAssignment,
  isFunctionValue,
  isImport,
  isStatic,
  pathOf,
  startOf,
} from './nodes';

/** Reads what stands inside classes, types and object literals. */
export class MemberReader {
  private readonly byKey = new Map<string, Finding>();

  constructor(
    private readonly text: string,
    private readonly found: Collector,
    private readonly isJavaScript: boolean,
  ) {}

  /**
   * Adds a declaration, and gives the scope inside it. Overloads, accessor pairs and repeated assignments are one
   * symbol, at the first of them; a type and a value of one name are two.
   */
  declare(nameNode: ts.Node | undefined, kind: Kind, scope: Scope, whole: ts.Node): Scope {
    const { name, nameStart } = this.spellingOf(nameNode);
    const isType =
      kind === Kind.Interface || kind === Kind.TypeAlias || kind === Kind.Namespace || kind === Kind.Module;
    const sort = isType ? kind : scope.holdsMembers && (isStatic(whole) ? 'static' : 'member');
    const key = `${sort} ${scope.path} ${nameNode && ts.isComputedPropertyName(nameNode) ? pathOf(nameNode.expression).join() : ''}${name}`;
    const earlier = this.byKey.get(key);
    if (earlier?.end === whole.pos) earlier.end = whole.end;
    else if (name !== '' && (!earlier || isType)) {
      const finding = { name, nameStart, kind, scope, start: startOf(whole, this.text), end: whole.end };
      this.byKey.set(key, finding);
      this.found.add(finding);
    }
    return scopeInside(scope, name, kind);
  }

  /** Declares a name by the value that it is given. `plainKind` is for a value that is no function or class. */
  declareValue(name: ts.Node, value: ts.Expression | undefined, plainKind: Kind, scope: Scope, whole: ts.Node): Scope {
    const inner = value && assignedValue(value);
    let kind = plainKind;
    if (inner && isFunctionValue(inner)) kind = scope.holdsMembers ? Kind.Method : Kind.Function;
    else if (inner && ts.isClassExpression(inner)) kind = Kind.Class;
    const inside = this.declare(name, kind, scope, whole);
    if (inner) this.readValue(inner, inside, !scope.holdsMembers);
    return inside;
  }

  /** Reads the members of a value whose own scope is `inside`. */
  readValue(value: ts.Expression, inside: Scope, withData = false): void {
    if (inside.depth > DEEPEST_SCOPE) return;
    if (ts.isClassExpression(value)) this.readClass(value, inside);
    else if (ts.isObjectLiteralExpression(value)) this.readObject(value, inside, withData);
    else if (ts.isFunctionExpression(value)) this.readConstructorFunction(value, inside);
    else if (ts.isCallExpression(value) || ts.isNewExpression(value)) {
      for (const argument of value.arguments ?? []) {
        if (ts.isObjectLiteralExpression(argument)) this.readObject(argument, inside, false);
      }
    }
  }

  /** Without `withData` only functions are listed, as the other keys of a nested object or an argument are mere data. */
  readObject(object: ts.ObjectLiteralExpression, scope: Scope, withData: boolean): void {
    for (const property of object.properties) {
      if (ts.isMethodDeclaration(property)) this.declare(property.name, Kind.Method, scope, property);
      else if (ts.isAccessor(property)) this.declare(property.name, Kind.Property, scope, property);
      else if (ts.isPropertyAssignment(property)) {
        const { name, initializer } = property;
        const value = assignedValue(initializer);
        const isReExport = isImport(value) || (!scope.holdsMembers && ts.isIdentifier(value));
        if (
          isFunctionValue(value) ||
          ts.isClassExpression(value) ||
          (withData && !isReExport && /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(this.spellingOf(name).name))
        ) {
          this.declareValue(name, value, scope.holdsMembers ? Kind.Property : Kind.Variable, scope, property);
        } else if (ts.isObjectLiteralExpression(value) && scope.depth < DEEPEST_SCOPE) {
          this.readObject(value, scopeInside(scope, this.spellingOf(name).name, Kind.Property), false);
        }
      }
    }
  }

  readClass(node: ts.ClassLikeDeclaration, scope: Scope): void {
    for (const type of node.heritageClauses?.[0].types[0]?.typeArguments ?? []) this.readType(type, scope);
    for (const member of node.members) {
      if (ts.isConstructorDeclaration(member)) this.readConstructor(member, scope);
      else this.readMember(member, scope);
    }
    if (!this.isJavaScript) return;
    for (const member of node.members) {
      if (ts.isConstructorDeclaration(member) || ts.isMethodDeclaration(member))
        this.readFieldsOfThis(member.body, scope);
    }
  }

  readMember(member: ts.ClassElement | ts.TypeElement, scope: Scope): void {
    if (ts.isMethodDeclaration(member) || ts.isMethodSignature(member))
      this.declare(member.name, Kind.Method, scope, member);
    else if (ts.isAccessor(member)) this.declare(member.name, Kind.Property, scope, member);
    else if (ts.isPropertyDeclaration(member) || ts.isPropertySignature(member)) {
      const inside = this.declare(member.name, Kind.Property, scope, member);
      this.readType(member.type, inside);
      if (ts.isPropertyDeclaration(member) && member.initializer)
        this.readValue(assignedValue(member.initializer), inside);
    }
  }

  /** Reads the members of the object types within a type. Those in a function's signature are local to it. */
  readType(type: ts.Node | undefined, scope: Scope): void {
    if (!type || scope.depth > DEEPEST_SCOPE || ts.isFunctionTypeNode(type) || ts.isConstructorTypeNode(type)) return;
    if (ts.isTypeLiteralNode(type)) for (const member of type.members) this.readMember(member, scope);
    else ts.forEachChild(type, (child) => this.readType(child, scope));
  }

  /** Before classes, a function with a capital made objects by assigning to `this`. */
  readConstructorFunction(node: ts.FunctionDeclaration | ts.FunctionExpression, inside: Scope): void {
    if (this.isJavaScript && /^\p{Lu}/u.test(inside.name)) this.readFieldsOfThis(node.body, inside);
  }

  private readConstructor(node: ts.ConstructorDeclaration, scope: Scope): void {
    const name = 'constructor';
    const nameStart = this.text.lastIndexOf(name, node.parameters.pos);
    if (nameStart >= node.pos)
      this.declare({ pos: nameStart, end: nameStart + name.length } as ts.Node, Kind.Constructor, scope, node);
    for (const parameter of node.parameters) {
      if (parameter.modifiers?.some(ts.isModifier)) this.declare(parameter.name, Kind.Property, scope, parameter);
    }
  }

  private readFieldsOfThis(body: ts.Block | undefined, scope: Scope): void {
    for (const statement of body?.statements ?? []) {
      if (!ts.isExpressionStatement(statement) || !isAssignment(statement.expression)) continue;
      const { left, right } = statement.expression;
      const path = pathOf(left);
      const kind = isFunctionValue(right) ? Kind.Method : Kind.Property;
      if (path.length === 2 && path[0] === 'this') this.declare(accessedName(left), kind, scope, statement);
    }
  }

  /** A name as the source spells it, without quotes. Of computed names, only the likes of `[Symbol.iterator]` have one. */
  private spellingOf(node: ts.Node | undefined): { name: string; nameStart: number } {
    if (!node || node.pos === node.end) return { name: '', nameStart: 0 };
    if (ts.isComputedPropertyName(node)) {
      const { expression } = node;
      const isNamed = ts.isStringLiteralLike(expression) || pathOf(expression).length > 0;
      return this.spellingOf(isNamed ? (accessedName(expression) ?? expression) : undefined);
    }
    const quote = ts.isStringLiteralLike(node) ? 1 : 0;
    const nameStart = startOf(node, this.text) + quote;
    return { name: this.text.slice(nameStart, node.end - quote), nameStart };
  }
}
