package dev.curvet.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.spark.SparkContext;
import org.apache.spark.launcher.JavaModuleOptions;

/** Executor processes that start with Spark alone, and get Curvet from the driver as users' do. */
final class Executors implements AutoCloseable {
  private static final Pattern OURS =
      Pattern.compile("(curvet|ejml|commons-(rng|numbers|statistics))-.*");

  private final SparkContext context;
  private final Path scratch;
  private final List<String> sparkJars = new ArrayList<>();
  private final List<Process> processes = new ArrayList<>();

  Executors(SparkContext context, Path scratch) throws IOException {
    this.context = context;
    this.scratch = scratch;
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path path = Path.of(entry);
      if (entry.isEmpty()) {
        continue; // Surefire ends the path with a separator
      }
      if (Files.isDirectory(path)) {
        context.addJar(zip(path).toString());
      } else if (OURS.matcher(path.getFileName().toString()).matches()) {
        context.addJar(entry);
      } else {
        sparkJars.add(entry);
      }
    }
  }

  Process start(String id, String... jvmFlags) throws IOException {
    Path home = Files.createDirectory(scratch.resolve("executor-" + id));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(List.of(jvmFlags));
    command.addAll(List.of("-Xmx1g", "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + home));
    command.addAll(List.of("-cp", String.join(File.pathSeparator, sparkJars)));
    command.add("org.apache.spark.executor.CoarseGrainedExecutorBackend");
    String driver = Fixtures.LOOPBACK + ":" + context.getConf().get("spark.driver.port");
    command.addAll(List.of("--driver-url", "spark://CoarseGrainedScheduler@" + driver));
    command.addAll(List.of("--bind-address", Fixtures.LOOPBACK, "--hostname", Fixtures.LOOPBACK));
    command.addAll(List.of("--app-id", context.applicationId(), "--executor-id", id));
    command.addAll(List.of("--cores", "1"));
    var builder = new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
    builder.environment().put("SPARK_LOCAL_IP", Fixtures.LOOPBACK);
    Process process = builder.redirectOutput(home.resolve("log").toFile()).start();
    processes.add(process);
    return process;
  }

  /** Waits for every executor that was started, and shows the log of one that does not come. */
  void awaitAll() throws IOException, InterruptedException {
    // The driver is counted too.
    while (context.getExecutorMemoryStatus().size() <= processes.size()) {
      if (!processes.stream().allMatch(Process::isAlive)) {
        var logs = new StringBuilder("an executor did not start\n");
        try (Stream<Path> files = Files.walk(scratch)) {
          for (Path log : files.filter(file -> file.endsWith("log")).toList()) {
            logs.append(Files.readString(log));
          }
        }
        throw new AssertionError(logs);
      }
      Thread.sleep(100);
    }
  }

  @Override
  public void close() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  private Path zip(Path classes) throws IOException {
    Path jar = Files.createTempFile(scratch, "classes", ".jar");
    try (var out = new ZipOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = classes.relativize(file).toString().replace(File.separatorChar, '/');
        out.putNextEntry(new ZipEntry(name));
        Files.copy(file, out);
      }
    }
    return jar;
  }
}
