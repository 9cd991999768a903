package dev.curvet.cli.cmdstan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.cli.Main;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A user's folder, with the test programs in it, beside the one that stands for CmdStan. */
final class Workplace {
  final Path folder;
  final Path cmdstan;

  /** The property {@code curvet.command} may name a launcher, of a clone or of the zip. */
  Workplace(Path root) throws IOException, InterruptedException {
    folder = Files.createDirectory(root.resolve("work"));
    cmdstan = root.resolve("Curvet's cmdstan");
    for (String name : List.of("groups", "halves", "derived", "dice", "improper")) {
      copy(name + ".stan");
    }
    String launcher = System.getProperty("curvet.command");
    List<String> command =
        new ArrayList<>(
            launcher != null
                ? List.of(launcher)
                : List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    Main.class.getName()));
    command.addAll(List.of("cmdstan", cmdstan.toString()));
    assertThat(run(Map.of(), command.toArray(String[]::new))).contains("set_cmdstan_path");
  }

  Path copy(String resource) throws IOException {
    try (InputStream in = Workplace.class.getResourceAsStream(resource)) {
      return Files.write(folder.resolve(resource), in.readAllBytes());
    }
  }

  /** Returns all the output of a command, which must succeed. */
  String run(Map<String, String> environment, String... command)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(folder, "process", ".log");
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("CMDSTAN", cmdstan.toString());
    builder.environment().putAll(environment);
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(15, TimeUnit.MINUTES)).as("finished").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String output = Files.readString(log);
    assertThat(process.exitValue()).as(output).isZero();
    return output;
  }
}
