package dev.curvet.benchmarks.report;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;

/** Runs a benchmark's command line. */
public final class Commands {
  private Commands() {}

  /** Runs the command and exits: with 2 on bad input, and with 1 on any other failure. */
  public static void runAndExit(Object command, String[] args) {
    System.setOut(
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
    System.exit(
        new CommandLine(command)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpAutoWidth(true)
            .setExecutionExceptionHandler(
                (error, line, parsed) -> {
                  boolean badInput = error instanceof IllegalArgumentException;
                  if (!badInput && !(error instanceof IOException)) {
                    throw error;
                  }
                  System.err.println("error: " + (badInput ? error.getMessage() : error));
                  return badInput ? 2 : 1;
                })
            .execute(args));
  }
}
