// A model of a Java project in which every declaration has an identity, and the changes that people make to one.

export interface Member {
  id: number;
  name: string;
  parameters: string;
  body: string;
}

export interface Source {
  id: number;
  folder: string;
  fileName: string;
  name: string;
  members: Member[];
}

export const CHANGES = [
  ...['edit body', 'edit parameters', 'rename', 'add', 'add', 'delete', 'swap'],
  ...['rename class', 'rename class and file', 'move file', 'add file', 'delete file'],
];
const FOLDERS = ['api', 'api/deep', 'core', 'tools'];
const CLASSES = ['Cart', 'Main', 'Store'];
const METHODS = ['put', 'run', 'get'];

export const pathOf = ({ folder, fileName }: Source) => `${folder}/${fileName}.java`;

/** The class is on line 0, and each member on the line after the one before. */
export const textOf = ({ id, name, members }: Source) =>
  [
    `class ${name} extends Base${id} implements One, Two, Three, Four {`,
    ...members.map((member) => `  void ${member.name}(${member.parameters}) { ${member.body} }`),
    '}\n',
  ].join('\n');

export class Project {
  sources: Source[] = [];
  private otherBranch: Source[];
  private serial = 0;
  /** Who has stood at each place, on any branch. */
  private readonly holders = new Map<string, Set<number>>();

  /** With `hasLookalikes`, bodies may be empty and a new file may be a copy of another. */
  constructor(private readonly hasLookalikes: boolean) {
    for (let i = 0; i < 3; i++) this.change('add file', i, i);
    this.otherBranch = structuredClone(this.sources);
  }

  /** By `path:line`. */
  get ids() {
    return new Map(
      this.sources.flatMap((source) =>
        [source, ...source.members].map(({ id }, line) => [`${pathOf(source)}:${line}`, id] as const),
      ),
    );
  }

  /** The two numbers choose what to change and how. A change that no rule could judge is left unmade. */
  change(kind: string, which: number, how: number) {
    const before = structuredClone(this.sources);
    this.apply(kind, which, how);
    const paths = this.sources.map(pathOf);
    const signatures = this.sources.flatMap(({ id, members }) =>
      members.map(({ name, parameters }) => `${id} ${name} ${parameters}`),
    );
    const hasRepeats = [paths, signatures].some((list) => new Set(list).size < list.length);
    if (hasRepeats || this.takesVacantPlace(before)) this.sources = before;
    for (const [place, id] of this.placesIn(this.sources))
      this.holders.set(place, new Set(this.holders.get(place)).add(id));
  }

  /** Unless some place has one declaration here and another there, which is just what a rewrite looks like. */
  switchBranch() {
    const [here, there] = [this.sources, this.otherBranch].map((sources) => this.placesIn(sources));
    const idsAt = (places, place: string) => places.filter(([one]) => one === place).map(([, id]) => id);
    const isReplaced = ([place, id]) => {
      const others = idsAt(there, place);
      return idsAt(here, place).length === 1 && others.length === 1 && others[0] !== id;
    };
    if (!here.some(isReplaced)) [this.sources, this.otherBranch] = [this.otherBranch, this.sources];
  }

  /** Moves a class to a new file, and leaves wrappers of its members behind. Gives a function that undoes that. */
  leaveWrappers(which: number, how: number) {
    const before = this.sources;
    this.sources = structuredClone(before);
    const source = this.sources[which % before.length];
    if (source) {
      const members = source.members.map(({ name, parameters }) => ({
        id: ++this.serial,
        name,
        parameters: how % 2 === 0 ? parameters : `Object... all${this.serial}`,
        body: `return moved.${name}(value);`,
      }));
      this.sources.push({ ...source, id: ++this.serial, members });
      source.fileName = `Moved${this.serial}`;
    }
    return () => (this.sources = before);
  }

  private apply(kind: string, which: number, how: number) {
    const pick = (list) => list[how % list.length];
    const source = this.sources[which % this.sources.length];
    if (kind === 'add file') {
      const isCopy = this.hasLookalikes && source && how % 3 > 0;
      const name = CLASSES[which % CLASSES.length];
      const members = isCopy
        ? source.members.map((member) => ({ ...member, id: ++this.serial }))
        : [0, 1, 2].map((i) => this.newMember(how + i * (which % 2)));
      this.sources.push({ id: ++this.serial, folder: pick(FOLDERS), fileName: name, name, members });
    }
    if (!source) return;
    const { members } = source;
    const at = (which >> 2) % members.length;
    const member = members[at];
    const fresh = `Name${++this.serial}`;
    if (kind === 'add') members.splice(at || 0, 0, this.newMember(how));
    if (kind === 'rename class') source.name = fresh;
    if (kind === 'rename class and file') source.name = source.fileName = fresh;
    if (kind === 'move file') source.folder = pick(FOLDERS);
    if (kind === 'delete file') this.sources.splice(this.sources.indexOf(source), 1);
    if (!member) return;
    if (kind === 'edit body') member.body = this.newMember(how).body;
    if (kind === 'edit parameters') member.parameters = this.newMember(how).parameters;
    if (kind === 'rename') member.name = pick([...METHODS, fresh.toLowerCase()]);
    if (kind === 'delete') members.splice(at, 1);
    if (kind === 'swap') members.unshift(...members.splice(at, 1));
  }

  private newMember(how: number): Member {
    const id = ++this.serial;
    const isBare = this.hasLookalikes && how % 2 === 0;
    return {
      id,
      name: METHODS[how % METHODS.length],
      parameters: isBare && how % 4 === 0 ? '' : `Type${id} value`,
      // The method that it calls may have its own name, now or after a rename.
      body: isBare ? '' : `return first.${METHODS[id % METHODS.length]}(third, step${id}, value);`,
    };
  }

  /**
   * Taking the place and name of one that has left is just what an edit looks like. With lookalikes, taking its class and
   * name in any file is just what a move looks like.
   */
  private takesVacantPlace(before: Source[]) {
    const held = this.placesIn(before);
    const present = new Set(held.map(String));
    const occupied = new Set(held.map(([place]) => place));
    return this.placesIn(this.sources).some(([place, id]) => {
      const departed = [...(this.holders.get(place) ?? [])].filter(
        (other) => other !== id && !present.has(String([place, other])),
      );
      return !present.has(String([place, id])) && departed.length > 0 && (this.hasLookalikes || !occupied.has(place));
    });
  }

  private placesIn(sources: Source[]) {
    return sources.flatMap((source) =>
      [`${pathOf(source)} ${source.name}`, ...(this.hasLookalikes ? [source.name] : [])].flatMap((place) => [
        [place, source.id] as const,
        ...source.members.map(({ name, id }) => [`${place}.${name}`, id] as const),
      ]),
    );
  }
}
