package dev.curvet.benchmarks.stan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.benchmarks.report.Result;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs a child process with scratch files, which closing deletes. */
public final class Child implements AutoCloseable {
  private static final int MOST_ERROR_TEXT = 3000;

  private final List<Path> files = new ArrayList<>();

  Path file(String content) throws IOException {
    Path file = Files.createTempFile("curvet-benchmark", null);
    files.add(file);
    return Files.writeString(file, content);
  }

  /** Returns what the command printed. Its standard error passes through. */
  public static String output(List<?> command) throws IOException {
    return output(command, Map.of(), Redirect.INHERIT);
  }

  private static String output(List<?> command, Map<String, String> environment, Redirect errors)
      throws IOException {
    var builder = new ProcessBuilder(command.stream().map(Object::toString).toList());
    builder.environment().putAll(environment);
    Process process = builder.redirectError(errors).start();
    // A child that outlived a stopped benchmark would spoil the next one's times.
    Thread stop = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(stop);
    try {
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException(command.getFirst() + " ended with status " + process.exitValue());
      }
      Runtime.getRuntime().removeShutdownHook(stop);
      return output;
    } catch (InterruptedException e) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for " + command.getFirst());
    }
  }

  /**
   * Returns the {@code name=value} lines that the command printed. Its standard error is shown only
   * if it fails, since Stan reports every routine rejection there.
   */
  Result measures(List<?> command, Map<String, String> environment) throws IOException {
    Path errors = file("");
    String output;
    try {
      output = output(command, environment, Redirect.to(errors.toFile()));
    } catch (IOException e) {
      String text = new String(Files.readAllBytes(errors), UTF_8);
      throw new IOException(
          e.getMessage() + "\n" + text.substring(Math.max(0, text.length() - MOST_ERROR_TEXT)), e);
    }
    var result = new Result();
    for (String line : output.lines().filter(line -> line.contains("=")).toList()) {
      String name = line.substring(0, line.indexOf('='));
      String value = line.substring(name.length() + 1).strip();
      try {
        result.put(name, Double.parseDouble(value));
      } catch (NumberFormatException _) {
        result.put(name, value);
      }
    }
    return result;
  }

  @Override
  public void close() throws IOException {
    for (Path file : files) {
      Files.deleteIfExists(file);
    }
  }
}
