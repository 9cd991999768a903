package dev.curvet.stan.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.stan.parse.Includes;
import dev.curvet.stan.parse.Parser;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Limits;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Whatever the text, the outcome is a tree or an error with a place. */
class HostileProgramTest {
  private static final int MUTANTS = Boolean.getBoolean("curvet.slow") ? 20_000 : 3_000;

  @Test
  void aDamagedProgramIsCheckedOrRefused() throws IOException {
    String text;
    try (InputStream in = getClass().getResourceAsStream("everything.stan")) {
      text = new String(in.readAllBytes(), UTF_8);
    }
    assertThat(Checked.of(text).functions()).hasSize(8);
    List<String> tokens =
        Pattern.compile("\\s*(\\w+|\\S)").matcher(text).results().map(MatchResult::group).toList();
    List<String> builtIns = SignatureTable.names().stream().sorted().toList();
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < MUTANTS; i++) {
      String mutant = String.join("", damage(tokens, builtIns, random));
      try {
        Checked.of(mutant);
        accepted++;
      } catch (ProgramError e) {
        assertThat(e.getMessage()).startsWith("m.stan, line ").endsWith("^");
      } catch (RuntimeException e) {
        throw new AssertionError(mutant, e);
      }
    }
    assertThat(accepted).isBetween(MUTANTS / 100, MUTANTS / 2);
  }

  private static List<String> damage(List<String> whole, List<String> builtIns, Random random) {
    List<String> tokens = new ArrayList<>(whole);
    do {
      int at = random.nextInt(tokens.size());
      String other = whole.get(random.nextInt(whole.size()));
      switch (random.nextInt(8)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.add(at, other);
        case 2 -> tokens.add(at, Character.toString(random.nextInt(300)));
        case 3 -> tokens.subList(at + 1, tokens.size()).clear();
        // Most damage keeps the syntax whole, so that it reaches the checker.
        case 4 -> {
          int call = tokens.subList(at, tokens.size()).indexOf("(");
          if (call > 0) {
            tokens.set(at + call - 1, " " + builtIns.get(random.nextInt(builtIns.size())));
          }
        }
        default -> {
          while (isWord(other) != isWord(tokens.get(at))) {
            other = whole.get(random.nextInt(whole.size()));
          }
          tokens.set(at, " " + other);
        }
      }
    } while (!tokens.isEmpty() && random.nextInt(3) == 0);
    return tokens;
  }

  private static boolean isWord(String token) {
    return Character.isLetterOrDigit(token.charAt(token.length() - 1));
  }

  @Test
  void nestingIsBoundedInEveryForm() {
    List<IntFunction<String>> forms =
        List.of(
            n -> "print(" + "(".repeat(n) + "1" + ")".repeat(n) + ");",
            n -> "print(" + "exp(".repeat(n) + "1" + ")".repeat(n) + ");",
            n -> "print(" + "-".repeat(n) + "1);",
            n -> "print(1" + "+1".repeat(n) + ");",
            n -> "print(1" + "^1".repeat(n) + ");",
            n -> "print(" + "1?1:".repeat(n) + "1);",
            n -> "print([1]" + "'".repeat(n) + ");",
            n -> "vector[1] x; x" + "[:]".repeat(n) + " ~ std_normal();",
            n -> "array[1] int k; print(" + "k[".repeat(n) + "1" + "]".repeat(n) + ");",
            n -> "{".repeat(n) + "}".repeat(n),
            n -> "if (1) ; else ".repeat(n) + ";");
    for (IntFunction<String> form : forms) {
      assertThat(model(form.apply(Limits.DEPTH - 5))).isNotEmpty();
      assertThatThrownBy(() -> model(form.apply(100_000)))
          .isInstanceOf(ProgramError.class)
          .hasMessageContaining("line 2")
          .hasMessageContaining("at most 500 deep")
          .satisfies(e -> assertThat(e.getMessage()).hasSizeLessThan(500));
    }
  }

  @Test
  void typesAreBounded() {
    for (String statement :
        List.of(
            "array[" + "1,".repeat(100_000) + "1] real x;",
            "tuple(" + "real,".repeat(300) + "real) x;",
            "tuple(".repeat(300) + "real" + ",)".repeat(300) + " x;",
            "tuple(" + "int,".repeat(99) + "int) x; print((x, x, x));")) {
      assertThatThrownBy(() -> model(statement)).hasMessageContaining("at most 200 array");
    }
  }

  @Test
  void sizeIsBoundedWithAllThatIsIncluded() {
    assertThatThrownBy(() -> model(";\n".repeat(Limits.CHARACTERS)))
        .hasMessageContaining("line 999998")
        .hasMessageContaining("at most 2000000 characters");

    Map<String, Source> files = new HashMap<>(Map.of("f30", new Source("f30", "")));
    for (int i = 0; i < 30; i++) {
      files.put("f" + i, new Source("f" + i, ("#include f" + (i + 1) + "\n").repeat(2)));
    }
    assertThatThrownBy(() -> Parser.parse(files.get("f0"), Includes.of(files)))
        .hasMessageContaining("at most 2000000 characters");
  }

  private static List<?> model(String statements) {
    return Checked.of("model {\n" + statements + "\n}").statements(Block.MODEL);
  }
}
