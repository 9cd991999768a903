package dev.curvet.benchmarks.cmdstan;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.curvet.benchmarks.stan.DataFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The programs of the comparison, and the options that say where they are. */
final class Rows {
  private static final List<String> POSTERIORS =
      List.of(
          "fims_Aus_Jpn_irt-2pl_latent_reg_irt",
          "GLMM_data-GLMM1_model",
          "GLMM_Poisson_data-GLMM_Poisson_model",
          "Mh_data-Mh_model",
          "Mth_data-Mth_model",
          "mcycle_gp-accel_gp",
          "mcycle_splines-accel_splines",
          "traffic_accident_nyc-bym2_offset_only",
          "diamonds-diamonds",
          "dogs-dogs_nonhierarchical",
          "election88-election88_full",
          "garch-garch11",
          "timssAusTwn_irt-gpcm_latent_reg_irt",
          "sat-hier_2pl",
          "state_wide_presidential_votes-hierarchical_gp",
          "bball_drive_event_0-hmm_drive_0",
          "irt_2pl-irt_2pl",
          "ovarian-logistic_regression_rhs",
          "hudson_lynx_hare-lotka_volterra",
          "lsat_data-lsat_model",
          "butterfly-multi_occupancy",
          "rstan_downloads-prophet",
          "radon_all-radon_variable_intercept_slope_noncentered",
          "uk_drivers-state_space_stochastic_level_stochastic_seasonal");

  /** Writes a program's files into its folder. */
  private interface Source {
    void copyTo(Row program) throws IOException;
  }

  private final Map<String, Source> sources = new LinkedHashMap<>();

  @Mixin private DataFolder data = new DataFolder();

  @Option(names = "--posteriordb", paramLabel = "FOLDER", description = "A clone of it.")
  private @Nullable Path posteriordb;

  @Option(
      names = "--brms",
      paramLabel = "FOLDER",
      description = "Holds verbagg/ and insteval/, each with brms's model.stan and data.json.")
  private @Nullable Path brms;

  @Option(names = "--rows", split = ",", description = "Names of programs. Default: all.")
  private List<String> rows = List.of();

  @Option(names = "--work", description = "For executables and draws. Default: ${DEFAULT-VALUE}.")
  private Path work = Path.of("out", "stan");

  Rows() {
    for (String posterior : POSTERIORS) {
      String[] names = posterior.split("-", 2);
      sources.put(names[1], program -> fromPosteriordb(program, names[0]));
    }
    sources.put("verbagg", this::fromBrms);
    sources.put("insteval", this::fromBrms);
    for (String form : List.of("", "_rescaled")) {
      sources.put("cev" + form, program -> fromSeries(program, "eurodollar.csv"));
      sources.put("sv" + form, program -> fromSeries(program, "pound_dollar.csv"));
    }
  }

  List<String> names() {
    return List.copyOf(sources.keySet());
  }

  /** Returns the chosen programs, each in a folder of its own. */
  List<Row> chosen() throws IOException {
    List<Row> programs = new ArrayList<>();
    for (String name : rows.isEmpty() ? names() : rows) {
      Source source = sources.get(name);
      if (source == null) {
        throw new IllegalArgumentException("there is no row " + name + "; choose from " + names());
      }
      var program = new Row(name, work.toAbsolutePath().resolve(name));
      if (!Files.exists(program.data())) {
        Files.createDirectories(program.folder());
        source.copyTo(program);
      }
      programs.add(program);
    }
    return programs;
  }

  private void fromPosteriordb(Row program, String dataSet) throws IOException {
    Path root = needed(posteriordb, "--posteriordb", program).resolve("posterior_database");
    Path source = root.resolve("models/stan/" + program.name() + ".stan");
    Files.copy(source, program.source(), REPLACE_EXISTING);
    try (var zip = new ZipFile(root.resolve("data/data/" + dataSet + ".json.zip").toFile());
        InputStream in = zip.getInputStream(zip.entries().nextElement())) {
      Files.copy(in, program.data());
    }
  }

  private void fromBrms(Row program) throws IOException {
    Path folder = needed(brms, "--brms", program).resolve(program.name());
    Files.copy(folder.resolve("model.stan"), program.source(), REPLACE_EXISTING);
    Files.copy(folder.resolve("data.json"), program.data());
  }

  private void fromSeries(Row program, String file) throws IOException {
    Path source = Row.ROOT.resolve("benchmarks/stan/" + program.name() + ".stan");
    Files.copy(source, program.source(), REPLACE_EXISTING);
    double[] y = data.read(file).vector("y");
    if (program.name().equals("cev")) {
      // Stan's random start never has all its rates positive.
      Files.writeString(
          program.start(),
          """
          {"x": %s, "alpha": 0.01, "beta": 0.17, "log_var_x": -1.8, "gamma": 1.18, "log_var_y": -15}
          """
              .formatted(Arrays.toString(y)));
    }
    Files.writeString(
        program.data(), "{\"n\": %d, \"y\": %s}".formatted(y.length, Arrays.toString(y)));
  }

  private static Path needed(@Nullable Path folder, String option, Row program) {
    if (folder == null) {
      throw new IllegalArgumentException("the row " + program.name() + " needs " + option);
    }
    return folder;
  }
}
