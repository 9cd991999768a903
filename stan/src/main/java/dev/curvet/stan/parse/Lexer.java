package dev.curvet.stan.parse;

import dev.curvet.stan.parse.Token.Sort;
import dev.curvet.stan.syntax.Limits;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Cuts a program into tokens, with those of each included file in the place of its directive. */
final class Lexer {
  /** Longest first. */
  private static final String[] SYMBOLS =
      ".*= ./= %/% .* ./ .^ += -= *= /= == != <= >= && || ( ) [ ] { } , ; = + - * / % \\ ^ ' ! < > ? : ~ |"
          .split(" ");

  private static final String INCLUDE = "#include";

  final List<Token> tokens = new ArrayList<>();
  final Map<String, Source> included = new LinkedHashMap<>();

  private final Includes includes;
  private final Set<String> open = new HashSet<>();
  private int room = Limits.CHARACTERS;

  Lexer(Source source, Includes includes) {
    this.includes = includes;
    if (scan(source)) {
      tokens.add(new Token(Sort.END, "", new Place(source, source.text().length())));
    }
  }

  /** Returns false if it met something unreadable. */
  private boolean scan(Source source) {
    String text = source.text();
    if (text.length() > room) {
      throw new ProgramError(
          new Place(source, room),
          "a program may have at most " + Limits.CHARACTERS + " characters, with its includes.");
    }
    room -= text.length();
    int i = 0;
    while (i >= 0 && i < text.length()) {
      char c = text.charAt(i);
      i = c == ' ' || c == '\n' || c == '\t' || c == '\f' ? i + 1 : next(new Place(source, i));
    }
    return i >= 0;
  }

  /** Reads one token or comment, and returns where it ends, or -1. */
  private int next(Place at) {
    String text = at.source().text();
    int i = at.offset();
    char c = text.charAt(i);
    if (isLetter(c)) {
      int end = i;
      while (isLetter(charAt(text, end)) || isDigit(text, end) || charAt(text, end) == '_') {
        end++;
      }
      return add(Sort.WORD, at, end);
    }
    if (isDigit(text, i) || (c == '.' && isDigit(text, i + 1))) {
      return add(Sort.NUMBER, at, numberEnd(text, i));
    }
    if (text.startsWith(INCLUDE, i)
        && " \t\n\"<".indexOf(charAt(text, i + INCLUDE.length())) >= 0) {
      return include(at);
    }
    if (c == '#' || text.startsWith("//", i)) {
      return until(text, i, "\n");
    }
    if (text.startsWith("/*", i)) {
      int end = text.indexOf("*/", i + 2);
      return end < 0 ? unreadable(at, "this comment is never closed with '*/'.") : end + 2;
    }
    if (c == '"') {
      int end = until(text, i + 1, "\"\n");
      return charAt(text, end) == '"'
          ? add(Sort.STRING, at, end + 1)
          : unreadable(at, "this string is not closed on its line.");
    }
    for (String symbol : SYMBOLS) {
      if (text.startsWith(symbol, i)) {
        tokens.add(new Token(Sort.SYMBOL, symbol, at));
        return i + symbol.length();
      }
    }
    String shown =
        c > ' ' && c <= '~'
            ? "'" + c + "'"
            : String.format(Locale.ROOT, "U+%04X", text.codePointAt(i));
    return unreadable(at, "the character " + shown + " has no meaning here.");
  }

  private int include(Place at) {
    String text = at.source().text();
    int from = at.offset() + INCLUDE.length();
    while (Character.isWhitespace(charAt(text, from))) {
      from++;
    }
    int quote = "\"<".indexOf(charAt(text, from));
    int end =
        quote < 0 ? until(text, from, " \t\n") : until(text, ++from, "\">".charAt(quote) + "\n");
    String name = text.substring(from, end);
    if (name.isEmpty() || (quote >= 0 && charAt(text, end++) != "\">".charAt(quote))) {
      return unreadable(at, "#include needs the name of a file.");
    }
    Source file;
    try {
      file = included.containsKey(name) ? included.get(name) : includes.find(name);
    } catch (IOException e) {
      return unreadable(at, "cannot read '" + name + "': " + e.getMessage());
    }
    if (file == null) {
      return unreadable(at, "cannot include '" + name + "': " + includes.whereNot() + ".");
    }
    if (!open.add(name)) {
      return unreadable(at, "'" + name + "' includes itself.");
    }
    if (open.size() > Limits.INCLUDE_DEPTH) {
      return unreadable(at, "includes may nest at most " + Limits.INCLUDE_DEPTH + " deep.");
    }
    included.put(name, file);
    boolean read = scan(file);
    open.remove(name);
    return read ? end : -1;
  }

  private static int numberEnd(String text, int from) {
    int i = digitsEnd(text, from);
    if (charAt(text, i) == '.') {
      i = digitsEnd(text, i + 1);
    }
    if (charAt(text, i) == 'e' || charAt(text, i) == 'E') {
      int digits = charAt(text, i + 1) == '+' || charAt(text, i + 1) == '-' ? i + 2 : i + 1;
      i = isDigit(text, digits) ? digitsEnd(text, digits) : i;
    }
    return charAt(text, i) == 'i' ? i + 1 : i;
  }

  private static int digitsEnd(String text, int from) {
    int i = from;
    while (isDigit(text, i) || (i > from && charAt(text, i) == '_' && isDigit(text, i + 1))) {
      i++;
    }
    return i;
  }

  private static int until(String text, int from, String stops) {
    int i = from;
    while (i < text.length() && stops.indexOf(text.charAt(i)) < 0) {
      i++;
    }
    return i;
  }

  private int add(Sort sort, Place at, int end) {
    tokens.add(new Token(sort, at.source().text().substring(at.offset(), end), at));
    return end;
  }

  private int unreadable(Place at, String problem) {
    tokens.add(new Token(Sort.UNREADABLE, problem, at));
    return -1;
  }

  private static char charAt(String text, int i) {
    return i < text.length() ? text.charAt(i) : 0;
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(String text, int i) {
    return charAt(text, i) >= '0' && charAt(text, i) <= '9';
  }
}
