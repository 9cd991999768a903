package dev.curvet.sampling;

import dev.curvet.problem.Settings;
import dev.curvet.sparse.Backend;
import dev.curvet.storage.NamedValues;
import dev.curvet.target.Target;
import dev.curvet.target.internal.SplitTarget;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The settings that a checkpoint stores. A run works on its own copy. */
final class Options {
  // These decide the bytes of a chain's rows, and are fixed once a run has begun.
  Method method = Method.AUTO;
  MassMatrix mass = MassMatrix.AUTO;
  long seed = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
  int warmup = -1;
  double stepSize = Double.NaN;
  int minSteps;
  int maxSteps;
  double @Nullable [] logU;
  @Nullable List<String> latents;
  boolean checkEveryStep;
  Map<String, Double> init = Map.of();
  boolean predict;

  /** False only in a run stored by a release that sampled across the walls of priors. */
  boolean narrowed = true;

  int thin = 1;
  List<String> keep = List.of();
  int digits = 9;
  String name = "model";

  int firstChain = 1;
  int chains = 4;
  int draws = 1000;
  Backend backend = Backend.AUTO;
  Map<String, String> notes = Map.of();

  static Options from(NamedValues entries) {
    var options = new Options();
    options.method = constant(Method.class, entries.text("method"));
    options.mass = constant(MassMatrix.class, entries.text("mass"));
    options.seed = entries.count("seed");
    options.warmup = (int) entries.count("warmup");
    options.stepSize = Double.parseDouble(entries.text("step_size"));
    options.minSteps = (int) entries.count("min_steps");
    options.maxSteps = (int) entries.count("max_steps");
    options.logU = entries.numbers().get("log_u");
    options.latents = entries.texts().containsKey("latents") ? entries.list("latents") : null;
    options.checkEveryStep = Boolean.parseBoolean(entries.text("check_every_step"));
    options.init = new TreeMap<>();
    entries.section("init").texts().forEach((k, v) -> options.init.put(k, Double.valueOf(v)));
    options.predict = entries.texts().containsKey("predict");
    options.narrowed = entries.texts().containsKey("narrowed");
    options.thin = (int) entries.count("thin");
    options.keep = entries.list("keep");
    options.digits = (int) entries.count("digits");
    options.name = entries.text("name");
    options.firstChain = (int) entries.count("first_chain");
    options.chains = (int) entries.count("chains");
    options.draws = (int) entries.count("draws");
    options.backend = constant(Backend.class, entries.text("backend"));
    options.notes = entries.section("note").texts();
    return options;
  }

  NamedValues toEntries() {
    return fixedEntries()
        .put("first_chain", firstChain)
        .put("chains", chains)
        .put("draws", draws)
        .put("backend", word(backend))
        .putSection("note", NamedValues.of(notes, Map.of()));
  }

  /** Returns the name of a fixed setting in which the two differ. */
  Optional<String> conflictWith(Options other) {
    if (!Arrays.equals(logU, other.logU)) {
      return Optional.of("log_u");
    }
    Map<String, String> mine = fixedEntries().texts();
    Map<String, String> theirs = other.fixedEntries().texts();
    var names = new TreeSet<>(mine.keySet());
    names.addAll(theirs.keySet());
    return names.stream()
        .filter(key -> !Objects.equals(mine.get(key), theirs.get(key)))
        .findFirst();
  }

  IntStream chainIds() {
    return IntStream.range(0, chains).map(i -> firstChain + i);
  }

  /** Returns the view that a new run takes of a target. */
  SplitTarget view(Target target) {
    if (logU != null && latents != null) {
      throw new IllegalArgumentException(
          "log u trusts all variables but the model's last, so the latents cannot be named too");
    }
    if (latents != null) {
      return SplitTarget.withLatents(target, latents);
    }
    // The paper's K and u refer to the order that the model declares.
    boolean byHand = logU != null || (method == Method.MCRMHMC && target.latentCount() > 0);
    return byHand ? SplitTarget.declared(target) : SplitTarget.found(target);
  }

  /** Checks the settings against each other and the target, and returns them for a chain. */
  Settings forChains(Target target) {
    if (mass != MassMatrix.AUTO && method == Method.MCRMHMC) {
      throw new IllegalArgumentException("a mass matrix does not apply to mcrmhmc");
    }
    if (logU != null && logU.length > target.dimension()) {
      throw new IllegalArgumentException(
          "log u has " + logU.length + " values for " + target.dimension() + " variables");
    }
    if (logU != null && method != Method.AUTO && method != Method.MCRMHMC) {
      throw new IllegalArgumentException("log u applies to mcrmhmc, not to " + word(method));
    }
    if (maxSteps > 0 && method == Method.NUTS) {
      throw new IllegalArgumentException("nuts chooses its own number of steps: use hmc to fix it");
    }
    return new Settings(
        method,
        seed,
        warmup,
        stepSize,
        minSteps,
        maxSteps,
        logU,
        mass,
        checkEveryStep,
        init.isEmpty() ? null : target.start(init));
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static <E extends Enum<E>> E constant(Class<E> type, String word) {
    try {
      return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the checkpoint uses '" + word + "' from a later release; upgrade Curvet to open it", e);
    }
  }

  private NamedValues fixedEntries() {
    NamedValues entries =
        new NamedValues()
            .put("method", word(method))
            .put("mass", word(mass))
            .put("seed", seed)
            .put("warmup", warmup)
            .put("step_size", stepSize)
            .put("min_steps", minSteps)
            .put("max_steps", maxSteps)
            .put("check_every_step", checkEveryStep)
            .put("thin", thin)
            .putList("keep", keep)
            .put("digits", digits)
            .put("name", name);
    init.forEach((variable, value) -> entries.put("init." + variable, value));
    if (latents != null) {
      entries.put("latents", latents.size()).putList("latents", latents);
    }
    if (narrowed) {
      entries.put("narrowed", true);
    }
    if (predict) {
      entries.put("predict", true);
    }
    if (logU != null) {
      entries.numbers().put("log_u", logU);
    }
    return entries;
  }
}
