package dev.curvet.cli.cmdstan;

import dev.curvet.cli.data.DataFiles;
import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import dev.curvet.draws.internal.Parallel;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.sampling.ChainReport;
import dev.curvet.sampling.Sampler;
import dev.curvet.stan.target.Instance;
import dev.curvet.target.Target;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The method {@code sample}: an ordinary run in a folder beside the output, whose chain files then
 * go to the client. A chain's draws follow from the seed and its id, whichever process runs it.
 */
final class PosteriorRun {
  private final Instance instance;
  private final Target target;
  private final ClientConsole console;
  private final List<RunArguments> chains;
  private final ChainReport[] reports;

  PosteriorRun(Instance instance, RunArguments arguments, ClientConsole console) {
    this.instance = instance;
    target = instance.target();
    this.console = console;
    chains = arguments.chains();
    reports = new ChainReport[chains.size()];
  }

  void run() {
    RunArguments first = chains.getFirst();
    if (first.isOn("save_warmup")) {
      console.warn("it keeps no warm-up draws, so the rows of save_warmup are all NaN.");
    }
    int threads = first.threads();
    // A run's chains start at 1 and share their start values. Any others run apart.
    if (first.id() == 1 && chains.stream().allMatch(chain -> chain.init().equals(first.init()))) {
      sample(0, sampler(first).chains(chains.size()).threads(threads));
    } else {
      Parallel.forEach(
          chains.size(),
          threads,
          (_, i) -> sample(i, sampler(chains.get(i)).chainId(chains.get(i).id())));
    }
    for (ChainReport report : reports) {
      String method = report.method().name().toLowerCase(Locale.ROOT);
      console.notice(report.id(), "method " + method + ": " + report.reason() + ".");
    }
    if (first.rows("num_samples") > 0) {
      console.findings(Summary.of(Draws.read(chains.stream().map(RunArguments::output).toList())));
    }
    for (ChainReport report : reports) {
      console.finish(
          report.id(), ClientConsole.elapsed(report.warmupTime(), report.samplingTime()));
    }
  }

  private Sampler sampler(RunArguments chain) {
    Sampler sampler =
        Sampler.of(target)
            .name(chain.model())
            .seed(chain.seed())
            .draws(Math.max(1, chain.rows("num_samples")))
            .thin(chain.count("thin", 1))
            .significantDigits(chain.digits())
            .listener(console)
            .logWarnings(false);
    chain.init().ifPresent(file -> sampler.init(instance.start(DataFiles.read(file))));
    return sampler;
  }

  /** Runs the chains from this place in the list on. */
  private void sample(int from, Sampler sampler) {
    try {
      Path beside = chains.get(from).output().toAbsolutePath().resolveSibling("");
      Path folder = Files.createTempDirectory(beside, "curvet-");
      try {
        List<ChainReport> finished = sampler.output(folder).run().chains();
        List<Path> files = StanCsv.chainFiles(folder);
        for (int i = 0; i < finished.size(); i++) {
          reports[from + i] = finished.get(i);
          try (var file = new ClientFile(chains.get(from + i))) {
            file.copy(files.get(i));
          }
        }
      } finally {
        try (Stream<Path> all = Files.walk(folder)) {
          for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(path);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
