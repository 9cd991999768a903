package dev.curvet.sampling;

import dev.curvet.draws.Finding;
import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.Finding.Severity;
import dev.curvet.draws.internal.Decimal;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.dynamics.Nuts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a chain's Stan CSV file says before and after its rows. */
final class Comments {
  private Comments() {}

  /**
   * Returns what is known at the first draw. It depends on neither the clock nor the run's size.
   */
  static Map<String, String> before(Options options, ChainReport chain, Columns columns) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("model", StanCsv.commentText(options.name));
    // rstan refuses chains that differ here, as those with an automatic warm-up may.
    settings.put("num_warmup", Integer.toString(Math.max(options.warmup, 0)));
    settings.put("save_warmup", "0");
    settings.put("thin", Integer.toString(options.thin));
    settings.put("algorithm", "hmc");
    settings.put("engine", chain.method() == Method.NUTS ? "nuts" : "static");
    settings.put("max_depth", Integer.toString(Nuts.MAX_DEPTH));
    settings.put("metric", chain.metric());
    settings.put("id", Integer.toString(chain.id()));
    settings.put("seed", Long.toString(options.seed));
    settings.put(StanCsv.DIGITS, Integer.toString(options.digits));
    settings.put("curvet_method", Options.word(chain.method()));
    settings.put("curvet_reason", StanCsv.commentText(chain.reason()));
    settings.put("curvet_flags", chain.flags());
    settings.put("curvet_warmup", Long.toString(chain.warmupIterations()));
    settings.putAll(columns.comments());
    // A doubt must outlive a process that is killed before it writes the trailer.
    put(
        settings,
        StanCsv.FINDING + "warmup_",
        chain.findings().stream().filter(f -> f.severity() != Severity.NOTE).toList());
    return settings;
  }

  /** Returns what the summary should know beyond the rows. */
  static Map<String, String> after(Options options, ChainReport chain, int rows) {
    Map<String, String> settings = new LinkedHashMap<>();
    chain
        .rejections()
        .forEach((cause, n) -> settings.put(StanCsv.REJECTED + Options.word(cause), n.toString()));
    List<Finding> findings = new ArrayList<>(chain.findings());
    if (options.method != Method.AUTO) {
      findings.add(Finding.of(Kind.METHOD_FIXED).withDetail(Options.word(options.method)));
    }
    if (rows < options.draws) {
      findings.add(Finding.of(Kind.UNFINISHED).withNumbers(rows, options.draws));
    }
    put(settings, StanCsv.FINDING, findings);
    return settings;
  }

  static String header(Options options, ChainReport chain, Columns columns) {
    Map<String, String> settings = before(options, chain, columns);
    // cmdstanpy refuses a run with no warm-up, and any metric but a Euclidean one with its values.
    if (options.warmup <= 0) {
      standIn(settings, "num_warmup", "1");
    }
    standIn(settings, "metric", "diag_e");
    return lines(settings)
        + columns.names().stream().map(StanCsv::cell).collect(Collectors.joining(","))
        + "\n# Adaptation terminated\n# Step size = "
        + Decimal.format(chain.stepSize(), options.digits)
        + "\n# Diagonal elements of inverse mass matrix:\n# 1\n";
  }

  private static void standIn(Map<String, String> settings, String key, String value) {
    settings.put(StanCsv.TRUE_VALUE + key, String.valueOf(settings.put(key, value)));
  }

  static String trailer(Options options, ChainReport chain, int rows) {
    return lines(after(options, chain, rows))
        + "# \n#  Elapsed Time: "
        + seconds(chain.warmupTime())
        + " seconds (Warm-up)\n#                "
        + seconds(chain.samplingTime())
        + " seconds (Sampling)\n#                "
        + seconds(chain.warmupTime().plus(chain.samplingTime()))
        + " seconds (Total)\n";
  }

  /** Returns seconds to the millisecond. rstan misreads an exponent. */
  static String seconds(Duration time) {
    return time.toSeconds() + "." + Integer.toString(1000 + time.toMillisPart()).substring(1);
  }

  private static void put(Map<String, String> settings, String prefix, List<Finding> findings) {
    for (int i = 0; i < findings.size(); i++) {
      settings.put(prefix + (i + 1), findings.get(i).withChains(List.of()).toString());
    }
  }

  private static String lines(Map<String, String> settings) {
    var text = new StringBuilder();
    settings.forEach((key, value) -> text.append("# " + key + " = " + value + "\n"));
    return text.toString();
  }
}
