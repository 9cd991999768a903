package dev.curvet.sparse;

import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/**
 * Reads and writes symmetric matrices in the Matrix Market format.
 *
 * <p>The reader takes the {@code coordinate} and {@code array} formats; {@code real}, {@code
 * integer} and {@code pattern} fields, where each entry of a pattern is 1; and {@code symmetric} or
 * {@code general} storage, plain or compressed with gzip. It sums repeated entries, and lists the
 * lower triangle by column and then by row. A bad file is an {@link IllegalArgumentException} that
 * names the line or the entry, counted from 1 as in the file.
 */
public final class MatrixMarket {
  private static final int DEFAULT_LIMIT = 200_000_000;

  private MatrixMarket() {}

  /** Reads a file whose header promises at most 200 million rows, and as many entries. */
  public static SymmetricMatrix read(Path file) throws IOException {
    return read(file, DEFAULT_LIMIT);
  }

  /** Reads a file whose header promises at most {@code limit} rows, and as many entries. */
  public static SymmetricMatrix read(Path file, int limit) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, limit);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  /** As {@link #read(Path, int)}, from a stream, which is read to its end and left open. */
  public static SymmetricMatrix read(InputStream in, int limit) throws IOException {
    try {
      return new MarketParser(new MarketLines(in), limit).parse();
    } catch (ZipException | EOFException e) {
      throw new IllegalArgumentException("the gzip data is damaged or cut short", e);
    }
  }

  /**
   * Writes the lower triangle in the coordinate format, with digits enough to read the same numbers
   * back. A name that ends in {@code .gz} is compressed.
   */
  public static void write(SymmetricMatrix matrix, Path file) throws IOException {
    var positions = new Positions(matrix.pattern());
    Pattern pattern = positions.distinct;
    double[] values = positions.merge(matrix.values(), true);
    SymmetricMatrix.requireFinite(pattern, values);
    try (OutputStream bytes = Files.newOutputStream(file);
        OutputStream packed =
            file.toString().endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes;
        Writer out =
            new BufferedWriter(new OutputStreamWriter(packed, StandardCharsets.US_ASCII))) {
      out.write("%%MatrixMarket matrix coordinate real symmetric\n");
      out.write(pattern.size() + " " + pattern.size() + " " + values.length + "\n");
      for (int e = 0; e < values.length; e++) {
        out.write((pattern.row(e) + 1) + " " + (pattern.column(e) + 1) + " " + values[e] + "\n");
      }
    }
  }
}
