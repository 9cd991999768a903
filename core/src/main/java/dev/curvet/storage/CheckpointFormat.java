package dev.curvet.storage;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;

/** The bytes of a checkpoint, as docs/formats.md describes them. */
final class CheckpointFormat {
  private static final String MAGIC = "curvet-checkpoint ";
  private static final String VERSION = "2";

  /** It has the same syntax, and its state is upgraded when a chain resumes. */
  private static final String FIRST_VERSION = "1";

  private static final int CHECKSUM_LINE = "crc32c 01234567\n".length();
  private static final long MAX_BYTES = 1L << 30;

  private CheckpointFormat() {}

  /** A file that is not what was written. */
  static final class Damaged extends Exception {
    private static final long serialVersionUID = 1;

    Damaged(Path file, String why) {
      super(file + " is damaged (" + why + ")");
    }
  }

  static byte[] encode(NamedValues entries) {
    var out = new ByteArrayOutputStream();
    out.writeBytes((MAGIC + VERSION + "\n").getBytes(US_ASCII));
    for (var entry : entries.texts().entrySet()) {
      writeLine(out, "text", entry.getKey(), escape(entry.getValue()));
    }
    for (var entry : entries.numbers().entrySet()) {
      var raw = ByteBuffer.allocate(Double.BYTES * entry.getValue().length);
      raw.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(entry.getValue());
      writeLine(out, "numbers", entry.getKey(), Base64.getEncoder().encode(raw.array()));
    }
    out.writeBytes(checksumLine(out.toByteArray(), out.size()));
    return out.toByteArray();
  }

  /**
   * Reads a checkpoint.
   *
   * @throws IllegalArgumentException if it is whole, but a later release wrote it
   */
  static NamedValues read(Path file) throws IOException, Damaged {
    long size = Files.size(file);
    if (size < MAGIC.length() + CHECKSUM_LINE || size > MAX_BYTES) {
      throw new Damaged(file, "it has " + size + " bytes");
    }
    byte[] bytes = Files.readAllBytes(file);
    int body = bytes.length - CHECKSUM_LINE;
    if (!Arrays.equals(bytes, body, bytes.length, checksumLine(bytes, body), 0, CHECKSUM_LINE)) {
      throw new Damaged(file, "its checksum does not match");
    }
    List<String> lines = new String(bytes, 0, body, US_ASCII).lines().toList();
    if (!lines.getFirst().startsWith(MAGIC)) {
      throw new Damaged(file, "it does not begin as a checkpoint does");
    }
    if (!List.of(MAGIC + VERSION, MAGIC + FIRST_VERSION).contains(lines.getFirst())) {
      throw new IllegalArgumentException(
          file + " was written by a later release, in a newer format; upgrade Curvet to open it");
    }
    var entries = new NamedValues();
    for (int i = 1; i < lines.size(); i++) {
      try {
        readLine(lines.get(i), entries);
      } catch (IllegalArgumentException e) {
        throw new Damaged(file, "line " + (i + 1) + ": " + e.getMessage());
      }
    }
    return entries;
  }

  private static void readLine(String line, NamedValues entries) {
    String[] parts = line.split(" ", -1);
    switch (parts.length == 3 ? parts[0] : "") {
      case "text" -> entries.put(unescape(parts[1]), unescape(parts[2]));
      case "numbers" -> {
        var raw = ByteBuffer.wrap(Base64.getDecoder().decode(parts[2]));
        double[] values = new double[raw.remaining() / Double.BYTES];
        raw.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
        entries.numbers().put(unescape(parts[1]), values);
      }
      default -> throw new IllegalArgumentException("not an entry");
    }
  }

  private static void writeLine(ByteArrayOutputStream out, String kind, String name, byte[] value) {
    out.writeBytes(kind.getBytes(US_ASCII));
    out.write(' ');
    out.writeBytes(escape(name));
    out.write(' ');
    out.writeBytes(value);
    out.write('\n');
  }

  private static byte[] escape(String text) {
    return URLEncoder.encode(text, UTF_8).getBytes(US_ASCII);
  }

  private static String unescape(String text) {
    return URLDecoder.decode(text, UTF_8);
  }

  private static byte[] checksumLine(byte[] bytes, int length) {
    var crc = new CRC32C();
    crc.update(bytes, 0, length);
    return ("crc32c " + HexFormat.of().toHexDigits((int) crc.getValue()) + "\n").getBytes(US_ASCII);
  }
}
