package dev.curvet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  private final StringWriter out = new StringWriter();

  @Test
  void aBundledModelPasses() {
    assertThat(run("check", "funnel-ar1", "--set", "d=20")).isZero();
    assertThat(out.toString()).contains("20 (Gaussian latents: 19", "thirdAgainst     agrees");
  }

  @Test
  void theSplitIsShownAndCanBeOverridden() {
    assertThat(run("check", "eight-schools")).isZero();
    assertThat(out.toString()).contains("Latents: theta (8)", "Gaussian given the rest");
    assertThat(run("check", "eight-schools", "--latent", "tau,theta.2")).isZero();
    assertThat(out.toString()).contains("theta (1 of 8), tau, as asked; not proved log-concave");
    assertThat(run("check", "eight-schools", "--latent", "none")).isZero();
    assertThat(out.toString()).contains("Latents: none, as asked", "latents: 0");
  }

  @Test
  void aUsersTargetWithAWrongDerivativeFails(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Quartic.java"),
            """
            import dev.curvet.model.Data;
            import dev.curvet.sparse.Pattern;
            import dev.curvet.target.*;
            import java.util.List;

            public class Quartic implements Target, Evaluator {
              public static Target model(Data data) { return new Quartic(); }
              public List<String> coordinates() { return List.of("x"); }
              public int latentCount() { return 0; }
              public Pattern hessianPattern() { return Pattern.of(1, new int[1], new int[1]); }
              public Evaluator newEvaluator() { return this; }
              public double logDensity(double[] x, double[] g) {
                g[0] = -4 * Math.pow(x[0], 3);
                return -Math.pow(x[0], 4);
              }
              public void negativeHessian(double[] x, double[] a) { a[0] = 12 * x[0] * x[0]; }
              public void thirdAlong(double[] x, double[] v, double[] r) { r[0] = 24 * x[0] * v[0]; }
              public void thirdAgainst(double[] x, double[] w, double[] r) { r[0] = 24 * x[0] * w[0]; }
            }
            """);
    assertThat(run("check", file.toString())).isEqualTo(1);
    assertThat(out.toString()).contains("thirdAlong       WRONG at x:", "thirdAgainst     agrees");
  }

  private int run(String... arguments) {
    return Main.run(Main.commandLine().setOut(new PrintWriter(out)), arguments);
  }
}
