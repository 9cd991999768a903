package dev.curvet.stan.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Source;
import dev.curvet.stan.syntax.Stmt;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The integration tests of stanc3. The property {@code curvet.stanc3} names a clone of it. */
@EnabledIfSystemProperty(named = "curvet.stanc3", matches = ".+")
class StancSuiteTest {
  private static final Pattern REFUSAL =
      Pattern.compile("(?:Syntax|Semantic) error in '([^']+)', line (\\d+)");
  private static final Pattern SIGNATURE = Pattern.compile("  (\\w+)\\((.*)\\) => (.*)");

  private final Path root = Path.of(System.getProperty("curvet.stanc3"), "test", "integration");

  @Test
  void acceptsEveryGoodProgram() throws IOException {
    List<Path> programs = files("good", ".stan");
    List<String> refused = new ArrayList<>();
    for (Path program : programs) {
      try {
        Checked.of(Source.read(program));
      } catch (ProgramError e) {
        refused.add(e.getMessage());
      }
    }
    System.out.println("good programs: " + programs.size() + ", refused: " + refused.size());
    assertThat(programs).hasSizeGreaterThan(1000);
    assertThat(refused).isEmpty();
  }

  @Test
  void refusesBadProgramsOnTheSameLine() throws IOException {
    int total = 0;
    List<String> missed = new ArrayList<>();
    for (Path expected : files("bad", ".expected")) {
      Matcher refusal = REFUSAL.matcher(Files.readString(expected, StandardCharsets.ISO_8859_1));
      while (refusal.find()) {
        total++;
        Path program = expected.resolveSibling(refusal.group(1));
        String label = root.relativize(program) + ":" + refusal.group(2);
        try {
          Checked.of(Source.read(program));
          missed.add(label + " is accepted");
        } catch (ProgramError e) {
          if (e.line() != Integer.parseInt(refusal.group(2))) {
            missed.add(label + " is refused on line " + e.line());
          }
        }
      }
    }
    missed.forEach(System.out::println);
    System.out.println("bad programs: " + total + ", missed: " + missed.size());
    assertThat(total).isGreaterThan(1000);
    assertThat(missed).hasSizeLessThanOrEqualTo(total / 20);
  }

  @Test
  void givesEverySignatureItsResult() throws IOException {
    int total = 0;
    List<String> wrong = new ArrayList<>();
    for (String line : Files.readAllLines(root.resolve("signatures/stan_math_signatures.t"))) {
      Matcher signature = SIGNATURE.matcher(line);
      if (!signature.matches() || signature.group(2).contains("=>")) {
        continue;
      }
      total++;
      try {
        Program program =
            Checked.of(new Source("call", caller(signature.group(1), signature.group(2))));
        Stmt.Group body = (Stmt.Group) program.functions().getFirst().body();
        Stmt.Message print = (Stmt.Message) body.statements().getFirst();
        if (!print.parts().getFirst().type().toString().equals(signature.group(3))) {
          wrong.add(line + " gives " + print.parts().getFirst().type());
        }
      } catch (ProgramError e) {
        wrong.add(line + " is refused");
      }
    }
    System.out.println("signatures: " + total + ", wrong: " + wrong.size());
    assertThat(total).isGreaterThan(20_000);
    assertThat(wrong).isEmpty();
  }

  /** A function that prints the call, and has its suffix so that it may. */
  private static String caller(String name, String types) {
    List<String> declared = new ArrayList<>();
    List<String> passed = new ArrayList<>();
    for (String type : types.isEmpty() ? new String[0] : types.split(", ", -1)) {
      passed.add("x" + passed.size());
      declared.add("data " + type + " " + passed.getLast());
    }
    String arguments = String.join(",", passed);
    return "functions { void f%s(%s) { print(%s(%s)); } }"
        .formatted(
            name.matches(".*_(rng|jacobian)") ? name.substring(name.lastIndexOf('_')) : "",
            String.join(",", declared),
            name,
            name.matches(".*_l(pdf|pmf|cdf|ccdf)") ? arguments.replaceFirst(",", "|") : arguments);
  }

  private List<Path> files(String folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(root.resolve(folder))) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }
}
