package dev.curvet.cli.data;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Turns a user's file into text, whatever its encoding. */
public final class TextFile {
  static final int MAX_BYTES = 256 << 20;

  private TextFile() {}

  /** Returns the text of a file, without a byte-order mark and with {@code \n} as its line end. */
  public static String read(Path file) {
    return decode(file).text();
  }

  /** A file's text, and whether its code page is a guess. */
  record Decoded(String text, boolean guessed) {}

  static Decoded decode(Path file) {
    byte[] bytes = bytes(file);
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new IllegalArgumentException(
          file + " is a workbook or a zip archive. Save the sheet as CSV.");
    }
    if (startsWith(bytes, 0x1F, 0x8B)) {
      throw new IllegalArgumentException(file + " is compressed with gzip. Unpack it first.");
    }
    String unicode = unicode(bytes);
    // Legacy code pages agree on digits and separators, so a wrong guess can only garble a name.
    String text = unicode != null ? unicode : new String(bytes, Charset.forName("windows-1252"));
    if (text.indexOf(0) >= 0) {
      throw new IllegalArgumentException(file + " is not a text file: it holds NUL bytes.");
    }
    // A doubled carriage return comes from writing \r\n in text mode on Windows; ^Z ends DOS files.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    text = text.replace("\uFEFF", "");
    return new Decoded(
        text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text, unicode == null);
  }

  private static byte[] bytes(Path file) {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + " is a folder, not a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the limit is held while reading too.
      if (Files.size(file) <= MAX_BYTES) {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length <= MAX_BYTES) {
          return bytes;
        }
      }
      throw new IllegalArgumentException(
          file + " is larger than the limit of " + (MAX_BYTES >> 20) + " MB.");
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException(file + " does not exist.", e);
    } catch (AccessDeniedException e) {
      throw new IllegalArgumentException(file + " cannot be read: permission denied.", e);
    } catch (IOException e) {
      throw new IllegalArgumentException(file + " cannot be read: " + e.getMessage(), e);
    }
  }

  private static @Nullable String unicode(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return new String(bytes, UTF_32LE);
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return new String(bytes, UTF_32BE);
    }
    if (startsWith(bytes, 0xFF, 0xFE) || mostlyZero(bytes, 1)) {
      return new String(bytes, UTF_16LE);
    }
    if (startsWith(bytes, 0xFE, 0xFF) || mostlyZero(bytes, 0)) {
      return new String(bytes, UTF_16BE);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  /** Whether every other byte tends to be zero, as in UTF-16 text that is mostly ASCII. */
  private static boolean mostlyZero(byte[] bytes, int offset) {
    int pairs = Math.min(bytes.length, 4096) / 2;
    int zeros = 0;
    for (int i = 0; i < pairs; i++) {
      zeros += bytes[2 * i + offset] == 0 && bytes[2 * i + 1 - offset] != 0 ? 1 : 0;
    }
    return 2 * zeros > pairs;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
