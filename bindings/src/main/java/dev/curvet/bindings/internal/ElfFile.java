package dev.curvet.bindings.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Spots a library that was cut short: Linux would map it, and the JVM would die of SIGBUS. */
final class ElfFile {
  private static final int MAGIC = 0x7F454C46;
  private static final int HEADER_BYTES = 64;
  private static final int CLASS_AT = 4;
  private static final int CLASS_64_BIT = 2;
  private static final int SECTION_TABLE_AT = 0x28;
  private static final int SECTION_ENTRY_BYTES_AT = 0x3A;
  private static final int SECTION_COUNT_AT = 0x3C;

  private ElfFile() {}

  static void requireWhole(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException("there is no readable file of that name");
    }
    ByteBuffer header;
    try (InputStream stream = Files.newInputStream(file)) {
      header = ByteBuffer.wrap(stream.readNBytes(HEADER_BYTES));
    }
    if (header.limit() < HEADER_BYTES) {
      throw new IOException("the file is too short to be a library");
    }
    if (header.getInt(0) != MAGIC) {
      // The JVM would print a misleading warning about stack guards before it gave up.
      if ("Linux".equals(System.getProperty("os.name"))) {
        throw new IOException("the file is not a Linux library");
      }
      return;
    }
    if (header.get(CLASS_AT) != CLASS_64_BIT) {
      throw new IOException("the file is not a 64-bit library");
    }
    // Linkers put the section table last.
    header.order(ByteOrder.nativeOrder());
    long tableBytes =
        (long) header.getChar(SECTION_ENTRY_BYTES_AT) * header.getChar(SECTION_COUNT_AT);
    long tableStart = header.getLong(SECTION_TABLE_AT);
    if (tableStart < 0 || tableStart > Files.size(file) - tableBytes) {
      throw new IOException("the file is cut short");
    }
  }
}
