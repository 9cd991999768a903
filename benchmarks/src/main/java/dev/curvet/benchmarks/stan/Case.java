package dev.curvet.benchmarks.stan;

import dev.curvet.model.Data;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bundled model on one data set.
 *
 * @param input a file of the data folder, or the dimension of a model that has no data
 */
record Case(String name, String group, String model, String input) {
  static final List<Case> ALL =
      List.of(
          posteriordb("eight-schools", "eight_schools-eight_schools_noncentered"),
          posteriordb("kidiq", "kidiq-kidscore_momiq"),
          posteriordb("blr", "sblrc-blr"),
          posteriordb("ark", "arK-arK"),
          posteriordb("garch", "garch-garch11"),
          posteriordb("gp-regr", "gp_pois_regr-gp_regr"),
          posteriordb("gauss-mix", "low_dim_gauss_mix-low_dim_gauss_mix"),
          posteriordb("radon", "radon_mn-radon_hierarchical_intercept_centered"),
          posteriordb("diamonds", "diamonds-diamonds"),
          new Case(
              "bym2-nyc",
              "posteriordb",
              "bym2",
              "posteriordb/traffic_accident_nyc-bym2_offset_only/data.json"),
          new Case("bym2-scotland", "other", "bym2", "scotland_lip.json"),
          new Case("sv", "other", "sv", "pound_dollar.csv"),
          toy("twisted", 10),
          toy("twisted", 100),
          toy("twisted", 1000),
          toy("funnel", 10),
          toy("funnel", 100),
          toy("funnel", 1000),
          new Case("cev", "paper", "cev", "eurodollar.csv"));

  private static Case posteriordb(String model, String folder) {
    return new Case(model, "posteriordb", model, "posteriordb/" + folder + "/data.json");
  }

  private static Case toy(String name, int dimension) {
    return new Case(name + "-" + dimension, "paper", name + "-ar1", Integer.toString(dimension));
  }

  /** Returns the rows named: by name, by group or as all. */
  static List<Case> select(List<String> choices) {
    List<Case> cases = new ArrayList<>();
    for (String choice : choices) {

      List<Case> found =
          ALL.stream().filter(c -> List.of(c.name, c.group, "all").contains(choice)).toList();
      if (found.isEmpty()) {
        throw new IllegalArgumentException(
            ("there is no row " + choice + "; choose from all, posteriordb, paper, ")
                + String.join(", ", ALL.stream().map(Case::name).toList()));
      }
      cases.addAll(found);
    }
    return cases.stream().distinct().toList();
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
}
