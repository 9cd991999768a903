package dev.curvet.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.curvet.sparse.Analysis;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.MatrixMarket;
import dev.curvet.sparse.ModifiedLdl;
import dev.curvet.sparse.Ordering;
import dev.curvet.sparse.PivotException;
import dev.curvet.sparse.SymmetricMatrix;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Factors a Matrix Market file and prints the result as one JSON object. */
@Command(
    name = "factor",
    description = "Factor a sparse symmetric matrix and print a JSON report.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  curvet factor precision.mtx",
      "  curvet factor hessian.mtx.gz --trusted 0 --u 0.5"
    })
final class FactorCommand implements Callable<Integer> {
  /** A shift this many times the largest entry has erased the digits of the matrix. */
  private static final double DOUBTFUL_GROWTH = 1e15;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A Matrix Market file, plain or gzip.")
  private Path file = Path.of("");

  @Option(
      names = "--trusted",
      paramLabel = "K|all",
      description = "The first K variables form a positive definite block (default: all).")
  private String trusted = "all";

  @Option(
      names = "--u",
      paramLabel = "U",
      description = "The least value of each other pivot (default: 1).")
  private double u = 1;

  @Option(
      names = "--ordering",
      paramLabel = "auto|amd|nested|natural",
      description = "The elimination order (default: auto, the cheapest).")
  private String ordering = "auto";

  @Option(
      names = "--backend",
      paramLabel = "auto|native|java",
      description = "The code that does the symbolic analysis (default: auto).")
  private String backend = "auto";

  @Override
  public Integer call() throws IOException {
    if (!(u > 0 && Double.isFinite(u))) {
      throw new IllegalArgumentException("--u must be positive and finite, not " + u);
    }
    Ordering chosenOrdering = choose("--ordering", ordering, Ordering.values());
    Backend chosenBackend = choose("--backend", backend, Backend.values());
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + " is not a file that can be read");
    }
    SymmetricMatrix matrix = MatrixMarket.read(file);
    Analysis analysis =
        Analysis.builder(matrix.pattern())
            .trusted(trustedCount(matrix.pattern().size()))
            .ordering(chosenOrdering)
            .backend(chosenBackend)
            .build();
    ModifiedLdl ldl = analysis.newFactor();
    double[] values = matrix.values();
    try {
      ldl.factor(values, u);
    } catch (PivotException e) {
      throw explained(e);
    }
    double largestShift = Arrays.stream(ldl.shift()).max().orElse(0);
    double largestEntry = Arrays.stream(values).map(Math::abs).reduce(u, Math::max);
    if (largestShift > DOUBTFUL_GROWTH * largestEntry) {
      spec.commandLine()
          .getErr()
          .printf(
              Locale.ROOT,
              "Warning: the diagonal shift reaches %.3g, which swamps the matrix; raise --u.%n",
              largestShift);
    }
    spec.commandLine().getOut().println(report(analysis, ldl.logDeterminant(), largestShift));
    return 0;
  }

  private int trustedCount(int size) {
    if (trusted.equalsIgnoreCase("all")) {
      return size;
    }
    if (!trusted.matches("[0-9]{1,10}") || Long.parseLong(trusted) > size) {
      throw new IllegalArgumentException(
          "--trusted must be all or a number from 0 to " + size + ", not " + trusted);
    }
    return Integer.parseInt(trusted);
  }

  private IllegalArgumentException explained(PivotException e) {
    String pivot = "the pivot of row " + (e.variable() + 1);
    String problem =
        e.isTrusted()
            ? "the trusted block is not positive definite: "
                + pivot
                + " is "
                + e.pivot()
                + "; lower --trusted (0 suits any matrix)"
            : "the factor overflowed at " + pivot + "; raise --u";
    return new IllegalArgumentException(file + ": " + problem, e);
  }

  private static String report(Analysis analysis, double logDeterminant, double largestShift)
      throws IOException {
    var text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("n", analysis.pattern().size());
      json.writeNumberField("nnz_a", analysis.pattern().entryCount());
      json.writeNumberField("nnz_l", analysis.factorEntries());
      json.writeNumberField("flops", analysis.flops());
      json.writeNumberField("trusted", analysis.trusted());
      json.writeNumberField("log_det", logDeterminant);
      json.writeNumberField("max_shift", largestShift);
      json.writeStringField("ordering", word(analysis.ordering()));
      json.writeStringField("method", analysis.method());
      json.writeStringField("backend", word(analysis.backend()));
      json.writeEndObject();
    }
    return text.toString();
  }

  private static <T extends Enum<T>> T choose(String flag, String given, T[] choices) {
    for (T choice : choices) {
      if (word(choice).equalsIgnoreCase(given)) {
        return choice;
      }
    }
    String words = String.join(", ", Arrays.stream(choices).map(FactorCommand::word).toList());
    throw new IllegalArgumentException(flag + " must be one of " + words + ", not " + given);
  }

  private static String word(Enum<?> choice) {
    return choice == Ordering.NESTED_DISSECTION ? "nested" : choice.name().toLowerCase(Locale.ROOT);
  }
}
