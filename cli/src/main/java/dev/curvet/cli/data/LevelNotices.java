package dev.curvet.cli.data;

import dev.curvet.model.data.DataEntry;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds signs that the groups in a column of text are not those that were meant. */
final class LevelNotices {
  private LevelNotices() {}

  static List<String> of(DataEntry column, boolean guessedEncoding) {
    List<String> notices = new ArrayList<>();
    List<String> levels =
        IntStream.range(0, column.length())
            .mapToObj(Objects.requireNonNull(column.texts()))
            .distinct()
            .toList();
    levels.stream()
        .filter(level -> guessedEncoding && level.chars().anyMatch(c -> c > 127))
        .findFirst()
        .ifPresent(
            level ->
                notices.add(
                    "The data file is not Unicode, and was read as Windows-1252. If %s in %s is garbled, save it as UTF-8."
                        .formatted(Cells.quote(level), Cells.quote(column.name()))));
    Map<String, String> byPlainForm = new HashMap<>();
    for (String level : levels) {
      String twin = byPlainForm.put(plain(level), level);
      if (twin != null) {
        notices.add(
            "%s has both %s and %s, which count as two groups."
                .formatted(Cells.quote(column.name()), Cells.quote(twin), Cells.quote(level)));
        break;
      }
    }
    return notices;
  }

  private static String plain(String level) {
    return Normalizer.normalize(level, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\s+|\\.$", "");
  }
}
