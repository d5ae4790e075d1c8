// What calls and macros declare by convention, Flow's syntax, and what only looks like a declaration.
import { test } from 'vitest';
import { check, languageOf } from './fixtures';

const CASES: [title: string, extension: string, marked: string][] = [
  [
    'a Rails model',
    '.rb',
    `class «Invoice|Class» < ApplicationRecord
  belongs_to :«customer|Property|Invoice», optional: true
  has_many :«lines|Property|Invoice»,
    through: :orders
  scope :«overdue|Method|Invoice», -> { where(paid: false) }
  enum :«state|Property|Invoice», [:open, :paid]
  enum «channel|Property|Invoice»: { post: 0 }
  delegate :«email|Method|Invoice», :«phone|Method|Invoice», to: :customer, prefix: :own
  store_accessor :settings, :«colour|Property|Invoice»
  validates :total, presence: true
  with_options dependent: :destroy do
    has_one :«receipt|Property|Invoice»
  end
  def «rank|Method|Invoice»
    scope :ignored
  end
end
Rails.application.routes.draw do
  namespace :admin do
    scope :reports do
    end
  end
end`,
  ],
  [
    'Rake tasks',
    '.rake',
    `task «default|Function»: :test
namespace :db do
  namespace 'seed' do
    task :«load|Function|db.seed», [:count] => :environment do |task, arguments|
      task.reenable
    end
  end
  task('«wipe|Function|db»') { }
  def «helper|Function»; end
end
task :default => :lint`,
  ],
  [
    'Struct and Data superclasses',
    '.rb',
    `class «Span|Class» < ::Struct.new(:«from|Property|Span», :«to|Property|Span», keyword_init: true); end
class «Point|Class» < Data.define(:«x|Property|Point»); end`,
  ],
  [
    'class_eval',
    '.rb',
    `Shop::Invoice.class_eval do
  «LIMIT|Constant» = 3
  attr_reader :«note|Property|Shop.Invoice»
  scope :«late|Method|Shop.Invoice», -> {}
  def «void|Method|Shop.Invoice»; end
end
target.class_eval { def «loose|Function»; end }`,
  ],
  [
    'the blocks of a Ruby test',
    '.rb',
    `class «CartTest|Class» < TestCase
  «@shared|Field|CartTest» = 1
  setup { @cart = Cart.new }
  test 'is included',
    slow: true do
    @one = 1
  end
  KINDS.each { |kind| define_method(kind) { @two = 2 } }
  included do
    «@kept|Field|CartTest» = 3
  end
  describe 'totals' do
    it 'adds' do
      @sum = 1
      attribute :ignored
    end
    def «fill|Method|CartTest»; end
  end
end`,
  ],
  [
    'tests and functions that a macro names',
    '.cc',
    `TEST_F(Parser, «Reads|Method|Parser») { auto «feed|Function|Parser.Reads» = [] {}; }
BOOST_FIXTURE_TEST_CASE(«splits|Function», Fixture) {}
TEST_CASE("«an empty file|Function»", "[io]") {}
BENCHMARK_DEFINE_F(Disk, «Seek|Method|Disk»)(benchmark::State& state) {}
Test(queue, «drains|Method|queue») {}
START_TEST(«first|Function»)
{
}
END_TEST
START_TEST(«second|Function»)
{
}
END_TEST

static PHP_METHOD(Shelf, «count|Method|Shelf») {}
SYSCALL_DEFINE2(«nap|Function», int, seconds, int, flags) {}
TEST_CLASS(«Suite|Class») { public: TEST_METHOD(«Runs|Method|Suite») {} };
class «MockDisk|Class» {
  MOCK_METHOD(int, «Read|Method|MockDisk», (int size), (override));
  MOCK_CONST_METHOD0(«Size|Method|MockDisk», int());
};
ABSL_FLAG(int, «port|Variable», 80, "Where to listen");
FOR_EACH(item) {}
REGISTER(plugin);`,
  ],
  [
    'tables of macro calls',
    '.h',
    `BEGIN_MAP(View, Base)
  ON_PAINT()
  ON_SIZE(width)
END_MAP()
void View::«paint|Method|View»() {}
wxBEGIN_EVENTS(Frame)
    EVT_MENU(ID_OPEN, Frame::open)
wxEND_EVENTS()

BEGIN_LIST
  ITEM(a);
END_LIST;
OP(add) OP(sub)

FIELDS_BEGIN
  FIELD(size, int count)
FIELDS_END

ROWS_BEGIN
  row(a)
  row(b)
ROWS_END

UINT «CRC32|Function»(LPBYTE, UINT);
API_CALL
  «MD5|Function»(const char *text);`,
  ],
  [
    'comparisons in template arguments',
    '.h',
    `using «a|TypeAlias» = std::conditional_t<sizeof(T) <= 8, T, Boxed>;
using «b|TypeAlias» = pick<N >= 2, Wide, Narrow>::type;
using «c|TypeAlias» = pick<N != 2 && M < 3, Wide, Narrow>;
constexpr bool «d|Constant» = holds<N <= 2, T, Other>::value, «e|Constant» = N < 2, «f|Constant» = N > 3;`,
  ],
  [
    'Flow',
    '.js',
    `export type «Options|TypeAlias» = {|
  +«folder|Property|Options»: string,
  -«retries|Property|Options»?: number,
  [string]: number,
  ...Other,
|};
export opaque type «Key|TypeAlias»: string = string;
declare opaque type «Token|TypeAlias»;
declare class «Cache|Class» {
  static +«shared|Property|Cache»: Cache;
  [number]: string;
}
export default component «Avatar|Function»(size: number, 'data-id' as id: string) renders Picture {
  const «load|Function|Avatar» = () => ((value: { read: () => void }): any);
}
hook «useSize|Function»<T>(value: T) {}
component(notDeclared);`,
  ],
  [
    'the promise of a module',
    '.ts',
    `const «editor|Constant» = import('./editor');
const loaded = await import('./editor');`,
  ],
  ['variable arguments', '.java', 'record «Call|Class»(String «verb|Field|Call», a.B... «rest|Field|Call») {}'],
];

test.each(CASES)('%s (%s)', (_, extension, marked) => check(languageOf(extension), marked));
