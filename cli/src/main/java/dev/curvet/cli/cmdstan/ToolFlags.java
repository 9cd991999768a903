package dev.curvet.cli.cmdstan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The arguments of a tool in {@code bin}: flags, of which the unknown are harmless, and files. */
final class ToolFlags {
  final List<Path> files = new ArrayList<>();

  private final Map<String, String> values = new HashMap<>();

  /**
   * Reads {@code --flag}, {@code --flag=value} and {@code --flag value}.
   *
   * @param valued the name of each flag that takes a value, by its spellings
   */
  ToolFlags(List<String> words, Map<String, String> valued) {
    for (Iterator<String> next = words.iterator(); next.hasNext(); ) {
      String word = next.next();
      if (!word.startsWith("-")) {
        files.add(Path.of(word));
        continue;
      }
      String[] parts = word.split("=", 2);
      String name = valued.getOrDefault(parts[0], parts[0]);
      String value = parts.length > 1 ? parts[1] : "";
      if (parts.length == 1 && valued.containsKey(parts[0])) {
        if (!next.hasNext()) {
          throw new IllegalArgumentException(word + " needs a value.");
        }
        value = next.next();
      }
      values.merge(
          name,
          value.strip(),
          (old, more) -> name.startsWith("--include") ? old + "," + more : more);
    }
    if (files.isEmpty() && !has("--version")) {
      throw new IllegalArgumentException("no file is given.");
    }
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** The items between commas. */
  List<String> list(String name, String otherwise) {
    return Arrays.stream(get(name, otherwise).split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  String get(String name, String otherwise) {
    return values.getOrDefault(name, otherwise);
  }
}
