package dev.curvet.stan.syntax;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The text of one file, with every line ended by a line feed, and the name that messages give it.
 */
public record Source(String name, String text) implements Serializable {
  public Source {
    text = text.replace("\r\n", "\n").replace('\r', '\n');
    text = text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /**
   * Reads UTF-8, or UTF-16 after its mark. The language is ASCII, so another encoding can garble
   * only comments and strings. A huge file is cut, still above the length that the parser refuses.
   */
  public static Source read(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(4 * Limits.CHARACTERS + 8);
    }
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    boolean wide = mark == 0xfeff || mark == 0xfffe;
    return new Source(file.toString(), new String(bytes, wide ? UTF_16 : UTF_8));
  }
}
