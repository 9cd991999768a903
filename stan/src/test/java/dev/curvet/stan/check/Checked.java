package dev.curvet.stan.check;

import dev.curvet.stan.parse.Includes;
import dev.curvet.stan.parse.Parser;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.Source;
import java.util.List;

/** Parses and checks, for the tests. */
final class Checked {
  private Checked() {}

  static Program of(String text) {
    return of(new Source("m.stan", text));
  }

  static Program of(Source source) {
    return Checker.check(Parser.parse(source, Includes.in(List.of())));
  }
}
