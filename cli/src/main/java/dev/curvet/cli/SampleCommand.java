package dev.curvet.cli;

import dev.curvet.cli.data.DataFiles;
import dev.curvet.cli.loading.Recipe;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.sampling.Sampler;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Starts a run. */
@Command(
    name = "sample",
    description = "Draw from a model's posterior, and write a summary and a report.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  curvet sample eight-schools",
      "  curvet sample funnel-ar1 --set d=1000 --keep theta --draws 10000",
      "  curvet sample cev --data rates.csv --column y=Rate --output rates",
      "  curvet sample model.stan --data data.json",
      "  curvet sample MyModel.java --data data.json --seed 1",
      "",
      "Ctrl-C stops a run and keeps it. `curvet resume` goes on from there."
    })
final class SampleCommand implements Callable<Integer> {
  private static final int DEFAULT_CHAINS = 4;
  private static final double USUAL_CELL_BYTES = 10;

  @Spec private CommandSpec spec;
  @Mixin private ModelOptions model;
  @Mixin private LatentOption latent;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where the run goes. Default: a new folder out/MODEL-N.")
  private @Nullable Path output;

  @Option(names = "--overwrite", description = "Delete an earlier run in DIR.")
  private boolean overwrite;

  @Option(names = "--chains", paramLabel = "N", description = "Default: 4.")
  private @Nullable Integer chains;

  @Option(names = "--draws", paramLabel = "N", description = "Kept by each chain. Default: 1000.")
  private int draws = 1000;

  @Option(names = "--thin", paramLabel = "N", description = "Keep one transition in N.")
  private int thin = 1;

  @Option(
      names = "--keep",
      paramLabel = "NAME",
      split = ",",
      description = "Write only these variables, such as sigma,x.1 or x.")
  private List<String> keep = new ArrayList<>();

  @Option(names = "--predict", description = "Add a replicate of each observation to the draws.")
  private boolean predict;

  @Option(names = "--seed", paramLabel = "N", description = "Default: chosen at random, and shown.")
  private @Nullable Long seed;

  @Option(names = "--init", paramLabel = "FILE", description = "Start values, as JSON.")
  private @Nullable Path init;

  @Option(
      names = "--chain-id",
      paramLabel = "N",
      description = "Run only chain N of the run with this --seed.")
  private @Nullable Integer chainId;

  @Option(
      names = "--digits",
      paramLabel = "N",
      description = "Significant digits in the files, 6 to 17. Default: 9.")
  private @Nullable Integer digits;

  @Mixin private Job job;

  @ArgGroup(validate = false, heading = "%nTuning. Whatever is not given is tuned in warm-up:%n")
  private TuningOptions tuning = new TuningOptions();

  @Override
  public Integer call() throws IOException {
    if (overwrite && output == null) {
      throw new IllegalArgumentException("--overwrite needs the folder: add --output DIR.");
    }
    long runSeed = seed != null ? seed : ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
    Recipe recipe = model.recipe(runSeed);
    Recipe.Built built = recipe.build();
    Target target = built.target();
    Sampler sampler = sampler(target).seed(runSeed).name(recipe.name());
    try (var folder =
        output == null ? OutputFolder.fresh(recipe.name()) : OutputFolder.at(output)) {
      sampler.output(folder.path()).overwrite(overwrite).notes(recipe.notes(folder.path()));
      int count = chainId != null ? 1 : chains != null ? chains : DEFAULT_CHAINS;
      OutputFolder.requireRoom(
          folder.path(), draws, USUAL_CELL_BYTES * draws * count * columnsKept(target));
      return job.run(spec.commandLine(), sampler, built, folder.path(), count);
    } catch (IllegalArgumentException e) {
      // The library knows nothing of flags.
      if (e.getCause() instanceof DirectoryNotEmptyException) {
        throw new IllegalArgumentException(e.getMessage() + " with --overwrite", e);
      }
      throw e;
    }
  }

  private int columnsKept(Target target) {
    return StanCsv.SAMPLER_COLUMNS.size()
        + (int)
            target.columns().stream()
                .filter(
                    name ->
                        keep.isEmpty()
                            || keep.contains(name)
                            || keep.contains(StanCsv.baseName(name)))
                .count();
  }

  private Sampler sampler(Target target) {
    Sampler sampler = Sampler.of(target).draws(draws).thin(thin).keep(keep).predict(predict);
    sampler.chains(chains != null ? chains : DEFAULT_CHAINS);
    tuning.apply(sampler);
    latent.names().ifPresent(sampler::latents);
    if (chainId != null) {
      if (seed == null) {
        throw new IllegalArgumentException(
            "--chain-id needs --seed, and the same one for every chain of the run.");
      }
      if (chains != null && chainId > chains) {
        throw new IllegalArgumentException(
            "--chain-id " + chainId + " is not among the run's " + chains + " chains.");
      }
      sampler.chainId(chainId);
    }
    if (digits != null) {
      sampler.significantDigits(digits);
    }
    if (init != null) {
      sampler.init(DataFiles.readStart(init, target.columns()));
    }
    return sampler;
  }
}
