package dev.curvet.sampling;

import dev.curvet.storage.Checkpoint;
import dev.curvet.storage.CheckpointFiles;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The run in a folder. Each checkpoint holds the run's settings, so any one is enough to go on.
 *
 * @param options the settings, with the most draws that any chain was last asked for
 * @param ids those of all chains, the ones that never started too
 */
record SavedRun(CheckpointFiles files, Options options, List<Integer> ids) {
  static SavedRun read(Path folder) {
    var files = CheckpointFiles.read(folder);
    List<Options> all = files.latest().map(checkpoint -> Options.from(checkpoint.run())).toList();
    Options options = all.stream().max(Comparator.comparingInt(o -> o.draws)).orElseThrow();
    Optional<String> conflict =
        all.stream().flatMap(other -> options.conflictWith(other).stream()).findFirst();
    if (conflict.isPresent()) {
      throw new IllegalArgumentException(
          folder + " mixes the checkpoints of runs that differ in " + conflict.get());
    }
    return new SavedRun(
        files,
        options,
        all.stream().flatMapToInt(Options::chainIds).distinct().sorted().boxed().toList());
  }

  ChainReport report(int id) {
    List<Checkpoint> found = files.intact(id);
    return found.isEmpty() ? new Tally(id).report() : new ChainReport(found.getFirst().chain());
  }
}
