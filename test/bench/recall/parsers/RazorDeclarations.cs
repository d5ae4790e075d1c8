// Prints declarations as readWithProgram in parser.ts expects them. The compiler turns a file into C#, whose #line
// directives lead back to it.
using System;
using System.IO;
using System.Linq;
using Microsoft.AspNetCore.Razor.Language;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

var fileSystem = RazorProjectFileSystem.Create("/");
var engine = RazorProjectEngine.Create(RazorConfiguration.Default, fileSystem, builder => builder.SetRootNamespace("App"));
while (Console.ReadLine() is { } path)
{
    var document = engine.Process(fileSystem.GetItem(path, RazorFileKind.Component));
    var tree = CSharpSyntaxTree.ParseText(GeneratedCode(document), new CSharpParseOptions(LanguageVersion.Preview));
    if (tree.GetDiagnostics().Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)) continue;
    Console.WriteLine(path);
    foreach (var node in tree.GetRoot().DescendantNodes())
    {
        var name = NameOf(node);
        var place = name.RawKind == 0 ? default : tree.GetMappedLineSpan(name.Span);
        if (place.HasMappedPath) Console.WriteLine($"\t{place.StartLinePosition.Line}\t{node.Kind()}\t{name.ValueText}");
    }
}

// The accessor is internal.
static string GeneratedCode(RazorCodeDocument document)
{
    var flags = System.Reflection.BindingFlags.Instance | System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Public;
    var generated = (RazorCSharpDocument)document.GetType().GetMethod("GetRequiredCSharpDocument", flags).Invoke(document, null);
    return generated.Text.ToString();
}

static SyntaxToken NameOf(SyntaxNode node) => node switch
{
    BaseTypeDeclarationSyntax type => type.Identifier,
    DelegateDeclarationSyntax type => type.Identifier,
    MethodDeclarationSyntax method => method.Identifier,
    LocalFunctionStatementSyntax function => function.Identifier,
    ConstructorDeclarationSyntax constructor => constructor.Identifier,
    PropertyDeclarationSyntax property => property.Identifier,
    EventDeclarationSyntax property => property.Identifier,
    EnumMemberDeclarationSyntax member => member.Identifier,
    VariableDeclaratorSyntax { Parent.Parent: BaseFieldDeclarationSyntax } field => field.Identifier,
    ParameterSyntax { Parent.Parent: RecordDeclarationSyntax } parameter => parameter.Identifier,
    _ => default,
};
