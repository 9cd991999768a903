package dev.curvet.cli;

import dev.curvet.cli.cmdstan.Installation;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes the folder through which R and Python run Curvet. */
@Command(
    name = "cmdstan",
    description = "Write a folder that cmdstanr, cmdstanpy and brms take for CmdStan.",
    footerHeading = "%nExample:%n",
    footer = "  curvet cmdstan ~/curvet-cmdstan")
final class CmdStanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A new folder, or one that this command wrote.")
  private Path folder = Path.of("");

  @Override
  public Integer call() throws IOException {
    if (File.separatorChar != '/') {
      throw new IllegalArgumentException("the folder holds shell scripts. On Windows, use WSL.");
    }
    Installation.write(folder, thisCommand());
    String path = folder.toRealPath().toString().replace("\\", "\\\\").replace("\"", "\\\"");
    spec.commandLine()
        .getOut()
        .print(
            """
            Add one line before a script compiles its models.
              R:       cmdstanr::set_cmdstan_path("%s")
              Python:  cmdstanpy.set_cmdstan_path("%s")
            In brms, also give backend = "cmdstanr".
            If CmdStan has compiled a model before, delete that executable, or it will still be run.
            """
                .formatted(path, path));
    return 0;
  }

  /** The script that the user ran, or else this JVM and its classes. */
  private static List<String> thisCommand() {
    String launcher = System.getenv("CURVET_LAUNCHER");
    if (launcher != null) {
      return List.of(launcher);
    }
    String classes =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "--enable-native-access=ALL-UNNAMED",
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
        "-XX:+UseSerialGC",
        "-cp",
        classes,
        Main.class.getName());
  }
}
