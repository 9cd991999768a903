package dev.curvet.stan.syntax;

/** A character of a source. Lines and columns count from 1. */
public record Place(Source source, int offset) {
  private static final int SHOWN_EACH_SIDE = 80;

  public int line() {
    String text = source.text();
    int line = 1;
    for (int i = 0; i < offset; i++) {
      if (text.charAt(i) == '\n') {
        line++;
      }
    }
    return line;
  }

  public int column() {
    return offset - lineStart() + 1;
  }

  /** The line, cut to the neighbourhood of this place, and beneath it a caret. */
  public String excerpt() {
    String text = source.text();
    int end = text.stripTrailing().length();
    if (offset == text.length() && end < offset) {
      return new Place(source, end).excerpt();
    }
    int from = Math.max(lineStart(), offset - SHOWN_EACH_SIDE);
    StringBuilder shown = new StringBuilder("  ");
    for (int i = from; i < Math.min(text.length(), offset + SHOWN_EACH_SIDE); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        break;
      }
      shown.append(Character.isISOControl(c) ? ' ' : c);
    }
    return shown.toString().stripTrailing() + "\n  " + " ".repeat(offset - from) + "^";
  }

  private int lineStart() {
    return source.text().lastIndexOf('\n', offset - 1) + 1;
  }

  @Override
  public String toString() {
    return source.name() + ", line " + line() + ", column " + column();
  }
}
