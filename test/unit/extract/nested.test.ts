// Named functions, classes and methods inside functions and expressions. Plain values there are never listed.
import { expect, test } from 'vitest';
import { extractDeclarations } from '../../../server/extract/extractor';
import { check, languageOf } from './fixtures';

const CASES: [title: string, extension: string, marked: string][] = [
  [
    "a component's handlers, but not its values",
    '.tsx',
    `export function «Form|Function»({ onDone = () => {} }: { onDone: () => void; reset(): void }) {
  const [open, setOpen] = useState<{ close: () => void }>();
  const total = useMemo(() => 1, []), names = rows.map((row) => row.name);
  const «submit|Function|Form» = async (event: Event): Promise<{ undo: () => void }> => {
    function «validate|Function|Form.submit»() {}
  };
  const «save|Function|Form» = React.useCallback(() => {}, []);
  const «search|Function|Form» = debounce(function () {}, 50);
  const result = (() => 1)();
  useEffect(function «follow|Function|Form»() {
    const «stop|Function|Form.follow» = () => {};
  });
  return <form onSubmit={submit} />;
}`,
  ],
  [
    'types in a function declare nothing',
    '.ts',
    `function «f|Function»() {
  type Local = { a: () => void };
  interface Other { b(): void }
  const c: { d: () => void } = make() as { e: () => void };
  const g = ready ? (first) : { «h|Method|f»: () => 1 };
}`,
  ],
  [
    'every kind of block',
    '.js',
    `function «f|Function»() {
  if (a) { function «b|Function|f»() {} } else { const «c|Function|f» = () => {} }
  for await (const d of e) { var «g|Function|f» = function named() {} }
  switch (h) { case 1: { function* «i|Function|f»() {} } default: async function «j|Function|f»() {} }
  outer: while (k) { try { let «l|Function|f» = m => m } catch { function «n|Function|f»() {} } }
}`,
  ],
  [
    'what a factory returns',
    '.js',
    `function «makeQueue|Function»() {
  const api = { size: 0, «peek|Method|makeQueue.api»() {} };
  api.«drain|Method|makeQueue.api» = function () {};
  request.onload = () => {};
  if (plain) return function «middleware|Function|makeQueue»() {};
  if (classy) return class extends Base { count = 0; «run|Method|makeQueue»() {} };
  return { ...api, limit: 3, «push|Method|makeQueue»(job) {}, get «last|Property|makeQueue»() {}, set last(job) {} };
}`,
  ],
  [
    "a store's actions",
    '.ts',
    `const «useCart|Constant» = create<Cart>()(persist((set) => ({ lines: [], «add|Method|useCart»: (line) => set({ line }) })));
const «api|Constant» = createApi({ «routes|Method|api»: (add) => ({ posts: add({ «query|Method|api.routes.posts»: () => '/' }) }) });
const «useTill|Constant» = defineStore('till', () => {
  const sum = computed(() => 0);
  function «ring|Function|useTill»() {}
  return { sum, ring };
});`,
  ],
  [
    'a script in a callback, and what a call is given',
    '.js',
    `$(function () {
  function «wire|Function»() {}
  this.«refresh|Method» = function () {};
});
Vue.component('pad', { props: { size: Number }, methods: { «save|Method|methods»() {} } });
customElements.define('star-bar', class «StarBar|Class» extends HTMLElement {
  «constructor|Constructor|StarBar»() { this.paint = () => {}; }
  «paint|Method|StarBar»() {}
});
route([{ load: () => import('a'), «enter|Method»() {} }]);
const «Card|Constant» = memo(function Card() { const «flip|Function|Card» = () => {}; });`,
  ],
  [
    'functions, lambdas and classes',
    '.py',
    `class «App|Class»:
    def «build|Method|App»(self):
        count = 0
        «key|Function|App.build» = lambda row: row.name
        @route("/")
        async def «index|Function|App.build»():
            self.seen = True
            def «render|Function|App.build.index»(): pass
        class «Form|Class|App.build»:
            size = 1
            def «clean|Method|App.build.Form»(self):
                self.done = True
        self.«ready|Field|App» = True`,
  ],
  [
    'closures',
    '.go',
    `func (s *Store) «Load|Method|Store»() {
	«open|Function|Store.Load» := func(path string) (struct{ n int }, error) {
		var «retry|Function|Store.Load.open» = func() {}
	}
	var walk func(n *Node)
	«walk|Function|Store.Load» = func(n *Node) {}
	size := func() int { return 1 }()
	s.hook = func() {}
	open = func() {}
	go func() {}()
}
var «root|Variable» = &Command{Run: func() {
	«report|Function|root» := func() {}
}}`,
  ],
  [
    'functions, closures and types',
    '.rs',
    `fn «parse|Function»(f: impl Fn(u8), g: fn(u8)) {
    const LIMIT: u8 = 1;
    let both = a | b;
    let mut «bump|Function|parse» = move |n: u8| { fn «twice|Function|parse.bump»() {} };
    #[inline]
    async fn «step|Function|parse»() {}
    struct «Visitor|Struct|parse» { seen: u8 }
    impl<'a> Visit for Visitor { type Out = u8; fn «visit|Method|parse.Visitor»() {} }
    quote! { fn generated() {} }
}`,
  ],
  [
    'anonymous classes, local types and lambdas',
    '.java',
    `class «A|Class» {
  Runnable «idle|Field|A» = () -> {};
  void «start|Method|A»() {
    int[] sizes = new int[] { 1 };
    Comparator<Row> «byName|Function|A.start» = (a, b) -> 0;
    byName = (a, b) -> 1;
    pool.submit(new java.util.Task<Row>(1) { int tries; public void «run|Method|A.start»() {} });
    record «Pair|Class|A.start»(int «left|Field|A.start.Pair») {}
    if (record instanceof Row) log(Row.class);
    switch (kind) { case ONE -> log(); }
  }
}`,
  ],
  [
    'local functions and lambdas',
    '.cs',
    `class «A|Class» {
  int «Size|Property|A» { get { int «Half|Function|A.Size»() => 1; return Half(); } }
  async Task «Run|Method|A»() {
    var point = new Point(1) { X = 2 };
    if (a) { } else if (b) { }
    await using (var c = Open()) { }
    var text = shape switch { Circle(var r) => 1, not Square(_) => 2 };
    Func<int, int> «twice|Function|A.Run» = async n => n * 2;
    static List<T> «Wrap|Function|A.Run»<T>(T item) where T : class {
      (int, int) «Both|Function|A.Run.Wrap»() => (1, 2);
    }
  }
}`,
  ],
  [
    'lambdas and classes with methods',
    '.cpp',
    `void Mesh::«weld|Method|Mesh»() {
  const auto «isNear|Function|Mesh.weld» = [&](int a) -> bool { return a < 1; };
  auto size = [] { return 1; }();
  struct Plain { int a; };
  struct «Guard|Struct|Mesh.weld» { int held; using Id = int; void «drop|Method|Mesh.weld.Guard»() {} };
}`,
  ],
  [
    'closures, functions and anonymous classes',
    '.php',
    `<?php
function «boot|Function»() {
    $count = Shop::class;
    $«format|Function|boot» = static function ($a) use ($count) { $«pad|Function|boot.format» = fn ($b) => $b; };
    $this->hook = function () {};
    function «helper|Function|boot»() {}
}
return new class (1) extends Migration {
    private $table;
    public function «up|Method»(): void {}
};`,
  ],
  [
    'lambdas',
    '.rb',
    `class «A|Class»
  def «run|Method|A»
    total = 1
    «twice|Function|A.run» = ->(n) { n * 2 }
    «log|Function|A.run» = lambda do |line| end
  end
end`,
  ],
];

test.each(CASES)('%s (%s)', (_, extension, marked) => check(languageOf(extension), marked));

test.each([
  ['.js', 'function f() { function a() {} class B { m() {} } return { n() {} }; }', ['a', 'B']],
  ['.js', 'run(() => { const a = () => {}; });', ['a']],
  ['.py', 'def f():\n  def a(): pass\n  class B:\n    def m(self): pass', ['a', 'B']],
  ['.php', '<?php function f() { function isGlobal() {} $a = fn () => 1; }', ['a']],
])('in %s, only what no other code can name is local', (extension, text, locals) => {
  const declarations = extractDeclarations(text, languageOf(extension));
  expect(declarations.filter(({ isLocal }) => isLocal).map(({ name }) => name)).toEqual(locals);
});

test.each([
  ['.js', '', 'function f() {', '}', '\nfunction after() {}'],
  ['.js', '', 'run(() => ({ a: [', ']}))', '\nfunction after() {}'],
  ['.go', 'func f() {\n', 'g := func() {\n', '}\n', '}\nfunc after() {}'],
  ['.rs', '', 'fn f() { let g = || {', '}; }', '\nfn after() {}'],
  ['.java', 'class A { void f() {', 'new B() { void g() {', '}};', '}}\nclass after {}'],
  ['.cs', 'class A {', 'void F() {', '}', '}\nclass after {}'],
  ['.cpp', 'void f() {', 'auto g = [] {', '};', '}\nint after;'],
  ['.php', '<?php ', 'function f() {', '}', '\nfunction after() {}'],
])('in %s, %j%j nested 5,000 deep spares what follows', (extension, before, open, close, after) => {
  const text = before + open.repeat(5000) + close.repeat(5000) + after;
  expect(extractDeclarations(text, languageOf(extension)).at(-1)).toMatchObject({ name: 'after', container: '' });
});
