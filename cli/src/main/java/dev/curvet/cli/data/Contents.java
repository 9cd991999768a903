package dev.curvet.cli.data;

import dev.curvet.model.data.DataEntry;
import java.util.List;
import java.util.Map;

/** What a file holds, by the file's own names. */
record Contents(Map<String, DataEntry> entries, Map<String, Doubt> doubts) {
  /**
   * Why a column may be misread, unless one of the witnesses, which show a decimal mark, does hold
   * numbers. Only the model can tell, by reading it.
   */
  record Doubt(String reason, List<String> witnesses) {}
}
