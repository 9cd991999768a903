import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExportsTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/**
 * Fails unless every package, type and member that a module exports has Javadoc. Doclint cannot ask
 * for that without also asking for a tag on every parameter and result.
 */
final class ExportedJavadoc {
  private final List<String> missing = new ArrayList<>();

  /** Takes the folder that holds module-info.java. */
  void main(String[] args) throws IOException {
    Path sources = Path.of(args[0]);
    CompilationUnitTree descriptor =
        task(List.of(sources.resolve("module-info.java"))).parse().iterator().next();
    for (Tree directive : descriptor.getModule().getDirectives()) {
      // What goes to a named module alone is no part of the API.
      if (directive instanceof ExportsTree exports && exports.getModuleNames() == null) {
        checkPackage(sources.resolve(exports.getPackageName().toString().replace('.', '/')));
      }
    }
    missing.forEach(System.err::println);
    System.exit(missing.isEmpty() ? 0 : 1);
  }

  private void checkPackage(Path folder) throws IOException {
    JavacTask task;
    try (var files = Files.list(folder)) {
      task = task(files.filter(file -> file.toString().endsWith(".java")).sorted().toList());
    }
    Trees trees = Trees.instance(task);
    boolean described = false;
    for (CompilationUnitTree unit : task.parse()) {
      var root = new TreePath(unit);
      if (unit.getSourceFile().getName().endsWith("package-info.java")) {
        described = isDocumented(trees, new TreePath(root, unit.getPackage()));
      }
      unit.getTypeDecls().forEach(type -> check(trees, new TreePath(root, type)));
    }
    if (!described) {
      missing.add(folder + ": the package is exported, but has no Javadoc");
    }
  }

  private void check(Trees trees, TreePath path) {
    Tree tree = path.getLeaf();
    ModifiersTree modifiers =
        switch (tree) {
          case ClassTree type -> type.getModifiers();
          case MethodTree method -> method.getModifiers();
          case VariableTree field -> field.getModifiers();
          default -> null;
        };
    if (modifiers == null || !isVisible(modifiers.getFlags(), path.getParentPath().getLeaf())) {
      return;
    }
    boolean inherits =
        modifiers.getAnnotations().stream().anyMatch(a -> a.toString().equals("@Override"));
    if (!inherits && !isDocumented(trees, path)) {
      CompilationUnitTree unit = path.getCompilationUnit();
      long start = trees.getSourcePositions().getStartPosition(unit, tree);
      String place = unit.getSourceFile().getName() + ":" + unit.getLineMap().getLineNumber(start);
      missing.add(place + ": this is exported, but has no Javadoc");
    }
    if (tree instanceof ClassTree type) {
      type.getMembers().forEach(member -> check(trees, new TreePath(path, member)));
    }
  }

  private static boolean isVisible(Set<Modifier> flags, Tree owner) {
    return owner.getKind() == Tree.Kind.INTERFACE
        ? !flags.contains(Modifier.PRIVATE)
        : flags.contains(Modifier.PUBLIC) || flags.contains(Modifier.PROTECTED);
  }

  private static boolean isDocumented(Trees trees, TreePath path) {
    String comment = trees.getDocComment(path);
    return comment != null && !comment.isBlank();
  }

  private static JavacTask task(List<Path> sources) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    return (JavacTask)
        compiler.getTask(null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
  }
}
