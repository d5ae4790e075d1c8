// The parsers of the Kotlin, Elixir and Razor compilers, each driven by a small program in its own language.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { installPeer } from '../../peers';
import { PROGRAMS, readWithProgram, type IndependentParser } from './parser';

export const kotlinCompiler: IndependentParser = {
  name: 'kotlinc',
  async read(files) {
    const jar = join(installPeer('kotlin-compiler@2.4.20'), 'kotlin-compiler/lib/kotlin-compiler.jar');
    return readWithProgram(files, 'java', '-cp', jar, `${PROGRAMS}/KotlinDeclarations.java`);
  },
};

export const elixirCompiler: IndependentParser = {
  name: 'Elixir',
  read: async (files) => readWithProgram(files, 'elixir', `${PROGRAMS}/declarations.exs`),
};

export const razorCompiler: IndependentParser = {
  name: 'Razor and Roslyn',
  async read(files) {
    const sdk = newestOf('--list-sdks', '');
    const runtime = newestOf('--list-runtimes', 'Microsoft.NETCore.App ');
    const libraries = [
      'Roslyn/bincore/Microsoft.CodeAnalysis.dll',
      'Roslyn/bincore/Microsoft.CodeAnalysis.CSharp.dll',
      'Sdks/Microsoft.NET.Sdk.Razor/source-generators/Microsoft.CodeAnalysis.Razor.Compiler.dll',
      'Sdks/Microsoft.NET.Sdk.Razor/source-generators/Microsoft.AspNetCore.Razor.Utilities.Shared.dll',
    ].map((path) => join(sdk, path));
    const system = readdirSync(runtime).filter((name) => /^(System|netstandard).*(?<!Native)\.dll$/.test(name));
    const folder = mkdtempSync(join(tmpdir(), 'hot-symbols-razor-'));
    try {
      const program = join(folder, 'program.dll');
      const references = [...libraries, ...system.map((name) => join(runtime, name))].map((path) => `-r:${path}`);
      const compiler = join(sdk, 'Roslyn/bincore/csc.dll');
      execFileSync(
        'dotnet',
        [compiler, '-nologo', `-out:${program}`, ...references, `${PROGRAMS}/RazorDeclarations.cs`],
        { stdio: ['ignore', 2, 2] },
      );
      for (const path of libraries) copyFileSync(path, join(folder, basename(path)));
      const framework = { name: 'Microsoft.NETCore.App', version: basename(runtime) };
      writeFileSync(join(folder, 'program.runtimeconfig.json'), JSON.stringify({ runtimeOptions: { framework } }));
      return readWithProgram(files, 'dotnet', program);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};

/** `dotnet` lists each as `PREFIX VERSION [FOLDER]`. */
function newestOf(option: string, prefix: string): string {
  const rows = execFileSync('dotnet', [option], { encoding: 'utf8' }).trim().split('\n');
  const [, version, folder] = /(\S+) \[(.*)\]/.exec(rows.findLast((row) => row.startsWith(prefix)) ?? '') ?? [];
  if (!folder) throw new Error('The .NET SDK is missing.');
  return join(folder, version);
}
