package dev.curvet.cli.corpus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.curvet.cli.data.DataFiles;
import dev.curvet.stan.StanProgram;
import dev.curvet.target.Target;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** A clone of stan-dev/posteriordb, which the property {@code curvet.posteriordb} names. */
final class Posteriordb {
  static final String PROPERTY = "curvet.posteriordb";
  static final ObjectMapper JSON = new ObjectMapper();

  private final Path root = Path.of(System.getProperty(PROPERTY), "posterior_database");

  /** Returns whether a case is wanted: all are, unless {@code curvet.only} is a pattern. */
  static boolean isChosen(String name) {
    return name.matches(System.getProperty("curvet.only", ".*"));
  }

  List<JsonNode> posteriors() throws IOException {
    try (Stream<Path> files = Files.list(root.resolve("posteriors"))) {
      List<JsonNode> posteriors = new ArrayList<>();
      for (Path file : files.sorted().toList()) {
        posteriors.add(JSON.readTree(file.toFile()));
      }
      return posteriors;
    }
  }

  Path program(String model) {
    return root.resolve("models/stan/" + model + ".stan");
  }

  boolean hasData(String data) {
    return Files.isRegularFile(root.resolve("data/data/" + data + ".json.zip"));
  }

  Target target(String model, String data, Path scratch) throws IOException {
    Path file = unzip(root.resolve("data/data/" + data + ".json.zip"), scratch);
    return StanProgram.read(program(model)).target(DataFiles.read(file));
  }

  boolean hasDraws(String posterior) {
    return Files.isRegularFile(drawsFile(posterior));
  }

  /** Returns the chains, each from a name like {@code beta[1]} to its draws. */
  JsonNode draws(String posterior, Path scratch) throws IOException {
    return JSON.readTree(unzip(drawsFile(posterior), scratch).toFile());
  }

  private Path drawsFile(String posterior) {
    return root.resolve("reference_posteriors/draws/draws/" + posterior + ".json.zip");
  }

  private static Path unzip(Path zip, Path scratch) throws IOException {
    Path file = scratch.resolve("unzipped.json");
    try (var archive = new ZipFile(zip.toFile());
        InputStream in = archive.getInputStream(archive.entries().nextElement())) {
      Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
    }
    return file;
  }
}
