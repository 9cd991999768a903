package dev.curvet.sampling;

import dev.curvet.warmup.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * All that one chain needs to go on.
 *
 * @param model the {@link Fingerprint}
 * @param csv how much of the chain's file was written when the state was taken
 * @param state null before the first round of warm-up
 */
record Checkpoint(
    Options options,
    Entries model,
    ChainReport report,
    ChainCsv.Mark csv,
    @Nullable Snapshot state) {

  static Checkpoint from(Entries entries) {
    Entries csv = entries.section("csv");
    Entries state = entries.section("state");
    return new Checkpoint(
        Options.from(entries.section("run")),
        entries.section("model"),
        new ChainReport(entries.section("chain")),
        new ChainCsv.Mark((int) csv.count("rows"), csv.count("bytes"), csv.count("crc32c")),
        state.isEmpty() ? null : new Snapshot(state.numbers(), state.texts()));
  }

  Entries toEntries() {
    Entries entries =
        new Entries()
            .putSection("run", options.toEntries())
            .putSection("model", model)
            .putSection("chain", report.entries())
            .put("csv.rows", csv.rows())
            .put("csv.bytes", csv.bytes())
            .put("csv.crc32c", csv.checksum());
    return state == null
        ? entries
        : entries.putSection("state", Entries.of(state.texts(), state.numbers()));
  }
}
