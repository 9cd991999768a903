package dev.curvet.compile.loops;

import dev.curvet.compile.bytecode.Banks;
import dev.curvet.compile.bytecode.Coverage;
import dev.curvet.compile.bytecode.Routine;
import dev.curvet.compile.bytecode.RoutineBuilder;
import dev.curvet.compile.bytecode.Twin;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.graph.Lazy;
import dev.curvet.compile.grouping.Group;
import dev.curvet.target.internal.Kernels.Call;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Groups over one vector of inputs. Each call is compiled when it is first run. */
public final class KernelSet {
  private final List<Group> groups;
  private final int size;
  private final int latentCount;
  private final Bank across;
  private final Supplier<HessianLayout> layout;
  private final Lazy<Fillers> fillers = new Lazy<>(Fillers::new);
  private final Map<Call, Lazy<Compiled>> calls = new EnumMap<>(Call.class);

  /**
   * @param size the length of the position
   * @param across holds u, where {@link Call#THIRD_ALONG} is the gradient of uᵀ A v
   * @param layout asked for only by calls that use the Hessian's entries
   */
  public KernelSet(
      List<Group> groups, int size, int latentCount, Bank across, Supplier<HessianLayout> layout) {
    this.groups = groups;
    this.size = size;
    this.latentCount = latentCount;
    this.across = across;
    this.layout = layout;
    for (Call call : Call.values()) {
      calls.put(call, new Lazy<>(() -> new Compiled(call)));
    }
  }

  public List<Group> groups() {
    return groups;
  }

  public double cost(Call call) {
    double total = 0;
    for (Group group : groups) {
      total += group.cost(call);
    }
    return total;
  }

  /** The routines that fill each group's cache. */
  private final class Fillers {
    final Routine[] routines = new Routine[groups.size()];
    final int[] lengths = new int[groups.size()];
    final boolean needed;

    Fillers() {
      for (int g = 0; g < routines.length; g++) {
        var derivation = new Derivation(groups.get(g));
        lengths[g] = derivation.cacheLength();
        routines[g] = derivation.cacheFiller();
      }
      needed = Arrays.stream(lengths).anyMatch(length -> length > 0);
    }
  }

  /** One call's routines, and the parts of its outputs that none of them overwrites. */
  private final class Compiled {
    final Routine[] routines = new Routine[groups.size()];
    final int[] resultGaps;
    final int[] valueGaps;

    Compiled(Call call) {
      var results = new Coverage();
      var values = new Coverage();
      RoutineBuilder.Claims claims =
          (output, lanes) ->
              output.bank() != Bank.TOTAL
                  && (output.bank() == Bank.RESULT ? results : values).claim(output.index(), lanes);
      int limit = call.isLatent() ? latentCount : size;
      for (int g = 0; g < routines.length; g++) {
        var derivation = new Derivation(groups.get(g));
        routines[g] =
            call.usesEntries()
                ? derivation.compile(call, layout.get(), limit, claims)
                : derivation.compile(call, across, claims);
      }
      var wanted = new BitSet();
      wanted.set(0, call == Call.HESSIAN ? 0 : call == Call.LATENT_NEWTON ? limit : size);
      resultGaps = results.gaps(wanted);
      boolean writesValues = call == Call.HESSIAN || call == Call.LATENT_NEWTON;
      valueGaps = values.gaps(writesValues ? layout.get().entriesBelow(limit) : new BitSet());
    }
  }

  /** The costly values at one position. */
  private final class Cache {
    final double[] position;
    final double[][] columns = new double[groups.size()][];
    boolean filled;

    Cache(Fillers fill) {
      position = new double[fill.needed ? size : 0];
      Arrays.setAll(columns, g -> new double[fill.lengths[g]]);
    }

    boolean holds(double[] x) {
      return filled && Arrays.equals(position, 0, position.length, x, 0, position.length);
    }
  }

  /** Runs the kernels on one thread. The caller puts the arguments in {@link #frame}. */
  public final class Runner {
    public final Banks frame;
    private final Fillers fill = fillers.get();

    // Two, because the transport map goes back and forth between the mode and the draw.
    private Cache latest = new Cache(fill);
    private Cache earlier = new Cache(fill);

    public Runner(Twin twin) {
      frame = new Banks(twin);
    }

    /** Overwrites the call's outputs, and returns the log density if the call computes it. */
    public double run(Call call, double[] x) {
      Compiled compiled = Objects.requireNonNull(calls.get(call)).get();
      frame.set(Bank.X, x);
      moveTo(x);
      Coverage.clear(frame.get(Bank.RESULT), compiled.resultGaps);
      Coverage.clear(frame.get(Bank.VALUES), compiled.valueGaps);
      double[] total = frame.get(Bank.TOTAL);
      total[0] = 0;
      runAll(compiled.routines);
      return total[0];
    }

    private void moveTo(double[] x) {
      if (latest.holds(x)) {
        return;
      }
      Cache other = earlier;
      earlier = latest;
      latest = other;
      if (!other.holds(x)) {
        other.filled = false;
        System.arraycopy(x, 0, other.position, 0, other.position.length);
        runAll(fill.routines);
        other.filled = true;
      }
    }

    private void runAll(Routine[] routines) {
      for (int g = 0; g < routines.length; g++) {
        frame.set(Bank.DATA, groups.get(g).data);
        frame.set(Bank.CACHE, latest.columns[g]);
        routines[g].run(frame);
      }
    }
  }
}
