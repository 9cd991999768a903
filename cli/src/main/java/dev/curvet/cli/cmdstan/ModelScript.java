package dev.curvet.cli.cmdstan;

import dev.curvet.stan.syntax.Source;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/**
 * What {@code make} gives for an executable: a shell script with the program after its last line.
 * Clients move it away from the program's files, so it holds the included ones too.
 */
record ModelScript(String name, Source source, Map<String, Source> included) {
  private static final String START = "\n# The program:\n";
  private static final String TEXT = "text ";
  private static final String FILE = "file ";

  void write(Path file, Path entry, boolean threads) throws IOException {
    var stored = new Properties();
    stored.setProperty("name", name);
    Map<String, Source> sources = new HashMap<>(included);
    sources.put("", source);
    sources.forEach(
        (key, each) -> {
          stored.setProperty(FILE + key, each.name());
          stored.setProperty(TEXT + key, each.text());
        });
    var text = new StringWriter();
    stored.store(text, null);
    String info = Installation.versionLines() + "STAN_THREADS=" + threads;
    Installation.script(
        file,
        "if [ \"${1:-}\" = info ]; then\n  echo '"
            + info
            + "'\n  exit\nfi\n"
            + Installation.call(entry, "model \"$0\"")
            + START
            + text);
  }

  static ModelScript read(Path file) throws IOException {
    String text = Files.readString(file);
    var stored = new Properties();
    stored.load(new StringReader(text.substring(Math.max(0, text.indexOf(START)))));
    Map<String, Source> sources = new HashMap<>();
    for (String key : stored.stringPropertyNames()) {
      if (key.startsWith(TEXT)) {
        String written = key.substring(TEXT.length());
        String name = stored.getProperty(FILE + written, written);
        sources.put(written, new Source(name, stored.getProperty(key, "")));
      }
    }
    Source source = sources.remove("");
    if (source == null) {
      throw new IllegalArgumentException(file + " holds no program. Compile it again.");
    }
    return new ModelScript(stored.getProperty("name", "model"), source, sources);
  }
}
