package dev.curvet.stan.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.Source;
import dev.curvet.stan.syntax.Stmt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " is ",
      quoteCharacter = '`',
      textBlock =
          """
          a - b - c is ((a - b) - c)
          a + b * c is (a + (b * c))
          a / b .* c is ((a / b) .* c)
          a * b ./ c % d is (((a * b) ./ c) % d)
          a * b %/% c is (a * (b %/% c))
          a * b \\ c is (a * (b \\ c))
          -a ^ b is (- (a ^ b))
          a ^ -b * c is ((a ^ (- b)) * c)
          a ^ b .^ c is (a ^ (b .^ c))
          -a * b is ((- a) * b)
          !a == b is ((! a) == b)
          -a' is (- (' a))
          a ^ b' is (a ^ (' b))
          a < b == c > d is ((a < b) == (c > d))
          a || b && c is (a || (b && c))
          a || b ? c : d ? e : f is ((a || b) ? c : (d ? e : f))
          a<-b is (a < (- b))
          2.*a is (2.0 * a)
          1_000.5e-1 + .5 is (100.05 + 0.5)
          a.1.*b.2.1 is (a.1 .* b.2.1)
          """)
  void groupsAsStanDoes(String text, String grouped) {
    Stmt statement = parse("model { target += " + text + "; }").statements(Block.MODEL).getFirst();
    assertThat(show(((Stmt.Increment) statement).value())).isEqualTo(grouped);
  }

  private static String show(Expr value) {
    return switch (value) {
      case Expr.Variable e -> e.name();
      case Expr.Literal e -> Double.toString(e.value());
      case Expr.Projection e -> show(e.tuple()) + "." + (e.part() + 1);
      case Expr.Unary e -> "(" + e.operator() + " " + show(e.operand()) + ")";
      case Expr.Binary e -> "(" + show(e.left()) + " " + e.operator() + " " + show(e.right()) + ")";
      case Expr.Conditional e ->
          "(" + show(e.condition()) + " ? " + show(e.yes()) + " : " + show(e.no()) + ")";
      default -> throw new AssertionError(value);
    };
  }

  @Test
  void anErrorShowsItsLineItsColumnAndACaret() {
    assertThatThrownBy(() -> parse("data {\r\n\tint N;\r\n\tvectr[N] y;\r\n}"))
        .hasMessage(
            """
            m.stan, line 3, column 2: expected a type, but found 'vectr'. Did you mean 'vector'?
               vectr[N] y;
               ^\
            """);
    assertThatThrownBy(() -> parse("model {\n  real x;\n\n"))
        .hasMessageEndingWith("the end of the program.\n    real x;\n           ^");
  }

  @Test
  void includesFromTheFirstFolderThatHasTheFile() throws IOException {
    Path second = Files.createDirectories(folder.resolve("second/more"));
    Files.writeString(folder.resolve("a.stan"), "real a;\n#include <more/b c.stan>");
    Files.writeString(second.resolveSibling("a.stan"), "real hidden;");
    Files.writeString(second.resolve("b c.stan"), "real b;");
    Files.writeString(second.resolve("d.stan"), "real d;");
    Source source =
        new Source("m", "data {\n  #include a.stan // why\n#include \"/more/d.stan\"\n}");

    Program program = Parser.parse(source, Includes.in(List.of(folder, second.getParent())));
    Program again = Parser.parse(source, Includes.of(program.included()));

    assertThat(names(program)).containsExactly("a", "b", "d");
    assertThat(names(again)).containsExactly("a", "b", "d");
  }

  @Test
  void aFaultOfAnIncludeNamesItsFile() {
    Includes files =
        Includes.of(
            Map.of(
                "bad", new Source("bad.stan", "\nreal ;"),
                "loop", new Source("loop.stan", "#include loop")));
    for (var fault :
        Map.of(
                "bad", "bad.stan, line 2, column 6: expected a name",
                "loop", "loop.stan, line 1, column 1: 'loop' includes itself",
                "none", "m, line 1, column 8: cannot include 'none'")
            .entrySet()) {
      Source source = new Source("m", "data { #include " + fault.getKey() + "\n}");
      assertThatThrownBy(() -> Parser.parse(source, files))
          .hasMessageStartingWith(fault.getValue());
    }
  }

  @Test
  void readsAFileHoweverAnEditorSavedIt() throws IOException {
    String text = "data { // größe\n real a;\n real b; }";
    for (byte[] bytes :
        List.of(
            ("\uFEFF" + text).getBytes(UTF_8),
            text.replace("\n", "\r\n").getBytes(ISO_8859_1),
            text.replace("\n", "\r").getBytes(UTF_8),
            text.getBytes(UTF_16))) {
      Source source = Source.read(Files.write(folder.resolve("m.stan"), bytes));
      assertThat(names(Parser.parse(source, Includes.in(List.of())))).containsExactly("a", "b");
    }
  }

  private static List<String> names(Program program) {
    return program.declarations(Block.DATA).stream().map(Stmt.Declaration::name).toList();
  }

  private static Program parse(String text) {
    return Parser.parse(new Source("m.stan", text), Includes.in(List.of()));
  }
}
