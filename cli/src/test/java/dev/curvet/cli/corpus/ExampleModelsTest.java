package dev.curvet.cli.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.cli.data.DataFiles;
import dev.curvet.model.Data;
import dev.curvet.stan.StanProgram;
import dev.curvet.stan.check.Checker;
import dev.curvet.stan.parse.Includes;
import dev.curvet.stan.parse.Parser;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.Source;
import dev.curvet.stan.target.Instance;
import dev.curvet.target.Evaluator;
import dev.curvet.target.GradientTarget;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The programs with data under {@code curvet.exampleModels}, from stan-dev/example-models. */
@EnabledIfSystemProperty(named = "curvet.exampleModels", matches = ".+")
class ExampleModelsTest {
  private static final int ATTEMPTS = 100;

  @Test
  void nearlyAllLoadAndGiveAFiniteGradient() throws IOException {
    Path root = Path.of(System.getProperty("curvet.exampleModels"));
    List<Path> programs;
    try (Stream<Path> files = Files.walk(root)) {
      programs =
          files
              .filter(file -> file.toString().endsWith(".stan") && !data(file).isEmpty())
              .filter(file -> Posteriordb.isChosen(file.toString()))
              .sorted()
              .toList();
    }
    int good = 0;
    int unfit = 0;
    for (Path program : programs) {
      try {
        String remark = load(program);
        good++;
        if (!remark.isEmpty()) {
          System.out.println(root.relativize(program) + ": " + remark);
        }
      } catch (IllegalArgumentException e) {
        String message = String.valueOf(e.getMessage()).replace(program + ", ", "");
        boolean fits = data(program).stream().anyMatch(data -> fits(program, data));
        unfit += fits ? 0 : 1;
        System.out.println(
            (fits ? "FAILS " : "NO DATA THAT FIT ") + root.relativize(program) + ": " + message);
      }
    }
    System.out.println(
        good + " of " + programs.size() + " load; " + unfit + " have no data that fit");
    assertThat(programs).isNotEmpty();
    assertThat((double) good).isGreaterThanOrEqualTo(0.95 * (programs.size() - unfit));
  }

  /** Returns whether the data hold what the data block declares, whatever the other blocks do. */
  private static boolean fits(Path file, Path data) {
    try {
      Program all =
          Checker.check(Parser.parse(Source.read(file), Includes.around(file, List.of())));
      var block = Map.of(Block.DATA, all.statements(Block.DATA));
      var declarations =
          new Program(all.source(), all.included(), all.functions(), block, all.slots());
      Data values = DataFiles.read(data);
      try {
        return new Instance(declarations, values, 0, _ -> {}).columns().isEmpty();
      } catch (IllegalArgumentException _) {
        return false;
      }
    } catch (IOException | IllegalArgumentException _) {
      return true; // A file that cannot be read counts against us.
    }
  }

  private static List<Path> data(Path program) {
    return Stream.of(".data.json", ".data.R")
        .map(suffix -> Path.of(program.toString().replaceFirst("\\.stan$", suffix)))
        .filter(Files::isRegularFile)
        .toList();
  }

  /** A program's two data files do not always hold the same. */
  private static String load(Path program) throws IOException {
    try {
      return load(program, data(program).getFirst());
    } catch (IllegalArgumentException _) {
      return load(program, data(program).getLast());
    }
  }

  /** Tries points as Stan does, and also nearer to the origin. */
  private static String load(Path program, Path data) throws IOException {
    Target target = StanProgram.read(program).target(DataFiles.read(data));
    Evaluator evaluator = target.newEvaluator();
    var random = new Random(1);
    double[] gradient = new double[target.dimension()];
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      double reach = attempt % 2 == 0 ? 2 : 0.1;
      double[] x = random.doubles(gradient.length, -reach, reach).toArray();
      if (Double.isFinite(evaluator.logDensity(x, gradient) + Arrays.stream(gradient).sum())) {
        WholeDraw.at(target, x);
        return target instanceof GradientTarget ? "by the gradient alone" : "";
      }
    }
    throw new IllegalArgumentException("no finite gradient at " + ATTEMPTS + " points");
  }
}
