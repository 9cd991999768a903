package dev.curvet.draws;

import dev.curvet.draws.internal.Lines;
import dev.curvet.draws.internal.StanCsv;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A chain that stays in its Stan CSV file, which is read again for each scan. */
final class CsvChain implements StoredChain {
  private final CsvIndex index;

  CsvChain(CsvIndex index) {
    this.index = index;
  }

  @Override
  public int length() {
    return index.length;
  }

  @Override
  public Map<String, String> settings() {
    return Collections.unmodifiableMap(index.settings);
  }

  @Override
  public void scan(int[] columns, Sink sink) {
    scanLines(columns, 1, sink, null);
  }

  @Override
  public Sweep sweep(int stride) {
    return new Bookmarks(stride);
  }

  private void scanLines(int[] columns, int stride, Sink sink, @Nullable Bookmarks marks) {
    double[] values = new double[columns.length];
    try (var lines = new Lines(index.path, 0)) {
      for (int draw = 0; draw < index.length; draw++) {
        do {
          if (!lines.next()) {
            throw changed();
          }
        } while (lines.number() < index.firstLine || !lines.isContent());
        if (draw == 0 && CsvIndex.hash(lines) != index.firstRowHash) {
          throw changed();
        }
        if (draw % stride == 0) {
          int next = read(lines, columns, values);
          if (marks != null) {
            marks.remember(draw / stride, lines, next);
          }
          sink.accept(draw, values);
        }
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private int read(Lines line, int[] columns, double[] values) {
    try {
      return CsvNumbers.read(line.bytes(), line.start(), line.end(), 0, columns, values);
    } catch (CsvNumbers.NotANumber e) {
      throw notANumber(line.number(), e);
    }
  }

  private IllegalArgumentException notANumber(long line, CsvNumbers.NotANumber e) {
    String problem = index.columns.get(e.column) + " is '" + e.getMessage() + "', not a number";
    return index.error(line, StanCsv.oneLine(problem));
  }

  private IllegalStateException changed() {
    return new IllegalStateException(index.path + " has been replaced since it was opened");
  }

  private UncheckedIOException unreadable(IOException e) {
    return new UncheckedIOException("could not read " + index.path + ": " + e.getMessage(), e);
  }

  /** Remembers how far each row has been read, so that all scans together read the file once. */
  private final class Bookmarks implements Sweep {
    private static final int USUAL_CELL_BYTES = 14;

    private final int stride;
    private final long[] offsets;
    private final int[] bytesLeft;
    private final long[] lineNumbers;
    private int nextColumn;
    private byte[] buffer = {};

    Bookmarks(int stride) {
      this.stride = stride;
      int rows = Math.ceilDiv(index.length, stride);
      offsets = new long[rows];
      bytesLeft = new int[rows];
      lineNumbers = new long[rows];
    }

    void remember(int row, Lines line, int next) {
      offsets[row] = line.offsetOf(next);
      bytesLeft[row] = line.end() - next;
      lineNumbers[row] = line.number();
    }

    @Override
    public void scan(int[] columns, Sink sink) {
      if (nextColumn == 0) {
        scanLines(columns, stride, sink, this);
      } else {
        double[] values = new double[columns.length];
        try (var file = new RandomAccessFile(index.path.toFile(), "r")) {
          for (int row = 0; row < offsets.length; row++) {
            continueRow(file, row, columns, values);
            sink.accept(row * stride, values);
          }
        } catch (IOException e) {
          throw unreadable(e);
        }
      }
      nextColumn = columns[columns.length - 1] + 1;
    }

    private void continueRow(RandomAccessFile file, int row, int[] columns, double[] values)
        throws IOException {
      long cells = columns[columns.length - 1] + 1L - nextColumn;
      for (long guess = USUAL_CELL_BYTES * cells; ; guess *= 2) {
        int size = (int) Math.min(guess, bytesLeft[row]);
        boolean whole = size == bytesLeft[row];
        if (buffer.length < size) {
          buffer = new byte[size];
        }
        file.seek(offsets[row]);
        file.readFully(buffer, 0, size);
        try {
          int used = CsvNumbers.read(buffer, 0, size, nextColumn, columns, values);
          if (used <= size || whole) {
            offsets[row] += used;
            bytesLeft[row] -= used;
            return;
          }
        } catch (CsvNumbers.NotANumber e) {
          if (whole) {
            throw notANumber(lineNumbers[row], e);
          }
        }
      }
    }
  }
}
