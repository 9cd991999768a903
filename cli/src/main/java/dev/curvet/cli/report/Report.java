package dev.curvet.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import dev.curvet.draws.Summary.Row;
import dev.curvet.draws.internal.Parallel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The page on one run. It has no script and refers to nothing outside itself. */
public final class Report {
  /** How every report begins. */
  public static final String START = "<!DOCTYPE html>\n<!-- A Curvet report -->\n";

  private final Draws draws;
  private final Variables variables;
  private final Variables sampled;
  private final Excerpt excerpt;
  private final List<Replicates> replicates;
  private final Summary summary;

  /** Reads the draws once, for the summary and the charts alike. */
  public Report(Draws draws, Observed observed) {
    this.draws = draws;
    variables = new Variables(draws.variables());
    // Replicates are mostly fresh noise, so they show nothing of how the chains mix.
    sampled =
        new Variables(
            draws.variables().stream()
                .filter(name -> !observed.byColumn().containsKey(name))
                .toList());
    var charted = new ArrayList<>(sampled.charted());
    if (draws.columns().contains("lp__")) {
      charted.add("lp__");
    }
    excerpt = new Excerpt(draws, charted);
    replicates = Replicates.of(draws, observed);
    summary =
        Summary.of(
            draws,
            (chain, draw, row) -> {
              excerpt.accept(chain, draw, row);
              replicates.forEach(array -> array.accept(chain, draw, row));
            });
  }

  /** Returns the summary that the page shows. */
  public Summary summary() {
    return summary;
  }

  /**
   * Writes the page.
   *
   * @param remarks sentences on how the run was made
   */
  public void write(Path file, List<String> remarks, @Nullable Sparsity sparsity)
      throws IOException {
    String model = Text.escape(setting("model").orElse("Draws"));
    List<Series> series = excerpt.series();
    String[] charts = new String[2];
    Parallel.forEach(2, 2, (_, k) -> charts[k] = k == 0 ? paths() + mixing(series) : pairs(series));
    replace(
        file,
        START
            + """
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" \
            content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,"><title>%s · Curvet</title><style>
            %s</style></head><body><main>
            <header><h1>%s</h1><p>%s</p></header>
            """
                .formatted(model, styleSheet(), model, subtitle())
            + verdict()
            + Html.section(
                "Summary",
                "MCSE is the error of the mean, and ESS the effective number of draws.",
                Tables.summary(summary, variables, draws.chainCount()))
            + replicates()
            + charts[0]
            + charts[1]
            + Html.section(
                "Chains",
                "Means over each chain's draws.",
                Tables.chains(draws, summary, excerpt, chainIds()) + Html.list("notes", remarks))
            + (sparsity == null ? "" : sparsity.section())
            + "</main></body></html>\n");
  }

  /** Replaces a file whole or not at all. */
  static void replace(Path file, String text) throws IOException {
    Path partial =
        file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
    try {
      Files.write(partial, text.getBytes(UTF_8));
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static String styleSheet() throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private Optional<String> setting(String key) {
    return Optional.ofNullable(draws.settings(0).get(key));
  }

  private List<String> chainIds() {
    List<String> ids = chains().mapToObj(c -> draws.settings(c).getOrDefault("id", "")).toList();
    boolean usable = !ids.contains("") && ids.stream().distinct().count() == ids.size();
    return chains().mapToObj(c -> "chain " + (usable ? ids.get(c) : c + 1)).toList();
  }

  private IntStream chains() {
    return IntStream.range(0, draws.chainCount());
  }

  private String subtitle() {
    var parts = new ArrayList<String>();
    parts.add(Text.count(draws.variables().size(), "variable"));
    parts.add(Text.count(draws.chainCount(), "chain"));
    parts.add(Text.count(chains().mapToLong(draws::drawCount).sum(), "draw"));
    setting("seed").ifPresent(seed -> parts.add("seed " + Text.escape(seed)));
    return String.join(" · ", parts);
  }

  private Optional<Row> worstRhat() {
    return summary.rows().stream()
        .filter(row -> !Double.isNaN(row.rhat()))
        .max(Comparator.comparingDouble(Row::rhat));
  }

  private String verdict() {
    var figures = new StringBuilder();
    worstRhat()
        .ifPresent(row -> figures.append(figure("Largest R-hat", Text.fixed(row.rhat(), 3), row)));
    summary.rows().stream()
        .filter(row -> !Double.isNaN(Tables.leastEss(row)))
        .min(Comparator.comparingDouble(Tables::leastEss))
        .ifPresent(
            row -> figures.append(figure("Smallest ESS", Text.whole(Tables.leastEss(row)), row)));
    if (draws.columns().contains("divergent__")) {
      figures.append(Html.fact("Divergences", Text.count(summary.divergences())));
    }
    return "<section class=\"verdict%s\"><h2>%s</h2>%s<dl>%s</dl></section>\n"
        .formatted(
            summary.isDoubtful() ? " doubtful" : "",
            Text.escape(summary.verdict()),
            Html.list("warnings", summary.warnings()) + Html.list("notes", summary.notes()),
            figures);
  }

  private static String figure(String label, String value, Row row) {
    return Html.fact(label, value + " " + Html.name(row.name(), row.label()));
  }

  private String replicates() {
    return Html.section(
        "Replicates and data",
        "Data that the fitted model simulates should look like those observed. Beside each"
            + " statistic is the share of replicates that go as far as the data.<br>"
            + Html.key("ck", "data")
            + Html.key("c4", "replicates"),
        replicates.stream().map(array -> array.figures(summary)).collect(Collectors.joining()));
  }

  private String paths() {
    var body = new StringBuilder();
    for (Variables.Group group : variables.paths()) {
      body.append(Paths.figure(group.name(), group.columns().stream().map(summary::get).toList()));
    }
    return Html.section(
        "Latents and other vectors", "Each element's median and 90% credible interval.", body);
  }

  private String mixing(List<Series> charted) {
    var series = new ArrayList<>(charted);
    // The variable that mixes worst is the one to look at, but is known only after the first pass.
    worstRhat()
        .filter(row -> row.rhat() > Tables.MAX_RHAT)
        .filter(row -> charted.stream().noneMatch(s -> s.name().equals(row.name())))
        .ifPresent(
            row -> {
              Draws column = draws.select(List.of(row.name()));
              var worst = new Excerpt(column, List.of(row.name()));
              column.forEachRow(worst::accept);
              series.addAll(worst.series());
            });
    if (series.isEmpty()) {
      return "";
    }
    var body = new StringBuilder("<div class=\"scroll\"><div class=\"variable heads\">");
    for (String head : List.of("Histogram", "Trace", "Ranks by chain", "Autocorrelation")) {
      body.append("<span>").append(head).append("</span>");
    }
    body.append("</div>\n");
    for (Series one : series) {
      body.append("<div class=\"variable\">").append("<div>");
      body.append(Html.name(one.name(), summary.get(one.name()).label())).append("</div>");
      body.append(Plots.histogram(one)).append(Plots.trace(one));
      body.append(Plots.ranks(one)).append(Plots.autocorrelation(one)).append("</div>\n");
    }
    var guide =
        new StringBuilder(
            "Chains that agree have overlapping traces and flat histograms of ranks.");
    int stride = series.getFirst().stride();
    guide.append(stride > 1 ? " One draw in " + Text.count(stride) + " is shown.<br>" : "<br>");
    List<String> ids = chainIds();
    chains().limit(Plots.COLOURS).forEach(c -> guide.append(Html.key(Plots.colour(c), ids.get(c))));
    guide.append(summary.divergences() > 0 ? Html.key("cd", "divergence") : "");
    return Html.section("Mixing", guide.toString(), body.append("</div>"));
  }

  private String pairs(List<Series> charted) {
    List<String> names = sampled.paired();
    List<Series> series =
        charted.stream().filter(s -> names.contains(s.name())).map(Series::loggedIfSkewed).toList();
    var tiles = new StringBuilder();
    for (int up = 1; up < series.size(); up++) {
      for (int across = 0; across < up; across++) {
        Series x = series.get(across);
        Series y = series.get(up);
        tiles.append(
            Html.figure(
                Html.name(y.name()) + " <span>against</span> " + Html.name(x.name()),
                Plots.pair(x, y)));
      }
    }
    return Html.section(
        "Pairs",
        summary.divergences() > 0
            ? "Red marks divergent draws. Where they gather, the sampler could not follow the"
                + " posterior."
            : "Draws of all chains. None is marked as divergent.",
        tiles.isEmpty() ? "" : "<div class=\"tiles\">" + tiles + "</div>");
  }
}
