// Prints declarations as readWithProgram in parser.ts expects them.
import com.intellij.openapi.util.Disposer;
import com.intellij.openapi.util.text.StringUtil;
import com.intellij.psi.PsiElement;
import com.intellij.psi.util.PsiTreeUtil;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Scanner;
import org.jetbrains.kotlin.cli.jvm.compiler.EnvironmentConfigFiles;
import org.jetbrains.kotlin.cli.jvm.compiler.KotlinCoreEnvironment;
import org.jetbrains.kotlin.psi.*;

class KotlinDeclarations {
  public static void main(String[] arguments) throws Exception {
    var configuration = new org.jetbrains.kotlin.config.CompilerConfiguration();
    org.jetbrains.kotlin.cli.FrontendConfigurationKeysKt.setExtensionsStorage(
        configuration, new org.jetbrains.kotlin.compiler.plugin.CompilerPluginRegistrar.ExtensionStorage());
    var environment =
        KotlinCoreEnvironment.createForProduction(Disposer.newDisposable(), configuration, EnvironmentConfigFiles.JVM_CONFIG_FILES);
    var factory = new KtPsiFactory(environment.getProject(), false);
    for (var paths = new Scanner(System.in); paths.hasNextLine(); ) {
      var path = paths.nextLine();
      var text = Files.readString(Path.of(path)).replace("\r\n", "\n");
      var file = factory.createFile("File.kt", text);
      if (PsiTreeUtil.hasErrorElements(file)) continue;
      System.out.println(path);
      for (var declaration : PsiTreeUtil.findChildrenOfType(file, KtNamedDeclaration.class)) {
        var name = nameOf(declaration);
        if (name == null) continue;
        int line = StringUtil.offsetToLineNumber(text, name.getTextOffset());
        System.out.printf("\t%d\t%s\t%s%n", line, declaration.getClass().getSimpleName(), name.getText().replace("`", ""));
      }
    }
    System.exit(0);
  }

  static PsiElement nameOf(KtNamedDeclaration declaration) {
    if (declaration instanceof KtSecondaryConstructor constructor) return constructor.getConstructorKeyword();
    if (declaration instanceof KtParameter parameter && !parameter.hasValOrVar()) return null;
    if (declaration instanceof KtProperty property && (property.isLocal() || isInObjectExpression(property))) return null;
    if (declaration instanceof KtTypeParameter || declaration instanceof KtDestructuringDeclarationEntry) return null;
    return declaration.getNameIdentifier();
  }

  static boolean isInObjectExpression(KtProperty property) {
    return property.getParent().getParent() instanceof KtObjectDeclaration owner && owner.isObjectLiteral();
  }
}
