package dev.curvet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.cli.cmdstan.StandIn;
import dev.curvet.cli.loading.Spelling;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code curvet} command. */
@Command(
    name = "curvet",
    description = "Samples hierarchical Bayesian posteriors.",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  curvet sample eight-schools",
      "  curvet sample cev --data rates.csv --column y=Rate --output rates",
      "  curvet sample MyModel.java --data data.json",
      "  curvet resume rates --draws 5000",
      "  curvet sample --help",
      "",
      "Exit status: 0 done, 1 the run failed, 2 bad input, 130 stopped by Ctrl-C."
    })
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int INTERRUPTED = 130;

  private static final List<Map.Entry<String, Class<?>>> COMMANDS =
      List.of(
          Map.entry("sample", SampleCommand.class),
          Map.entry("resume", ResumeCommand.class),
          Map.entry("summary", SummaryCommand.class),
          Map.entry("report", ReportCommand.class),
          Map.entry("loo", LooCommand.class),
          Map.entry("laplace", LaplaceCommand.class),
          Map.entry("check", CheckCommand.class),
          Map.entry("cmdstan", CmdStanCommand.class),
          Map.entry("factor", FactorCommand.class),
          Map.entry("info", InfoCommand.class));

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] args) throws InterruptedException {
    boolean standsIn = args.length > 0 && args[0].equals(StandIn.WORD);
    String logged = (standsIn ? StandIn.WARNING : "curvet: ") + "%5$s%n";
    System.getProperties().putIfAbsent("java.util.logging.SimpleFormatter.format", logged);
    // Nothing here takes a date, a database or an address, and their converters are slow to load.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    Thread priming = Priming.begin(args);
    CommandLine line = standsIn ? null : commandLine(args);
    priming.join();
    String rehearsal = System.getProperty("curvet.rehearsal");
    if (rehearsal != null) {
      System.exit(Rehearsal.run(Path.of(""), rehearsal.equals("java")));
    }
    System.exit(
        line == null
            ? StandIn.run(
                List.of(args).subList(1, args.length),
                new PrintWriter(System.out, false, UTF_8),
                new PrintWriter(System.err, false, UTF_8))
            : run(line, args));
  }

  /** Reading a command's annotations is slow, so one that the arguments name is added alone. */
  static CommandLine commandLine(String... args) {
    var line = new CommandLine(new Main());
    var named =
        COMMANDS.stream().filter(c -> args.length > 0 && c.getKey().equals(args[0])).toList();
    (named.isEmpty() ? COMMANDS : named).forEach(c -> line.addSubcommand(c.getKey(), c.getValue()));
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, _) -> misused(e))
        .setExecutionExceptionHandler((e, command, _) -> failed(e, command.getErr()));
  }

  static int run(CommandLine command, String... args) {
    try {
      if (args.length == 0) {
        command.usage(command.getErr());
        return BAD_INPUT;
      }
      return command.execute(args);
    } catch (OutOfMemoryError e) {
      command
          .getErr()
          .println(
              "curvet: out of memory, with a heap of "
                  + (Runtime.getRuntime().maxMemory() >> 20)
                  + " MB. Allow more, as with CURVET_OPTS=-Xmx16g, or use fewer --threads.");
      return FAILED;
    } finally {
      command.getOut().flush();
      command.getErr().flush();
    }
  }

  private static int misused(ParameterException e) {
    CommandLine command = e.getCommandLine();
    String message = String.valueOf(e.getMessage()).replace("option option", "option");
    if (e instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().getFirst();
      if (word.startsWith("-")) {
        String flag = word.split("=", 2)[0];
        message =
            "there is no option %s.%s"
                .formatted(
                    flag,
                    Spelling.suggestion(flag, command.getCommandSpec().optionsMap().keySet()));
      } else if (command.getParent() == null) {
        message =
            "there is no command %s.%s"
                .formatted(word, Spelling.suggestion(word, command.getSubcommands().keySet()));
      } else {
        message = "one argument too many: " + word + ".";
      }
    }
    command.getErr().println("curvet: " + message);
    command.getErr().println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    return BAD_INPUT;
  }

  private static int failed(Exception e, PrintWriter err) {
    err.println("curvet: " + describe(e));
    boolean expected =
        List.of(
                IllegalArgumentException.class,
                IllegalStateException.class,
                IOException.class,
                UncheckedIOException.class)
            .stream()
            .anyMatch(type -> type.isInstance(e));
    // Anything else is a fault in Curvet or in the user's model, and the trace says where.
    if (!expected || Boolean.getBoolean("curvet.trace")) {
      e.printStackTrace(err);
    }
    return e instanceof IllegalArgumentException ? BAD_INPUT : FAILED;
  }

  private static String describe(Exception e) {
    return switch (e) {
      case AccessDeniedException denied -> denied.getFile() + ": permission denied";
      case NoSuchFileException missing -> missing.getFile() + ": no such file or folder";
      default -> Objects.requireNonNullElse(e.getMessage(), e.toString());
    };
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"curvet " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
