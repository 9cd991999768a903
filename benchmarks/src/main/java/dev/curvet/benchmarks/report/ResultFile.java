package dev.curvet.benchmarks.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A file of {@link Result}s, one a line, that only ever grows. */
public record ResultFile(Path path) {
  /** Adds a result in one write, so that a stopped run leaves whole lines. */
  public void append(Result result) throws IOException {
    Files.createDirectories(path.toAbsolutePath().getParent());
    boolean unfinished = !text().isEmpty() && !text().endsWith("\n");
    Files.writeString(path, (unfinished ? "\n" : "") + result.toJson() + "\n", CREATE, APPEND);
  }

  /** Returns the results in the order written; none if there is no file yet. */
  public List<Result> read() throws IOException {
    List<Result> results = new ArrayList<>();
    List<String> lines = text().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      try {
        if (!lines.get(i).isBlank()) {
          results.add(Result.parse(lines.get(i)));
        }
      } catch (JsonProcessingException e) {
        throw new IllegalArgumentException(
            path + ", line " + (i + 1) + " is not a result: " + e.getOriginalMessage(), e);
      }
    }
    return results;
  }

  private String text() throws IOException {
    String text = Files.exists(path) ? new String(Files.readAllBytes(path), UTF_8) : "";
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
