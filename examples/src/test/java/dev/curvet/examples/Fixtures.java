package dev.curvet.examples;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.curvet.model.Data;
import dev.curvet.target.Target;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Files and evaluations that the tests share. */
final class Fixtures {
  private Fixtures() {}

  /** Finds a file of the repository, from its root or from a module's folder. */
  static Path inProject(String path) {
    return Files.exists(Path.of(path)) ? Path.of(path) : Path.of("..", path);
  }

  static JsonNode json(Path file) {
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  static Data data(Path file) {
    Data.Builder data = Data.builder();
    json(file)
        .forEachEntry(
            (name, value) -> {
              if (value.isNumber()) {
                data.put(name, value.asDouble());
              } else if (value.get(0).isArray()) {
                data.put(name, value.valueStream().map(Fixtures::numbers).toArray(double[][]::new));
              } else {
                data.put(name, numbers(value));
              }
            });
    return data.build();
  }

  static double density(Target target, double... x) {
    return target.newEvaluator().logDensity(x, new double[x.length]);
  }

  static double normal(double x, double mean, double sd) {
    return NormalDistribution.of(mean, sd).logDensity(x);
  }
}
