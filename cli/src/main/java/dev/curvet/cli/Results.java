package dev.curvet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.sampling.ChainReport;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Method;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** The files of a run's results, and the words said about it. */
final class Results {
  static final String SUMMARY = "summary.csv";
  static final String REPORT = "report.html";

  /** With more chains than this, only the first few have their tuning shown. */
  private static final int TUNINGS_SHOWN = 8;

  private Results() {}

  /** Refuses a file that exists and does not begin as the one to be written will. */
  static void requireReplaceable(Path file, String start) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new IllegalArgumentException("cannot write " + file + ": its folder does not exist.");
    }
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        String found = new String(in.readNBytes(start.length()), UTF_8);
        if (found.isEmpty() || found.equals(start)) {
          return;
        }
      }
    }
    if (Files.exists(file)) {
      throw new IllegalArgumentException(
          file + " holds something else, which would be lost. Name another file.");
    }
  }

  /** Says which method each chain took and why, and the flags that reproduce its tuning. */
  static List<String> remarks(Fit fit) {
    List<ChainReport> chains =
        fit.chains().stream().filter(chain -> chain.drawCount() > 0).limit(TUNINGS_SHOWN).toList();
    var remarks = new ArrayList<String>();
    var explained = EnumSet.noneOf(Method.class);
    for (ChainReport chain : chains) {
      if (explained.add(chain.method())) {
        String method = chain.method().name().toLowerCase(Locale.ROOT);
        remarks.add("Method %s. In chain %s, %s.".formatted(method, chain.id(), chain.reason()));
      }
    }
    chains.forEach(chain -> remarks.add("Chain " + chain.id() + " ran with " + chain.flags()));
    return remarks;
  }

  static String unfinished(Fit fit, Path folder) {
    String path = folder.toString();
    return "The run is unfinished, with %s of %s draws saved.\nTo go on: curvet resume %s"
        .formatted(
            fit.chains().stream().mapToLong(ChainReport::drawCount).sum(),
            (long) fit.plannedDraws() * fit.chains().size(),
            path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'");
  }
}
