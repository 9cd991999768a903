package dev.curvet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command in this JVM. */
record Invocation(int status, String out, String err) {
  /** Runs the words of {@code line}, in which each {@code ?} stands for the next value. */
  static Invocation curvet(String line, Object... values) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status =
        Main.run(
            Main.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err)),
            words(line, values));
    return new Invocation(status, out.toString(), err.toString());
  }

  static String[] words(String line, Object... values) {
    var next = Arrays.asList(values).iterator();
    return Arrays.stream(line.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> word.equals("?") ? next.next().toString() : word)
        .toArray(String[]::new);
  }

  Invocation succeeds() {
    assertThat(status).as(err).isZero();
    return this;
  }

  void isRefusedWith(String... parts) {
    assertThat(err).contains(parts).doesNotContain("\tat ");
    assertThat(status).isEqualTo(Main.BAD_INPUT);
  }
}
