package dev.curvet.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the usual commands on small models in the current folder, while the launcher has the JVM
 * record which classes they load.
 */
final class Rehearsal {
  private static final String JAVA =
      """
      import static dev.curvet.model.Constraints.*;
      import static dev.curvet.model.Distributions.*;
      import dev.curvet.model.*;
      public class Counts {
        public static Model model(Data data) {
          Factor group = data.factor("group");
          return Model.define(m -> {
            Reals effect = m.parameter("effect", group);
            Real sd = m.parameter("sd", positive());
            m.add(sd, normal(0, 1));
            m.add(effect, normal(0, sd));
            m.observe("y", data.counts("y"), i -> poissonLog(effect.get(group.index(i))));
          });
        }
      }
      """;

  private static final String STAN =
      """
      data { int<lower=0> N; array[N] int<lower=1> group; array[N] real y; matrix[N, 1] X; }
      transformed data { int J = max(group); }
      parameters { vector[J] effect; vector[1] b; real mu; real<lower=0> tau; }
      transformed parameters { vector[N] eta = effect[group] + X * b; }
      model {
        tau ~ cauchy(0, 5);
        target += student_t_lpdf(mu | 3, 0, sqrt(exp(tau))) - log1p_exp(b[1]);
        target += normal_lpdf(b | 0, 1);
        effect ~ normal(mu, tau);
        y ~ normal(eta, 2);
      }
      generated quantities {
        vector[N] log_lik;
        array[N] real y_rep = normal_rng(eta, 2);
        for (i in 1:N) log_lik[i] = normal_lpdf(y[i] | eta[i], 2);
      }
      """;

  private static final String JSON =
      """
      {"N": 6, "group": [1, 2, 3, 4, 5, 1], "y": [3, 0.5, 1, 7, 2, 4], "X": [[1], [0], [1], [0], [1], [0]]}
      """;

  private Rehearsal() {}

  /**
   * Returns the worst exit status. The Java compiler's classes are half of all, so they are
   * optional.
   */
  static int run(Path folder, boolean withJava) {
    String out = "--output=" + folder.resolve("run");
    var commands = new ArrayList<List<String>>();
    if (withJava) {
      String java = write(folder, "Counts.java", JAVA);
      String table = write(folder, "counts.csv", "group,y\na,3\nb,0\nc,1\nd,7\ne,2\na,4\n");
      commands.add(List.of("sample", java, "--data", table, out, "--seed=1", "--draws=100"));
    }
    String stan = write(folder, "groups.stan", STAN);
    String json = write(folder, "groups.json", JSON);
    commands.add(List.of("sample", stan, "--data", json, out, "--seed=1", "--overwrite"));
    commands.add(List.of("loo", folder.resolve("run").toString()));
    commands.add(List.of("sample", "eight-schools", out, "--seed=1", "--overwrite"));
    commands.add(List.of("laplace", "eight-schools"));
    int status = 0;
    for (List<String> command : commands) {
      String[] args = command.toArray(String[]::new);
      Priming.run(args);
      status = Math.max(status, Main.run(Main.commandLine(args), args));
    }
    return status;
  }

  private static String write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
