package dev.curvet.benchmarks.stan;

import dev.curvet.model.Data;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A row of the comparison: a bundled model on one data set, and the Stan programs for it.
 *
 * @param input a file of the data folder, or the dimension of a model that has no data
 * @param programs the program as written, and then the expert's if there is one
 */
record Case(String name, String group, String model, String input, List<String> programs) {
  static final List<Case> ALL =
      List.of(
          posteriordb("eight-schools", "eight_schools-eight_schools_noncentered", true),
          posteriordb("kidiq", "kidiq-kidscore_momiq", false),
          posteriordb("blr", "sblrc-blr", false),
          posteriordb("ark", "arK-arK", false),
          posteriordb("garch", "garch-garch11", false),
          posteriordb("gp-regr", "gp_pois_regr-gp_regr", false),
          posteriordb("gauss-mix", "low_dim_gauss_mix-low_dim_gauss_mix", false),
          posteriordb("radon", "radon_mn-radon_hierarchical_intercept_centered", true),
          posteriordb("diamonds", "diamonds-diamonds", false),
          new Case(
              "bym2-nyc",
              "posteriordb",
              "bym2",
              "posteriordb/traffic_accident_nyc-bym2_offset_only/data.json",
              both("bym2")),
          new Case("bym2-scotland", "other", "bym2", "scotland_lip.json", both("bym2")),
          new Case("sv", "other", "sv", "pound_dollar.csv", both("sv")),
          toy("twisted", 10),
          toy("twisted", 100),
          toy("twisted", 1000),
          toy("funnel", 10),
          toy("funnel", 100),
          toy("funnel", 1000),
          new Case("cev", "paper", "cev", "eurodollar.csv", both("cev")));

  private static Case posteriordb(String model, String folder, boolean hasExpert) {
    String program = model.replace('-', '_');
    return new Case(
        model,
        "posteriordb",
        model,
        "posteriordb/" + folder + "/data.json",
        hasExpert ? both(program) : List.of(program));
  }

  private static Case toy(String name, int dimension) {
    return new Case(
        name + "-" + dimension, "paper", name + "-ar1", Integer.toString(dimension), both(name));
  }

  private static List<String> both(String program) {
    return List.of(program, program + "_expert");
  }

  /** Returns the rows named: by name, by group or as all, with :written or :expert to keep one. */
  static List<Case> select(List<String> choices) {
    List<Case> cases = new ArrayList<>();
    for (String choice : choices) {
      String[] parts = choice.split(":", 2);
      List<Case> found =
          ALL.stream().filter(c -> List.of(c.name, c.group, "all").contains(parts[0])).toList();
      if (found.isEmpty()) {
        throw new IllegalArgumentException(
            ("there is no row " + parts[0] + "; choose from all, posteriordb, paper, ")
                + String.join(", ", ALL.stream().map(Case::name).toList()));
      }
      found.forEach(c -> cases.add(parts.length == 1 ? c : c.only(parts[1])));
    }
    return cases.stream().distinct().toList();
  }

  private Case only(String form) {
    String program =
        switch (form) {
          case "written" -> programs.getFirst();
          case "expert" -> programs.getLast();
          default ->
              throw new IllegalArgumentException(
                  "a row may end in :written or :expert, not in :" + form);
        };
    return new Case(name, group, model, input, List.of(program));
  }

  boolean hasData() {
    return !model.endsWith("-ar1");
  }

  Data data(DataFolder folder) {
    return hasData()
        ? folder.read(input)
        : Data.builder().put("d", Integer.parseInt(input)).build();
  }

  @Nullable Path reference(DataFolder folder) {
    Path file =
        group.equals("posteriordb") ? folder.file(input).resolveSibling("reference.csv") : null;
    return file != null && file.toFile().exists() ? file : null;
  }

  StanData stanData(Data data) {
    var stan = new StanData();
    return switch (model) {
      case "twisted-ar1", "funnel-ar1" -> stan.put("n", data.count("d") - 1);
      case "cev", "sv" -> stan.put("n", data.length("y")).put("y", data.vector("y"));
      case "eight-schools" -> copy(data, "J", "y sigma");
      case "kidiq" -> copy(data, "N", "kid_score mom_iq");
      case "ark" -> copy(data, "K T", "y");
      case "garch" -> copy(data, "T sigma1", "y");
      case "gp-regr" -> copy(data, "N", "x y");
      case "gauss-mix" -> copy(data, "N", "y");
      case "radon" -> copy(data, "N J", "county_idx log_uppm floor_measure log_radon");
      case "blr" -> copy(data, "N D", "y").put("X", data.matrix("X"), data.count("D"));
      case "diamonds" -> copy(data, "N K", "Y").put("X", data.matrix("X"), data.count("K"));
      case "bym2" -> {
        double[][] covariates = data.has("x") ? new double[][] {data.vector("x")} : new double[0][];
        yield copy(data, "N N_edges scaling_factor", "node1 node2 y E")
            .put("K", covariates.length)
            .put("covariate", covariates, data.count("N"))
            .put("beta_scale", 1);
      }
      default -> throw new IllegalStateException("no Stan data is defined for " + model);
    };
  }

  private static StanData copy(Data data, String numbers, String vectors) {
    var stan = new StanData();
    List.of(numbers.split(" ")).forEach(name -> stan.put(name, data.number(name)));
    List.of(vectors.split(" ")).forEach(name -> stan.put(name, data.vector(name)));
    return stan;
  }

  /** Stan's random start never lands in CEV's support, so it alone is given one near the mode. */
  StanData stanStart(Data data) {
    if (!model.equals("cev")) {
      return new StanData();
    }
    double[] y = data.vector("y");
    double[] z = new double[y.length];
    double[] x = new double[y.length];
    var random = new SplittableRandom(1);
    Arrays.setAll(z, _ -> random.nextGaussian(0, 0.7));
    Arrays.setAll(x, t -> y[t] + 0.0005 * z[t]);
    return new StanData()
        .put("x", x)
        .put("z", z)
        .put("alpha", 0.01)
        .put("drift", 0)
        .put("beta", 0.17)
        .put("log_var_x", -1.8)
        .put("log_var_mid", -8)
        .put("gamma", 1.18)
        .put("log_var_y", -15);
  }
}
