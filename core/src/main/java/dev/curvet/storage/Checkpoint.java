package dev.curvet.storage;

/**
 * All that one chain needs to go on.
 *
 * @param run the settings of the whole run
 * @param model the {@link Fingerprint}
 * @param chain the chain's id, counts, times and tuning
 * @param csv how much of the chain's file was written when the state was taken
 * @param state empty before the first round of warm-up
 */
public record Checkpoint(
    NamedValues run, NamedValues model, NamedValues chain, Mark csv, NamedValues state) {

  /** The end of a row: its number, its offset, and the checksum from the opening lines to there. */
  public record Mark(int rows, long bytes, long checksum) {
    static final Mark NOTHING = new Mark(0, 0, 0);
  }

  static Checkpoint from(NamedValues entries) {
    NamedValues csv = entries.section("csv");
    return new Checkpoint(
        entries.section("run"),
        entries.section("model"),
        entries.section("chain"),
        new Mark((int) csv.count("rows"), csv.count("bytes"), csv.count("crc32c")),
        entries.section("state"));
  }

  NamedValues toEntries() {
    return new NamedValues()
        .putSection("run", run)
        .putSection("model", model)
        .putSection("chain", chain)
        .put("csv.rows", csv.rows())
        .put("csv.bytes", csv.bytes())
        .put("csv.crc32c", csv.checksum())
        .putSection("state", state);
  }
}
