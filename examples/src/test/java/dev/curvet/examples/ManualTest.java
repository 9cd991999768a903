package dev.curvet.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs every block of Java in the pages on models and in docs/library.md. */
class ManualTest {
  private static final String WRAPPER =
      """
      import static dev.curvet.model.Constraints.*;
      import static dev.curvet.model.Distributions.*;
      import static dev.curvet.model.Fields.*;
      import static dev.curvet.model.Functions.*;
      import static dev.curvet.model.Multivariate.*;
      import static dev.curvet.model.Matrices.*;
      import static dev.curvet.model.CovarianceKernel.*;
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

  private static final String TOUR =
"""
      import static dev.curvet.model.Constraints.*;
      import static dev.curvet.model.Distributions.*;
      import dev.curvet.draws.*;
      import dev.curvet.model.*;
      import dev.curvet.sampling.*;
      import java.time.Instant;
      import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

      public class Tour {
        public static double[] run(java.nio.file.Path folder) {
          BODY
          return new double[] {mu.mean(), mode[0], longer.draws().drawCount(1)};
        }
      }
""";

  @Test
  void everyExampleCompilesAndHasAFiniteDensity(@TempDir Path folder) throws Exception {
    Map<String, String> sources = new LinkedHashMap<>();
    List<String> examples = new ArrayList<>();
    for (String page : List.of("models", "fields", "matrices")) {
      examples.addAll(blocks("docs/" + page + ".md"));
    }
    for (String code : examples) {
      boolean whole = code.contains("public class");
      String name =
          whole ? code.replaceFirst("(?s).*public class (\\w+).*", "$1") : "Block" + sources.size();
      sources.put(name, whole ? code : WRAPPER.replace("NAME", name).replace("BODY", code));
    }
    assertThat(sources).hasSizeGreaterThan(4);

    Data data = Data.builder().put("y", new int[] {28, 8}).put("sigma", new int[] {15, 10}).build();
    try (URLClassLoader loader = compile(sources, folder)) {
      for (String name : sources.keySet()) {
        var model =
            (Model) loader.loadClass(name).getMethod("model", Data.class).invoke(null, data);
        assertThat(Fixtures.density(model, new double[model.dimension()])).as(name).isFinite();
      }
    }
  }

  @Test
  void theLibraryTourFindsTheSchoolsMeanEffect(@TempDir Path folder) throws Exception {
    String source = TOUR.replace("BODY", String.join("", blocks("docs/library.md")));
    try (URLClassLoader loader = compile(Map.of("Tour", source), folder)) {
      var run = loader.loadClass("Tour").getMethod("run", Path.class);
      var found = (double[]) run.invoke(null, folder.resolve("run"));
      // The posterior of mu has mean 4.4 and standard deviation 3.3.
      assertThat(found[0]).as("sampled mean").isCloseTo(4.4, within(0.5));
      assertThat(found[1]).as("Laplace mode").isCloseTo(4.4, within(0.5));
      assertThat(found[2]).as("draws after resuming").isEqualTo(500);
    }
  }

  @Test
  void everyBundledModelIsListed() throws IOException {
    assertThat(Files.readString(Fixtures.inProject("docs/models.md")))
        .contains(Examples.names().stream().map(name -> "`" + name + "`").toList());
  }

  private static List<String> blocks(String page) throws IOException {
    return Pattern.compile("(?s)```java(.*?)```")
        .matcher(Files.readString(Fixtures.inProject(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static URLClassLoader compile(Map<String, String> sources, Path folder) throws Exception {
    String library =
        Path.of(Model.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", library));
    for (var source : sources.entrySet()) {
      Path file = folder.resolve(source.getKey() + ".java");
      arguments.add(Files.writeString(file, source.getValue()).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, Model.class.getClassLoader());
  }
}
