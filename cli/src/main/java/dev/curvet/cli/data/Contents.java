package dev.curvet.cli.data;

import dev.curvet.model.data.DataEntry;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds, by the file's own names.
 *
 * @param spacer the place of an empty row that lacks even the label that all other rows have
 */
record Contents(
    Map<String, DataEntry> entries, Map<String, Doubt> doubts, @Nullable String spacer) {
  Contents(Map<String, DataEntry> entries) {
    this(entries, Map.of(), null);
  }

  /**
   * Why a column may be misread, unless one of the witnesses, which show a decimal mark, does hold
   * numbers. Only the model can tell, by reading it.
   */
  record Doubt(String reason, List<String> witnesses) {}
}
