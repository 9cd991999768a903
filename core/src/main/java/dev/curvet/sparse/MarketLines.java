package dev.curvet.sparse;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Splits a Matrix Market file into lines of words, in bounded memory. */
final class MarketLines {
  private static final int MAX_WORDS = 8;
  private static final int MAX_WORD_LENGTH = 1024;

  /** The words of the current line. */
  final List<String> words = new ArrayList<>();

  private final Reader reader;
  private final char[] buffer = new char[8192];
  private final StringBuilder word = new StringBuilder();
  private int position;
  private int limit;
  private long line;
  private boolean afterReturn;

  MarketLines(InputStream in) throws IOException {
    InputStream bytes = new BufferedInputStream(in);
    if (firstTwo(bytes) == 0x1f8b) {
      bytes = new BufferedInputStream(new GZIPInputStream(bytes));
    }
    Charset charset =
        switch (firstTwo(bytes)) {
          case 0xfeff, '%' -> StandardCharsets.UTF_16BE;
          case 0xfffe, '%' << 8 -> StandardCharsets.UTF_16LE;
          default -> StandardCharsets.UTF_8;
        };
    reader = new InputStreamReader(bytes, charset);
  }

  private static int firstTwo(InputStream bytes) throws IOException {
    bytes.mark(2);
    int first = bytes.read();
    int second = bytes.read();
    bytes.reset();
    return first << 8 | second;
  }

  /** Moves to the next line that has words, and returns false at the end of the file. */
  boolean next(boolean skipComments) throws IOException {
    words.clear();
    for (int c = 0; c >= 0 && words.isEmpty(); ) {
      line++;
      boolean comment = false;
      do {
        c = read();
        comment |= skipComments && c == '%';
        if (comment || c <= ' ' || c == '\u00a0' || c == '\ufeff') {
          endWord();
        } else if (word.append((char) c).length() > MAX_WORD_LENGTH) {
          throw error("a word is longer than " + MAX_WORD_LENGTH + " characters");
        }
      } while (c >= 0 && c != '\n');
    }
    return !words.isEmpty();
  }

  private void endWord() {
    if (!word.isEmpty() && words.size() < MAX_WORDS) {
      words.add(word.toString());
    }
    word.setLength(0);
  }

  /** Returns the next character, with each kind of line ending as one line feed, or −1. */
  private int read() throws IOException {
    if (position >= limit) {
      position = 0;
      limit = reader.read(buffer);
      if (limit < 0) {
        return -1;
      }
    }
    char c = buffer[position++];
    boolean secondHalf = afterReturn && c == '\n';
    afterReturn = c == '\r';
    if (c == 0) {
      return '\ufffd'; // A zeroed byte is damage, and must not pass for a space.
    }
    return secondHalf ? ' ' : afterReturn ? '\n' : c;
  }

  /** Returns a word as a whole number that is not negative. */
  long count(int index, String what) {
    String text = words.get(index);
    try {
      long value = Long.parseLong(text);
      if (value >= 0) {
        return value;
      }
    } catch (NumberFormatException _) {
      // Reported below, as a negative number is.
    }
    throw error(what + " must be a whole number that is not negative, and is " + quoted(text));
  }

  /** Returns a word as a finite number. Fortran's exponent letter D is accepted. */
  double number(int index) {
    String text = words.get(index);
    char last = text.charAt(text.length() - 1);
    try {
      double value = Double.parseDouble(text.replace('D', 'e').replace('d', 'e'));
      // Java would also take a type suffix.
      if (Double.isFinite(value) && (last == '.' || Character.isDigit(last))) {
        return value;
      }
    } catch (NumberFormatException _) {
      // Reported below, as an infinity is.
    }
    throw error("the value " + quoted(text) + " is not a finite number");
  }

  IllegalArgumentException error(String problem) {
    return new IllegalArgumentException("line " + line + ": " + problem);
  }

  static String quoted(String text) {
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return '"' + shown.replaceAll("\\p{C}", "?") + '"';
  }
}
