package dev.curvet.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.curvet.draws.internal.Decimal;
import dev.curvet.draws.internal.Lines;
import dev.curvet.storage.Checkpoint.Mark;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * One chain's open Stan CSV file, which never loses a whole row.
 *
 * <p>After a crash the file runs ahead of the checkpoint. Those rows stay while the chain draws
 * them again, and are compared in place of being written. If one differs, they are set aside.
 */
final class ChainCsv implements Closeable {
  private static final int FLUSH_BYTES = 1 << 17;

  /** The opening lines are rewritten in place when a run is extended, so their length is fixed. */
  private static final int OPENING_BYTES = opening(0).length;

  private final Path path;
  private final RandomAccessFile file;
  private final Consumer<String> notices;
  private final CRC32C checksum = new CRC32C();
  private byte[] buffer = {};
  private int buffered;
  private int rows;
  private long confirmedEnd;
  private int rowsAhead;
  private long aheadEnd;

  private ChainCsv(Path path, Consumer<String> notices) throws IOException {
    this.path = path;
    this.notices = notices;
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  /** Opens the file after a checkpoint's last row, or returns null if it differs up to there. */
  static @Nullable ChainCsv reopen(Path path, Mark mark, Consumer<String> notices)
      throws IOException {
    if (!Files.isRegularFile(path) || Files.size(path) < mark.bytes()) {
      return null;
    }
    var csv = new ChainCsv(path, notices);
    boolean matches = false;
    try {
      matches = csv.moveTo(mark);
      return matches ? csv : null;
    } finally {
      if (!matches) {
        csv.close();
      }
    }
  }

  /** Opens the file before its first row. One with another header is set aside. */
  static ChainCsv begin(Path path, String header, long iterations, Consumer<String> notices)
      throws IOException {
    byte[] text = header.getBytes(UTF_8);
    var expected = new CRC32C();
    expected.update(text);
    var mark = new Mark(0, OPENING_BYTES + text.length, expected.getValue());
    ChainCsv csv = reopen(path, mark, notices);
    if (csv != null) {
      return csv;
    }
    if (Files.exists(path)) {
      notices.accept(path + " is not as this run writes it, and is kept as " + setAside(path));
    }
    // A reader never meets half a header.
    Path partial = RunFolder.withSuffix(path, ".tmp");
    try (var out = Files.newOutputStream(partial)) {
      out.write(opening(iterations));
      out.write(text);
    }
    Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
    csv = new ChainCsv(path, notices);
    csv.checksum.update(text);
    csv.confirmedEnd = mark.bytes();
    return csv;
  }

  /** Renames a file to a name that no reader takes for a chain, and returns that name. */
  private static Path setAside(Path path) throws IOException {
    return Files.move(path, freeName(path)).getFileName();
  }

  /** Writes the planned number of transitions into the opening lines. */
  void plan(long iterations) throws IOException {
    file.seek(0);
    file.write(opening(iterations));
  }

  /** Returns whether rows from before a crash are still to be drawn again. */
  boolean isAhead() {
    return rowsAhead > 0;
  }

  int rowCount() {
    return rows + rowsAhead;
  }

  /** Adds a row, or confirms the one that is already there. */
  void append(double[] row, int digits) throws IOException {
    if (buffer.length == 0) {
      buffer = new byte[FLUSH_BYTES + row.length * (Decimal.MAX_LENGTH + 1)];
    }
    byte[] out = buffer;
    int end = buffered;
    for (double value : row) {
      end = Decimal.write(value, digits, out, end);
      out[end++] = ',';
    }
    out[end - 1] = '\n';
    if (isAhead() && confirm(end)) {
      return;
    }
    buffered = end;
    rows++;
    if (buffered >= FLUSH_BYTES) {
      flush();
    }
  }

  /** Hands all rows to the operating system, and returns where they end. */
  Mark flush() throws IOException {
    if (buffered > 0) {
      writeAt(confirmedEnd, buffer, buffered);
      checksum.update(buffer, 0, buffered);
      confirmedEnd += buffered;
      buffered = 0;
    }
    return new Mark(rows, confirmedEnd, checksum.getValue());
  }

  /** Waits until the flushed rows are on the disk. Another thread may call this. */
  void sync() throws IOException {
    file.getFD().sync();
  }

  /** Ends the file with comments, which the next {@link #reopen} removes. */
  void finish(String comments, long iterations) throws IOException {
    flush();
    byte[] text = comments.getBytes(UTF_8);
    writeAt(isAhead() ? aheadEnd : confirmedEnd, text, text.length);
    plan(iterations);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static byte[] opening(long iterations) {
    String count = Long.toString(iterations);
    return ("# method = sample\n# num_samples = " + count + " ".repeat(18 - count.length()) + "\n")
        .getBytes(UTF_8);
  }

  private static Path freeName(Path path) {
    for (int number = 1; ; number++) {
      Path name = RunFolder.withSuffix(path, ".set-aside-" + number);
      if (!Files.exists(name)) {
        return name;
      }
    }
  }

  private boolean moveTo(Mark mark) throws IOException {
    byte[] chunk = new byte[FLUSH_BYTES];
    file.seek(OPENING_BYTES);
    for (long left = mark.bytes() - OPENING_BYTES; left > 0; left -= chunk.length) {
      int size = (int) Math.min(left, chunk.length);
      file.readFully(chunk, 0, size);
      checksum.update(chunk, 0, size);
    }
    if (checksum.getValue() != mark.checksum()) {
      return false;
    }
    rows = mark.rows();
    confirmedEnd = mark.bytes();
    aheadEnd = mark.bytes();
    cutAfterLastRow();
    return true;
  }

  private void cutAfterLastRow() throws IOException {
    try (var lines = new Lines(path, confirmedEnd)) {
      while (lines.next()) {
        if (lines.isContent() && lines.isTerminated()) {
          rowsAhead++;
          aheadEnd = lines.nextOffset();
        } else if (lines.isContent()) {
          notices.accept(path + " ended in a torn line, which will be drawn again");
        }
      }
    }
    file.setLength(aheadEnd);
  }

  /** Returns whether the row in the buffer is the file's next, and clears the way if it is not. */
  private boolean confirm(int length) throws IOException {
    byte[] found = new byte[(int) Math.min(length, aheadEnd - confirmedEnd)];
    file.seek(confirmedEnd);
    file.readFully(found);
    if (Arrays.equals(found, 0, found.length, buffer, 0, length)) {
      checksum.update(found);
      confirmedEnd += length;
      rows++;
      rowsAhead--;
      return true;
    }
    Path kept = freeName(path);
    try (var copy = FileChannel.open(kept, CREATE_NEW, WRITE)) {
      for (long at = confirmedEnd; at < aheadEnd; ) {
        at += file.getChannel().transferTo(at, aheadEnd - at, copy);
      }
      copy.force(false);
    }
    file.setLength(confirmedEnd);
    rowsAhead = 0;
    notices.accept(
        "draw "
            + (rows + 1)
            + " in "
            + path
            + " is not what the chain gives now; the rows from there on are kept in "
            + kept.getFileName());
    return false;
  }

  private void writeAt(long offset, byte[] bytes, int length) throws IOException {
    try {
      file.seek(offset);
      file.write(bytes, 0, length);
    } catch (IOException e) {
      // On a full disk, keep the whole lines that did fit.
      int whole = Math.clamp(file.length() - offset, 0, length);
      while (whole > 0 && bytes[whole - 1] != '\n') {
        whole--;
      }
      file.setLength(offset + whole);
      throw e;
    }
  }
}
