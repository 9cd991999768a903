package dev.curvet.cli.cmdstan;

import dev.curvet.cli.data.DataFiles;
import dev.curvet.model.Data;
import dev.curvet.stan.check.Checker;
import dev.curvet.stan.parse.Includes;
import dev.curvet.stan.parse.Parser;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.target.Instance;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Runs one of CmdStan's programs, as a script of the {@link Installation} asks. */
public final class StandIn {
  /** The first argument of such a call. It is no command for users. */
  public static final String WORD = "as-cmdstan";

  /** Starts a warning. No other start of a line gets past both cmdstanpy and a silent brms. */
  public static final String WARNING = "Exception: Curvet warns: ";

  private StandIn() {}

  /** Takes the arguments after {@link #WORD}, and returns the exit status. */
  public static int run(List<String> words, PrintWriter out, PrintWriter err) {
    try {
      String tool = words.isEmpty() ? "" : words.getFirst();
      List<String> rest = words.subList(Math.min(1, words.size()), words.size());
      switch (tool) {
        case "stanc" -> new Stanc(rest).run(out);
        case "model" -> model(Path.of(rest.getFirst()), rest.subList(1, rest.size()), out);
        case "stansummary" -> SummaryTools.stansummary(rest, out);
        case "diagnose" -> SummaryTools.diagnose(rest, out);
        default -> throw new IllegalArgumentException("see `curvet cmdstan --help`.");
      }
      return 0;
    } catch (IllegalArgumentException
        | IllegalStateException
        | IOException
        | UncheckedIOException e) {
      // Of a failed run, cmdstanpy shows only the lines that start with "Er" or "Ex".
      err.println("Error: " + describe(e));
      return 1;
    } catch (OutOfMemoryError e) {
      err.println("Error: Curvet is out of memory. Allow more, as with CURVET_OPTS=-Xmx16g.");
      return 1;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static void model(Path executable, List<String> words, PrintWriter out)
      throws IOException {
    ModelScript script = ModelScript.read(executable);
    RunArguments arguments = RunArguments.parse(words, script.name());
    out.println(arguments.echo());
    out.flush();
    var console = new ClientConsole(arguments, out);
    String file = arguments.text("data file");
    Data data = file.isEmpty() ? Data.builder().build() : DataFiles.read(Path.of(file));
    Program program = Checker.check(Parser.parse(script.source(), Includes.of(script.included())));
    var instance = new Instance(program, data, arguments.seed(), console::say);
    if (arguments.isSample() && !arguments.isFixed() && instance.parameterCount() > 0) {
      new PosteriorRun(instance, arguments, console).run();
      return;
    }
    for (RunArguments chain : arguments.chains()) {
      var run = new GeneratingRun(instance, chain, console);
      if (arguments.isSample()) {
        run.fixed();
      } else {
        run.fromDraws();
      }
    }
  }

  private static String describe(Exception e) {
    if (e instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder";
    }
    return e instanceof FileSystemException ? e.toString() : String.valueOf(e.getMessage());
  }
}
