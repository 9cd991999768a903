package dev.curvet.draws.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** Walks over the lines of a file as ranges of one reused buffer. */
public final class Lines implements Closeable {
  private static final int MAX_LINE = 1 << 26;
  private static final long ONES = 0x0101_0101_0101_0101L;
  private static final long LOW_BITS = 0x7f * ONES;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final Path path;
  private final RandomAccessFile file;
  private byte[] buffer = new byte[1 << 17];
  private long bufferOffset;
  private int filled;
  private int start;
  private int end;
  private int next;
  private long number;
  private boolean terminated;

  /** Opens the file at a byte offset, which the first line starts at. */
  public Lines(Path path, long offset) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "r");
    file.seek(offset);
    bufferOffset = offset;
  }

  /** Moves to the next line, and returns false if there is none. */
  public boolean next() throws IOException {
    start = next;
    int searched = 0;
    while ((end = indexOfNewline(start + searched)) == filled) {
      searched = filled - start;
      if (!refill()) {
        end = filled;
        break;
      }
    }
    terminated = end < filled;
    next = terminated ? end + 1 : end;
    if (++number == 1 && end - start >= 3 && isByteOrderMark()) {
      start += 3;
    }
    while (end > start && buffer[end - 1] == '\r') {
      end--;
    }
    return next > start;
  }

  /** Returns the buffer, in which the line is valid until the next move. */
  public byte[] bytes() {
    return buffer;
  }

  public int start() {
    return start;
  }

  /** Returns where the line ends, before its line break. */
  public int end() {
    return end;
  }

  /** Returns the line's number, counted from 1 at the opening offset. */
  public long number() {
    return number;
  }

  /** Returns the place in the file of an index into the buffer. */
  public long offsetOf(int index) {
    return bufferOffset + index;
  }

  /** Returns the place in the file after the line's break. */
  public long nextOffset() {
    return bufferOffset + next;
  }

  /** Returns whether the line has a line break. */
  public boolean isTerminated() {
    return terminated;
  }

  /** Returns whether the line is a comment, perhaps one that a spreadsheet has quoted. */
  public boolean isComment() {
    int i = start;
    while (i < end && (buffer[i] == ' ' || buffer[i] == '"')) {
      i++;
    }
    return i < end && buffer[i] == '#';
  }

  /** Returns whether the line is neither a comment nor a row of empty cells. */
  public boolean isContent() {
    for (int i = start; i < end; i++) {
      if (buffer[i] != ',' && buffer[i] != ' ' && buffer[i] != '\t' && buffer[i] != '"') {
        return !isComment();
      }
    }
    return false;
  }

  public String text() {
    return new String(buffer, start, end - start, StandardCharsets.UTF_8);
  }

  /** Returns one more than the number of commas. */
  public int cellCount() {
    int count = 1;
    int i = start;
    for (; i < end - 7; i += 8) {
      count += Long.bitCount(matches(i, ','));
    }
    for (; i < end; i++) {
      count += buffer[i] == ',' ? 1 : 0;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private boolean isByteOrderMark() {
    return buffer[start] == (byte) 0xef
        && buffer[start + 1] == (byte) 0xbb
        && buffer[start + 2] == (byte) 0xbf;
  }

  private int indexOfNewline(int from) {
    int i = from;
    while (i < filled - 7 && matches(i, '\n') == 0) {
      i += 8;
    }
    while (i < filled && buffer[i] != '\n') {
      i++;
    }
    return i;
  }

  /** Returns a word with one bit set for each of the eight bytes that equals {@code wanted}. */
  private long matches(int index, char wanted) {
    long difference = (long) WORDS.get(buffer, index) ^ (wanted * ONES);
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
  }

  private boolean refill() throws IOException {
    filled -= start;
    System.arraycopy(buffer, start, buffer, 0, filled);
    bufferOffset += start;
    start = 0;
    if (filled == MAX_LINE) {
      throw new IllegalArgumentException(
          path + ", line " + (number + 1) + ": a line may hold at most 64 MB");
    }
    if (filled == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
    int read = file.read(buffer, filled, buffer.length - filled);
    filled += Math.max(read, 0);
    return read > 0;
  }
}
