package dev.curvet.sampling;

import dev.curvet.sparse.Backend;
import dev.curvet.storage.CheckpointFiles;
import dev.curvet.storage.StoredSplit;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.SplitTarget;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sets up and runs chains. {@code Sampler.of(model).run()} needs nothing else.
 *
 * <p>A tuning setting fixes that value, and whatever is not given is tuned. Each setter changes and
 * returns this sampler, and throws {@link IllegalArgumentException} for a value out of range. The
 * draws depend on the seed and the chain's id, and never on the number of threads.
 */
public final class Sampler {
  private static final int MAX_CHAINS = 10_000;
  private static final int MAX_COUNT = 999_999_999;

  private final Target target;
  private final Options options;
  private final @Nullable Path resumed;
  private @Nullable Path output;
  private boolean overwrite;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Listener listener = _ -> {};
  private BooleanSupplier cancelled = () -> false;
  private boolean logWarnings = true;

  private Sampler(Target target, Options options, @Nullable Path resumed) {
    this.target = Objects.requireNonNull(target);
    this.options = options;
    this.resumed = resumed;
  }

  /** Starts the setup of a new run. */
  public static Sampler of(Target target) {
    return new Sampler(target, new Options(), null);
  }

  /**
   * Starts the setup of a run that continues the one in {@code folder}, with its settings. Set
   * {@link #draws} to extend it. A change to a setting that affects the draws is refused.
   *
   * @throws IllegalArgumentException if the folder holds no checkpoint that can be read
   */
  public static Sampler resume(Target target, Path folder) {
    return new Sampler(target, SavedRun.read(folder).options(), folder);
  }

  /** Sets the method. The default is {@link Method#AUTO}. */
  public Sampler method(Method method) {
    options.method = Objects.requireNonNull(method);
    return this;
  }

  /**
   * Names the latents, in place of those that Curvet finds: variables such as {@code x}, or single
   * coordinates such as {@code x.3}. With no name there are none. The posterior stays the same.
   */
  public Sampler latents(Collection<String> names) {
    options.latents = List.copyOf(names);
    return this;
  }

  /** Sets the form of the mass matrix. The default is {@link MassMatrix#AUTO}. */
  public Sampler mass(MassMatrix mass) {
    options.mass = Objects.requireNonNull(mass);
    return this;
  }

  /** Runs the chains with ids 1 to {@code chains}. The default is 4. Undoes {@link #chainId}. */
  public Sampler chains(int chains) {
    options.chains = inRange("the number of chains", chains, 1, MAX_CHAINS);
    options.firstChain = 1;
    return this;
  }

  /** Runs one chain alone, with the draws that it has in a larger run with the same seed. */
  public Sampler chainId(int id) {
    options.firstChain = inRange("a chain id", id, 1, MAX_COUNT);
    options.chains = 1;
    return this;
  }

  /** Sets how many chains run at once. The default is the number of processors. */
  public Sampler threads(int threads) {
    this.threads = inRange("the number of threads", threads, 1, MAX_COUNT);
    return this;
  }

  /** Sets the number of warm-up iterations. By default each chain takes what it needs. */
  public Sampler warmup(int iterations) {
    options.warmup = inRange("the number of warm-up iterations", iterations, 0, MAX_COUNT);
    return this;
  }

  /** Sets how many draws each chain keeps in all, after thinning. The default is 1,000. */
  public Sampler draws(int draws) {
    options.draws = inRange("the number of draws", draws, 1, MAX_COUNT);
    return this;
  }

  /** Makes {@code thin} transitions for each draw that is kept. The default is 1. */
  public Sampler thin(int thin) {
    options.thin = inRange("thin", thin, 1, MAX_COUNT);
    return this;
  }

  /**
   * Adds a replicate of each observation to every draw, as {@code y_rep.3} for {@code y.3}. They
   * have a random stream of their own, so the chain stays the same.
   */
  public Sampler predict(boolean predict) {
    options.predict = predict;
    return this;
  }

  /** Keeps only these columns, where {@code x} stands for every {@code x.i}. None means all. */
  public Sampler keep(Collection<String> names) {
    options.keep = List.copyOf(names);
    return this;
  }

  /** As {@link #keep(Collection)}. */
  public Sampler keep(String... names) {
    return keep(List.of(names));
  }

  /** Sets the seed. By default one is picked at random, and {@link Fit#seed} reports it. */
  public Sampler seed(long seed) {
    options.seed = seed;
    return this;
  }

  /** Gives start values by column name. The sampler chooses the rest. */
  public Sampler init(Map<String, Double> values) {
    var sorted = new TreeMap<>(values);
    sorted.forEach((name, value) -> checkFinite("the start value of " + name, value));
    options.init = sorted;
    return this;
  }

  /** Sets which code orders the sparse factor. The default is {@link Backend#AUTO}. */
  public Sampler backend(Backend backend) {
    options.backend = Objects.requireNonNull(backend);
    return this;
  }

  /** Fixes the step size. */
  public Sampler stepSize(double stepSize) {
    if (!(stepSize > 0 && Double.isFinite(stepSize))) {
      throw new IllegalArgumentException(
          "the step size must be positive and finite, but is " + stepSize);
    }
    options.stepSize = stepSize;
    return this;
  }

  /** Fixes the range, ends included, from which each trajectory draws its number of steps. */
  public Sampler steps(int fewest, int most) {
    inRange("the fewest steps", fewest, 1, MAX_COUNT);
    options.maxSteps = inRange("the most steps", most, fewest, MAX_COUNT);
    options.minSteps = fewest;
    return this;
  }

  /** Fixes log u for the last variables, and trusts the pivots of all before them. */
  public Sampler logU(double... logU) {
    Arrays.stream(logU).forEach(value -> checkFinite("log u", value));
    options.logU = logU.clone();
    return this;
  }

  /** Checks every implicit step by reversing it, at twice the cost. The default spot-checks. */
  public Sampler checkEveryStep(boolean check) {
    options.checkEveryStep = check;
    return this;
  }

  /** Sets the significant digits in files, from 6 to 17. The default is 9; above 15 is exact. */
  public Sampler significantDigits(int digits) {
    options.digits = inRange("the number of significant digits", digits, 6, 17);
    return this;
  }

  /** Streams draws and checkpoints to a folder. Without one, draws are kept in memory. */
  public Sampler output(Path folder) {
    output = Objects.requireNonNull(folder);
    return this;
  }

  /** Allows an earlier run in the output folder to be deleted. The default refuses. */
  public Sampler overwrite(boolean overwrite) {
    this.overwrite = overwrite;
    return this;
  }

  /** Sets the model's name in the files. */
  public Sampler name(String name) {
    options.name = Objects.requireNonNull(name);
    return this;
  }

  /** Stores texts in every checkpoint, such as how to rebuild the model. See {@link Fit#notes}. */
  public Sampler notes(Map<String, String> notes) {
    options.notes = Map.copyOf(notes);
    return this;
  }

  /** Sets who is told of progress. */
  public Sampler listener(Listener listener) {
    this.listener = Objects.requireNonNull(listener);
    return this;
  }

  /**
   * Stops the run, with what has been drawn, once {@code condition} is true. Each chain asks before
   * each transition, from its own thread. Interrupting the caller of {@link #run} does the same.
   */
  public Sampler cancelWhen(BooleanSupplier condition) {
    cancelled = Objects.requireNonNull(condition);
    return this;
  }

  /**
   * Sets whether {@link #run} checks the draws and logs one line if they are doubtful, as it does
   * by default. In a large model that check covers the parameters and a spread of the latents. Turn
   * it off only if you show {@link Fit#warnings} yourself.
   */
  public Sampler logWarnings(boolean log) {
    logWarnings = log;
    return this;
  }

  /**
   * Runs the chains, and returns when all have finished or the run is cancelled.
   *
   * @throws IllegalArgumentException if the settings do not suit the model, the draws cannot fit
   *     the heap, the folder is taken, or a resumed model has changed
   * @throws java.io.UncheckedIOException if writing fails; the run can then be resumed
   */
  public Fit run() {
    Target sampled = options.narrowed ? Annex.narrow(target) : target;
    Optional<SplitTarget> stored =
        resumed == null
            ? Optional.empty()
            : StoredSplit.view(sampled, CheckpointFiles.read(resumed));
    SplitTarget view = stored.orElseGet(() -> options.view(sampled));
    var run = new Run(view, Options.from(options.toEntries()), threads, listener, cancelled);
    Fit fit;
    if (resumed == null) {
      fit = output == null ? run.inMemory() : run.into(output, overwrite);
    } else if (overwrite || (output != null && !output.equals(resumed))) {
      throw new IllegalArgumentException("a resumed run stays in " + resumed + " and keeps it");
    } else {
      fit = run.resume(resumed);
    }
    if (logWarnings) {
      fit.logDoubts();
    }
    return fit;
  }

  private static int inRange(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what
              + (value < least ? " must be at least " + least : " must be at most " + most)
              + ", but is "
              + value);
    }
    return value;
  }

  private static void checkFinite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(what + " must be finite, but is " + value);
    }
  }
}
