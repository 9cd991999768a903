package example;

import static dev.curvet.model.Distributions.normal;

import dev.curvet.draws.Summary;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Sampler;
import dev.curvet.sparse.Analysis;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.ModifiedLdl;
import dev.curvet.sparse.Ordering;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/** Samples and factors problems with known answers, and prints how it was run. */
public final class Main {
  private static final int GROUPS = 64;
  private static final int SIDE = 12;

  private Main() {}

  public static void main(String[] args) {
    sampleHierarchy();
    System.out.println("library: " + library(factorGrid()));
    Module core = Sampler.class.getModule();
    System.out.println("path: " + (core.isNamed() ? "module" : "class"));
    if (core.isNamed()) {
      List<String> exported =
          core.getPackages().stream()
              .filter(core::isExported)
              .map(name -> name.replace("dev.curvet.", ""))
              .sorted()
              .toList();
      if (!exported.equals(List.of("draws", "loo", "model", "sampling", "sparse", "target"))) {
        throw new AssertionError("core exports " + exported);
      }
    }
  }

  /** Given mu, each y is N(mu, 2), so the posterior of mu is Gaussian. */
  private static void sampleHierarchy() {
    double[] y = IntStream.range(0, GROUPS).mapToDouble(j -> 1 + Math.sin(j)).toArray();
    Model model =
        Model.define(
            m -> {
              Reals x = m.latent("x", GROUPS);
              Real mu = m.parameter("mu");
              m.add(mu, normal(0, 1));
              m.add(x, normal(mu, 1));
              m.observe("y", y, j -> normal(x.get(j), 1));
            });
    Fit fit = Sampler.of(model).chains(2).seed(1).run();
    Summary.Row mu = fit.summary().get("mu");
    double precision = 1 + GROUPS / 2.0;
    double sd = 1 / Math.sqrt(precision);
    expect("the mean of mu", mu.mean(), Arrays.stream(y).sum() / 2 / precision, 0.2 * sd);
    expect("the sd of mu", mu.sd(), sd, 0.15 * sd);
  }

  /** A cube's Laplacian has known eigenvalues, and fill enough for the block kernels. */
  private static Analysis factorGrid() {
    int size = SIDE * SIDE * SIDE;
    var entries = new DMatrixSparseTriplet(size, size, 7 * size);
    double logDeterminant = 0;
    for (int k = 0; k < size; k++) {
      entries.addItem(k, k, 6);
      double eigenvalue = 0;
      for (int stride = 1; stride < size; stride *= SIDE) {
        int position = k / stride % SIDE;
        if (position > 0) {
          entries.addItem(k, k - stride, -1);
          entries.addItem(k - stride, k, -1);
        }
        eigenvalue += 2 - 2 * Math.cos(Math.PI * (position + 1) / (SIDE + 1));
      }
      logDeterminant += Math.log(eigenvalue);
    }
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    Analysis analysis = Analysis.of(matrix, size);
    ModifiedLdl ldl = analysis.newFactor();
    ldl.factor(matrix);
    expect("the log determinant", ldl.logDeterminant(), logDeterminant, 1e-8);
    return analysis;
  }

  /** Of the native libraries, only the bundled one has nested dissection. */
  private static String library(Analysis analysis) {
    if (analysis.backend() == Backend.JAVA) {
      return "java";
    }
    try {
      Analysis.builder(analysis.pattern()).ordering(Ordering.NESTED_DISSECTION).build();
      return "bundled";
    } catch (IllegalArgumentException e) {
      return "system";
    }
  }

  private static void expect(String what, double actual, double expected, double tolerance) {
    if (!(Math.abs(actual - expected) <= tolerance)) {
      throw new AssertionError(what + " is " + actual + ", not " + expected);
    }
  }
}
