package dev.curvet.stan.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.curvet.stan.check.Signature.Spread;
import dev.curvet.stan.check.TypePattern.Choice;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.syntax.Type.Basic;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * The built-ins of {@code signatures.txt}, which explains its own notation. For a quick start, a
 * name's signatures stay text until they are asked for.
 */
final class SignatureTable {
  private static final Map<String, String> ABBREVIATIONS = new HashMap<>();
  private static final Map<String, List<String>> TEXTS = new HashMap<>();

  static {
    try (InputStream in = SignatureTable.class.getResourceAsStream("signatures.txt")) {
      String text = new String(requireNonNull(in).readAllBytes(), UTF_8).replace("\r", "");
      for (String line : split(text.replace("\n  ", " "), '\n')) {
        if (line.startsWith("= ")) {
          int end = line.indexOf(' ', 2);
          ABBREVIATIONS.put(line.substring(2, end), line.substring(end + 1));
        } else if (!line.startsWith("#")) {
          read(line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private SignatureTable() {}

  static Set<String> names() {
    return TEXTS.keySet();
  }

  /** Empty if there is no such built-in. */
  static List<Signature> of(String name) {
    List<Signature> found = new ArrayList<>();
    for (String text : TEXTS.getOrDefault(name, List.of())) {
      List<String> words = new ArrayList<>();
      for (String word : split(text, ' ')) {
        words.addAll(split(ABBREVIATIONS.getOrDefault(word, word), ' '));
      }
      boolean twin = words.remove("twin");
      Spread spread = words.remove("mapped") ? Spread.FIRST : Spread.NONE;
      spread = words.remove("each") ? Spread.ELEMENTS : spread;
      parse(words, spread, Basic.REAL, found);
      if (twin) {
        parse(words, spread, Basic.COMPLEX, found);
      }
    }
    return found;
  }

  private static void read(String line) {
    int colon = line.indexOf(": ");
    List<String> names = new ArrayList<>();
    for (String word : split(line.substring(0, colon), ' ')) {
      expand(word, names);
    }
    for (String text : split(line.substring(colon + 1), ';')) {
      for (String name : names) {
        if (text.contains("->")) {
          put(name, text);
        } else {
          distribution(name, split(text, ' '));
        }
      }
    }
  }

  private static void distribution(String name, List<String> words) {
    String rule = words.getFirst();
    String variate = words.get(1);
    String parameters = String.join(" ", words.subList(2, words.size()));
    String density = variate + " " + parameters + " -> real";
    put(name + (variate.startsWith("int") ? "_lpmf" : "_lpdf"), density);
    if (!rule.equals("density")) {
      boolean vectorised = variate.equals("reals") || variate.equals("ints");
      String draw = vectorised ? variate.substring(0, variate.length() - 1) + "*" : variate;
      put(name + "_rng", parameters + " -> " + draw);
    }
    if (rule.equals("family")) {
      for (String suffix : List.of("_cdf", "_lcdf", "_lccdf")) {
        put(name + suffix, density);
      }
    }
  }

  private static void put(String name, String text) {
    TEXTS.putIfAbsent(name, new ArrayList<>());
    requireNonNull(TEXTS.get(name)).add(text);
  }

  private static void expand(String word, List<String> into) {
    int open = word.indexOf('{');
    if (open < 0) {
      into.add(word);
      return;
    }
    int close = word.indexOf('}');
    for (String middle : word.substring(open + 1, close).split(",", -1)) {
      expand(word.substring(0, open) + middle + word.substring(close + 1), into);
    }
  }

  /** Adds a signature for each length of call, with this kind of number for the reals. */
  private static void parse(List<String> words, Spread spread, Type number, List<Signature> into) {
    TypePattern result = pattern(words.getLast(), number);
    List<TypePattern> parameters = new ArrayList<>();
    for (String word : words.subList(0, words.size() - 1)) {
      if (word.equals("/") || word.equals("->")) {
        into.add(new Signature(spread, List.copyOf(parameters), result, Expr.Call.BUILT_IN));
      } else {
        parameters.add(pattern(word, number));
      }
    }
  }

  private static TypePattern pattern(String word, Type number) {
    if (word.equals("...") || word.equals("packed")) {
      return word.equals("...") ? TypePattern.Passed.LOOSE : TypePattern.Passed.PACKED;
    }
    if (word.startsWith("$1:")) {
      return new TypePattern.Mapped(type(word.substring(3), number));
    }
    if (word.startsWith("$")) {
      return new TypePattern.Like(word.charAt(1) - '1', (word.length() - 2) / 2);
    }
    if (word.endsWith("*")) {
      return new TypePattern.Vectorised(type(word.substring(0, word.length() - 1), number));
    }
    if (word.startsWith("(")) {
      int arrow = word.indexOf('>');
      List<TypePattern> parameters = new ArrayList<>();
      for (String part : split(word.substring(1, arrow), ',')) {
        parameters.add(pattern(part, number));
      }
      Type result = type(word.substring(arrow + 1, word.length() - 1), number);
      return new TypePattern.Callback(parameters, result);
    }
    StringJoiner spelt = new StringJoiner("|");
    for (String part : split(word.replace("data:", ""), '|')) {
      spelt.add(ABBREVIATIONS.getOrDefault(part, part));
    }
    List<Type> types = new ArrayList<>();
    int anyRank = Choice.NO_OTHER;
    for (String part : split(spelt.toString(), '|')) {
      if (part.startsWith("any")) {
        anyRank = part.endsWith("[]") ? 1 : 0;
      } else {
        types.add(type(part, number));
      }
    }
    return new Choice(types, anyRank, word.startsWith("data:"));
  }

  private static Type type(String word, Type number) {
    if (word.startsWith("tuple(")) {
      List<Type> parts = new ArrayList<>();
      for (String part : split(word.substring("tuple(".length(), word.length() - 1), ',')) {
        parts.add(type(part, number));
      }
      return new Type.TupleType(parts);
    }
    if (word.endsWith("[]")) {
      return type(word.substring(0, word.length() - 2), number).inArray(1);
    }
    Type type = Basic.valueOf(word.toUpperCase(Locale.ROOT));
    boolean real = Promotions.number(type) == Basic.REAL;
    return real ? requireNonNull(Promotions.holding(type, number)) : type;
  }

  /** The pieces that are not empty. */
  private static List<String> split(String text, char separator) {
    List<String> pieces = new ArrayList<>();
    for (int from = 0, to; from < text.length(); from = to + 1) {
      to = text.indexOf(separator, from);
      to = to < 0 ? text.length() : to;
      if (to > from) {
        pieces.add(text.substring(from, to));
      }
    }
    return pieces;
  }
}
