package dev.curvet.examples;

import dev.curvet.examples.posteriordb.ArK;
import dev.curvet.examples.posteriordb.Diamonds;
import dev.curvet.examples.posteriordb.GaussianMixture;
import dev.curvet.examples.posteriordb.GaussianProcess;
import dev.curvet.examples.posteriordb.KidIq;
import dev.curvet.examples.posteriordb.LinearRegression;
import dev.curvet.model.Data;
import dev.curvet.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The bundled models, by name. */
public final class Examples {
  /** The alias is the posterior's name in posteriordb, where it has one. */
  private record Example(String name, String alias, Function<Data, Model> model) {
    Example(String name, Function<Data, Model> model) {
      this(name, name, model);
    }
  }

  private static final List<Example> ALL =
      List.of(
          new Example("funnel2", Funnel2::model),
          new Example("twisted-ar1", TwistedAr1::model),
          new Example("funnel-ar1", FunnelAr1::model),
          new Example("cev", Cev::model),
          new Example("sv", StochasticVolatility::model),
          new Example(
              "eight-schools", "eight_schools-eight_schools_noncentered", EightSchools::model),
          new Example("garch", "garch-garch11", Garch::model),
          new Example("radon", "radon_mn-radon_hierarchical_intercept_centered", Radon::model),
          new Example("bym2", "traffic_accident_nyc-bym2_offset_only", Bym2::model),
          new Example("ark", "arK-arK", ArK::model),
          new Example("diamonds", "diamonds-diamonds", Diamonds::model),
          new Example("gp-regr", "gp_pois_regr-gp_regr", GaussianProcess::model),
          new Example("kidiq", "kidiq-kidscore_momiq", KidIq::model),
          new Example("gauss-mix", "low_dim_gauss_mix-low_dim_gauss_mix", GaussianMixture::model),
          new Example("blr", "sblrc-blr", LinearRegression::model));

  private Examples() {}

  /** Returns the names of the bundled models. */
  public static List<String> names() {
    return ALL.stream().map(Example::name).toList();
  }

  /** Returns the model of this name, or of this posterior of posteriordb. */
  public static Optional<Function<Data, Model>> find(String name) {
    return ALL.stream()
        .filter(example -> example.name.equals(name) || example.alias.equals(name))
        .findFirst()
        .map(Example::model);
  }

  /**
   * Builds the model of this name.
   *
   * @throws IllegalArgumentException if there is none, or the data do not suit it
   */
  public static Model model(String name, Data data) {
    return find(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no model " + name + "; try " + String.join(", ", names())))
        .apply(data);
  }
}
