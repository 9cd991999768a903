package dev.curvet.bindings.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A fresh JVM, since each loads the library only once. Each log record is one line, after LOG. */
final class Jvm {
  static final String CLASS_PATH = System.getProperty("java.class.path");

  private final Process process;

  Jvm(Class<?> main, String classPath, String... flags) throws IOException {
    this(List.of(), main, classPath, flags);
  }

  /** Starts the JVM through a wrapper, a command that runs its remaining arguments. */
  Jvm(List<String> wrapper, Class<?> main, String classPath, String... flags) throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", classPath));
    command.add("-Djava.util.logging.SimpleFormatter.format=LOG %5$s%n");
    if (!List.of(flags).contains("--illegal-native-access=deny")) {
      command.add("--enable-native-access=ALL-UNNAMED");
    }
    command.addAll(List.of(flags));
    command.add(main.getName());
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    process = builder.start();
  }

  /** Waits for the given exit status, and returns all that was printed. */
  List<String> lines(int exitStatus) throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the JVM ended").isTrue();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.exitValue()).as(output).isEqualTo(exitStatus);
      return output.lines().toList();
    } finally {
      process.destroyForcibly();
    }
  }
}
