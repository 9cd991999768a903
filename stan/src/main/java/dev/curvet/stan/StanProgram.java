package dev.curvet.stan;

import dev.curvet.model.Data;
import dev.curvet.stan.check.Checker;
import dev.curvet.stan.parse.Includes;
import dev.curvet.stan.parse.Parser;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.Source;
import dev.curvet.stan.target.Instance;
import dev.curvet.target.Target;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A Stan program that has passed the type checker. Instances are immutable and may be shared
 * between threads.
 *
 * {@snippet :
 * StanProgram program = StanProgram.read(Path.of("schools.stan"));
 * Data data = Data.builder().put("J", 8).put("y", y).put("sigma", sigma).build();
 * System.out.println(Sampler.of(program.target(data)).seed(1).run());
 * }
 *
 * <p>A fault of the program or of its data is an {@link IllegalArgumentException}, whose message
 * shows the line. A program is serialized as its text, so {@code SparkSampler.of(program::target)}
 * needs no file on the executors.
 */
public final class StanProgram implements Serializable {
  private static final long serialVersionUID = 1;

  private final transient Program program;

  private StanProgram(Source source, Includes includes) {
    program = Checker.check(Parser.parse(source, includes));
  }

  /**
   * Reads a program from a file.
   *
   * @param includePaths the folders in which {@code #include} looks, before the file's own
   * @throws IOException if the file cannot be read
   */
  public static StanProgram read(Path file, Path... includePaths) throws IOException {
    return new StanProgram(Source.read(file), Includes.around(file, List.of(includePaths)));
  }

  /** Takes a program's text, which cannot include files. */
  public static StanProgram parse(String text) {
    return new StanProgram(new Source("the program", text), Includes.of(Map.of()));
  }

  /** As {@link #target(Data, long)}, with the seed 0. */
  public Target target(Data data) {
    return target(data, 0);
  }

  /**
   * Returns the posterior for some data. Its columns are Stan's: the parameters, the transformed
   * parameters and the generated quantities. {@code print} writes to the standard output.
   *
   * @param seed for any random numbers in the transformed data. Those of the generated quantities
   *     come from the sampler's seed
   */
  public Target target(Data data, long seed) {
    return instance(data, seed, System.out::println).target();
  }

  Instance instance(Data data, long seed, Consumer<String> printer) {
    return new Instance(program, data, seed, printer);
  }

  private Object writeReplace() {
    return new Texts(program.source(), new HashMap<>(program.included()));
  }

  @SuppressWarnings("UnusedVariable")
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a program is stored as its text");
  }

  private record Texts(Source source, Map<String, Source> included) implements Serializable {
    private Object readResolve() {
      return new StanProgram(source, Includes.of(included));
    }
  }
}
