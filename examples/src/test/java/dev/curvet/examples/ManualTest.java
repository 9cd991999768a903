package dev.curvet.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs every block of Java in docs/models.md. */
class ManualTest {
  private static final String WRAPPER =
      """
      import static dev.curvet.model.Constraints.*;
      import static dev.curvet.model.Distributions.*;
      import static dev.curvet.model.Fields.*;
      import static dev.curvet.model.Functions.*;
      import static dev.curvet.model.Multivariate.*;
      import dev.curvet.model.*;

      public class NAME {
        public static Model model(Data data) {
          double[] y = {0.5, -1, 2, 0};
          double[] gappy = {0.5, Double.NaN, 2, 0};
          double[][] x = {{1, 0.1}, {1, 0.4}, {1, -0.2}, {1, 0}};
          int[] counts = {0, 3, 1, 2};
          int groups = 2;
          int[] group = {0, 0, 1, 1};
          int[] first = {0, 1};
          int[] second = {1, 2};
          return Model.define(m -> { BODY });
        }
      }
      """;

  @Test
  void everyExampleCompilesAndHasAFiniteDensity(@TempDir Path folder) throws Exception {
    String page = Files.readString(Fixtures.inProject("docs/models.md"));
    String library =
        Path.of(Model.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", library));
    List<String> names = new ArrayList<>();
    var blocks = java.util.regex.Pattern.compile("(?s)```java(.*?)```").matcher(page);
    while (blocks.find()) {
      String code = blocks.group(1);
      boolean whole = code.contains("public class");
      String name =
          whole ? code.replaceFirst("(?s).*public class (\\w+).*", "$1") : "Block" + names.size();
      String source = whole ? code : WRAPPER.replace("NAME", name).replace("BODY", code);
      arguments.add(Files.writeString(folder.resolve(name + ".java"), source).toString());
      names.add(name);
    }
    assertThat(names).hasSizeGreaterThan(4);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();

    Data data = Data.builder().put("y", new int[] {28, 8}).put("sigma", new int[] {15, 10}).build();
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Model.class.getClassLoader())) {
      for (String name : names) {
        var model =
            (Model) loader.loadClass(name).getMethod("model", Data.class).invoke(null, data);
        assertThat(Fixtures.density(model, new double[model.dimension()])).as(name).isFinite();
      }
    }
  }

  @Test
  void everyBundledModelIsListed() throws IOException {
    assertThat(Files.readString(Fixtures.inProject("docs/models.md")))
        .contains(Examples.names().stream().map(name -> "`" + name + "`").toList());
  }
}
