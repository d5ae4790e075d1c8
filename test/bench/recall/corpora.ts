import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { LANGUAGES, type Language } from '../../../server/extract/catalog';
import { sourceFolder } from '../sources';
import { elixirCompiler, kotlinCompiler, razorCompiler } from './parsers/compilers';
import { astroCompiler, svelteCompiler, vueCompiler } from './parsers/components';
import type { IndependentParser } from './parsers/parser';
import { scalameta } from './parsers/scalameta';
import { graphqlJs, postgresql, protoc } from './parsers/schemas';
import { dartGrammar, hclGrammar, luaGrammar, objectiveCGrammar, swiftGrammar } from './parsers/tree-sitter';

export interface Corpus {
  /** Also Ctags' name for the language. */
  title: string;
  /** The sources on which the reader was corrected, as `sourceFolder` names them. */
  set: string;
  /** Those on which it is only measured. Once it has been corrected on them, choose others. */
  unseenSet: string;
  languageId: string;
  files: RegExp;
  /** The name of its tree-sitter grammar, where that is the reference for the full parse. */
  grammar?: string;
  /** The reference, for a language that is compared with neither Ctags nor the full parse. */
  parser?: IndependentParser;
}

export interface SourceFile {
  /** The folder of its set. */
  root: string;
  path: string;
  text: string;
  language: Language;
}

export const CORPORA: Corpus[] = [
  {
    title: 'TypeScript',
    set: 'typescript',
    unseenSet: 'trpc/trpc@340811ba5320637fbaf48fccf3dbfdd258bd34db',
    languageId: 'typescript',
    files: /\.tsx?$/,
  },
  {
    title: 'JavaScript',
    set: 'javascript',
    unseenSet: 'fastify/fastify@83e69762aff047940b376fc2a266d143499ef727',
    languageId: 'javascript',
    files: /\.js$/,
  },
  {
    title: 'Python',
    set: 'python',
    unseenSet: 'scrapy/scrapy@11079cb1c85b9e75a39a7269943c69d1a975d485',
    languageId: 'python',
    files: /\.py$/,
    grammar: 'python',
  },
  {
    title: 'Go',
    set: 'large',
    unseenSet: 'prometheus/client_golang@89c60c0554699c74fa3d4eec472b98a3108905e3',
    languageId: 'go',
    files: /\.go$/,
    grammar: 'go',
  },
  {
    title: 'Rust',
    set: 'large',
    unseenSet: 'BurntSushi/ripgrep@3fce3b5bb0236da2df6d99672afb8a719642eca7',
    languageId: 'rust',
    files: /\.rs$/,
    grammar: 'rust',
  },
  {
    title: 'Java',
    set: 'large',
    unseenSet: 'google/gson@9835b6f90192f79cdf5300c528fc6212455fb6c1',
    languageId: 'java',
    files: /\.java$/,
    grammar: 'java',
  },
  {
    title: 'C',
    set: 'c',
    unseenSet: 'libuv/libuv@6179e7af87413396d5853a1c3722c8b5749336c8',
    languageId: 'c',
    files: /\.[ch]$/,
    grammar: 'c',
  },
  {
    title: 'C++',
    set: 'cpp',
    unseenSet: 'ninja-build/ninja@fc6bb98eee5a9710055cb9fe74375a6523831e28',
    languageId: 'cpp',
    files: /\.(cc|h)$/,
    grammar: 'cpp',
  },
  {
    title: 'C#',
    set: 'csharp',
    unseenSet: 'serilog/serilog@60935b4d7abad71cf6157b45a10f5c3c65ead527',
    languageId: 'csharp',
    files: /\.cs$/,
    grammar: 'c-sharp',
  },
  {
    title: 'Ruby',
    set: 'ruby',
    unseenSet: 'puma/puma@ff2e2126ee2f0f97e21c57ce1967afde1b6f05a1',
    languageId: 'ruby',
    files: /\.rb$/,
    grammar: 'ruby',
  },
  {
    title: 'PHP',
    set: 'php',
    unseenSet: 'Seldaek/monolog@57eb1028342134e701e77c617565d51b6e5a2a53',
    languageId: 'php',
    files: /\.php$/,
    grammar: 'php',
  },
  {
    title: 'Sh',
    set: 'shell',
    unseenSet: 'acmesh-official/acme.sh@d60c75b4e30a26addd8b9d0bfdeeed39c84ed51e',
    languageId: 'shellscript',
    files: /\.sh$|\/completions\/|\/bash_completion$/,
    grammar: 'bash',
  },
  {
    title: 'Vue',
    languageId: 'vue',
    files: /\.vue$/,
    parser: vueCompiler,
    set: 'koel/koel@41cab99feeaf59b139699403fdfd41f0a280fb39',
    unseenSet: 'elk-zone/elk@ae4ebf3375eb68f1f355390b4f163adb10f5026c',
  },
  {
    title: 'Svelte',
    languageId: 'svelte',
    files: /\.svelte$/,
    parser: svelteCompiler,
    set: 'huggingface/chat-ui@c100c162fcc3e2347a5b716a4f8b79ea8ead25b2',
    unseenSet: 'huntabyte/bits-ui@d9cc7ccd804e781596c68ca755d0ebb373d0776b',
  },
  {
    title: 'Astro',
    languageId: 'astro',
    files: /\.astro$/,
    parser: astroCompiler,
    set: 'withastro/starlight@3999be7cc18b41095d61e3b63d68ff3e6c6c050b',
    unseenSet: 'onwidget/astrowind@2e8f6ec459bc7363928f6c3bb1f5ea0c929930c6',
  },
  {
    title: 'Razor',
    languageId: 'razor',
    files: /\.razor$/,
    parser: razorCompiler,
    set: 'dotnet/eShop@5624ad564d1602a927879df32a79b94522eb6101',
    unseenSet: 'MudBlazor/MudBlazor@640b9beef255c536023528126e5335835f47c279',
  },
  {
    title: 'Kotlin',
    languageId: 'kotlin',
    files: /\.kt$/,
    parser: kotlinCompiler,
    set: 'square/okhttp@1682d9bac8c03dffde2969b0b74d47649d0dbb52',
    unseenSet: 'coil-kt/coil@a42b7709600630cd2bed73517832442b98d4d7b5',
  },
  {
    title: 'Swift',
    languageId: 'swift',
    files: /\.swift$/,
    parser: swiftGrammar,
    set: 'Alamofire/Alamofire@7595cbcf59809f9977c5f6378500de2ad73b7ddb',
    unseenSet: 'onevcat/Kingfisher@410984bf301f4fa224fe56277b3f8672cc465c79',
  },
  {
    title: 'Objective-C',
    languageId: 'objective-c',
    files: /\.[hm]$/,
    parser: objectiveCGrammar,
    set: 'SDWebImage/SDWebImage@36e79ba485e9bb4d3cd4e3318908866dac5e7b51',
    unseenSet: 'AFNetworking/AFNetworking@d9f589cc2c1fe9d55eb5eea00558010afea7a41e',
  },
  {
    title: 'Dart',
    languageId: 'dart',
    files: /\.dart$/,
    parser: dartGrammar,
    set: 'localsend/localsend@af0416be50770a97760f7070684bc667b759a15c',
    unseenSet: 'felangel/bloc@61ef3b1d767a808f9f698d67fa9fa7129b32a6e2',
  },
  {
    title: 'Scala2',
    languageId: 'scala',
    files: /\.scala$/,
    parser: scalameta,
    set: 'typelevel/cats@7f2dce5162074c0a0ebc597b89b6cd25e5fe0536',
    unseenSet: 'gitbucket/gitbucket@f957ee0a65095554fd7ca44a06d39b69e1067d23',
  },
  {
    title: 'Scala3',
    languageId: 'scala',
    files: /\.scala$/,
    parser: scalameta,
    set: 'softwaremill/ox@5ea69ade58e8791255a434512e2c10b34f0e7ca4',
    unseenSet: 'lichess-org/scalachess@cbffc9d7e2c6f8ba33381c5403e1b4f992199626',
  },
  {
    title: 'Lua',
    languageId: 'lua',
    files: /\.lua$/,
    parser: luaGrammar,
    set: 'nvim-telescope/telescope.nvim@7d324792b7943e4aa16ad007212e6acc6f9fe335',
    unseenSet: 'lunarmodules/Penlight@c317508c90cb384da22e79f6bd405eb4e406fc79',
  },
  {
    title: 'Elixir',
    languageId: 'elixir',
    files: /\.exs?$/,
    parser: elixirCompiler,
    set: 'elixir-ecto/ecto@c624abf4297b27589a5a7351b55feb2316f61e1c',
    unseenSet: 'oban-bg/oban@2939e3134d0812195fbfcfe9a8e8d4bbd30bb23b',
  },
  {
    title: 'Terraform',
    languageId: 'terraform',
    files: /\.tf$/,
    parser: hclGrammar,
    set: 'terraform-aws-modules/terraform-aws-eks@bef29c4d9523523e57fe898643fde2895106b339',
    unseenSet: 'terraform-google-modules/terraform-google-network@3012d98fcb709d5ba456e0d93f42ab61028f7655',
  },
  {
    title: 'Protobuf',
    languageId: 'proto',
    files: /\.proto$/,
    parser: protoc,
    set: 'grpc/grpc-proto@99135b19189588fcc787acb84cff27991787473d',
    unseenSet: 'temporalio/api@f53963d4489c8a73aa30bd7091fe758f9896c08c',
  },
  {
    title: 'GraphQL',
    languageId: 'graphql',
    files: /\.graphql$/,
    parser: graphqlJs,
    set: 'octokit/graphql-schema@82ff2d4780080e6929ebb95608cefa22dfa05ac7',
    unseenSet: 'stashapp/stash@cf3489efdc450dc2812367e8c4d61fd1c9bf3051',
  },
  {
    title: 'SQL',
    languageId: 'sql',
    files: /\.sql$/,
    parser: postgresql,
    set: 'LemmyNet/lemmy@439734dd638a2c06a2f907beab7dcf4646e88f86',
    unseenSet: 'element-hq/matrix-authentication-service@682b8d26d3b3666b6652490f66618ab3d640fa5d',
  },
];

const BY_EXTENSION: Record<string, string> = { '.tsx': 'typescriptreact', '.h': 'cpp' };

/** One file in every `stride`, in the order of their paths. */
export function filesOf(corpus: Corpus, set: string, stride: number): SourceFile[] {
  const root = sourceFolder(set);
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => corpus.files.test(path))
    .sort()
    .filter((_, index) => index % stride === 0)
    .map((path) => ({
      root,
      path,
      text: readFileSync(path, 'utf8').replace(/^\ufeff/, ''),
      language: languageNamed(BY_EXTENSION[extname(path)] ?? corpus.languageId),
    }));
}

function languageNamed(id: string): Language {
  const language = LANGUAGES.find((candidate) => candidate.id === id);
  if (!language) throw new Error(`No language "${id}".`);
  return language;
}
