package dev.curvet.draws.internal;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names and the text rules that the writer and the reader of Stan CSV agree on. */
public final class StanCsv {
  /** The columns before a model's own. */
  public static final List<String> SAMPLER_COLUMNS =
      List.of(
          "lp__",
          "accept_stat__",
          "stepsize__",
          "treedepth__",
          "n_leapfrog__",
          "divergent__",
          "energy__");

  /** Starts the comment key of each of a chain's own findings. */
  public static final String FINDING = "finding_";

  /** Starts the comment key of a warning in words, as the first release stored them. */
  public static final String WARNING = "warning_";

  /** Starts the comment key of the count of rejections with one cause. */
  public static final String REJECTED = "rejected_";

  /** Starts the key of a setting's value, where its own key holds a stand-in for other readers. */
  public static final String TRUE_VALUE = "curvet_true_";

  /** The comment key that lists, each as a {@link #word}, the variables that are not sampled. */
  public static final String DERIVED = "curvet_derived";

  /** The comment key that says how many digits the numbers were rounded to. */
  public static final String DIGITS = "sig_figs";

  private static final Pattern CHAIN_FILE = Pattern.compile("chain-[1-9]\\d{0,8}\\.csv");
  private static final Pattern FORMULA_IN_COMMENT = Pattern.compile("([,;] *)([=+@-])");

  private StanCsv() {}

  /** Returns whether the column describes the sampler and not the model. */
  public static boolean isSamplerColumn(String name) {
    return name.endsWith("__");
  }

  /** Returns a name without its indices: {@code x} for {@code x.3.1}. */
  public static String baseName(String name) {
    int end = name.length();
    for (int i = end - 1; i > 0; i--) {
      char c = name.charAt(i);
      if (c == '.' && i + 1 < end) {
        end = i;
      } else if (c < '0' || c > '9') {
        break;
      }
    }
    return name.substring(0, end);
  }

  /** Returns the indices of the sampler's columns and of the named columns and vectors. */
  public static int[] choose(List<String> columns, Collection<String> names) {
    Set<String> wanted = new HashSet<>(names);
    Set<String> unmatched = new LinkedHashSet<>(names);
    IntStream.Builder chosen = IntStream.builder();
    for (int i = 0; i < columns.size(); i++) {
      String name = columns.get(i);
      String base = baseName(name);
      if (isSamplerColumn(name) || wanted.contains(name) || wanted.contains(base)) {
        chosen.add(i);
        unmatched.remove(name);
        unmatched.remove(base);
      }
    }
    if (!unmatched.isEmpty()) {
      throw unknown(unmatched.iterator().next(), columns);
    }
    return chosen.build().toArray();
  }

  /** Returns the error for a name that is not among the columns. */
  public static IllegalArgumentException unknown(String name, List<String> columns) {
    List<String> known =
        columns.stream()
            .filter(column -> !isSamplerColumn(column))
            .map(column -> column.equals(baseName(column)) ? column : baseName(column) + ".*")
            .distinct()
            .toList();
    String listed = String.join(", ", known.subList(0, Math.min(known.size(), 20)));
    return new IllegalArgumentException(
        "there is no column "
            + name
            + "; there are "
            + listed
            + (known.size() > 20 ? ", ..." : ""));
  }

  /** Returns a folder's files {@code chain-N.csv}, in the order of N. */
  public static List<Path> chainFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> CHAIN_FILE.matcher(file.getFileName().toString()).matches())
          .sorted(
              Comparator.comparingInt((Path file) -> file.toString().length())
                  .thenComparing(Comparator.naturalOrder()))
          .toList();
    }
  }

  /** Returns a name as one cell on one line, which a spreadsheet takes for text. */
  public static String cell(String name) {
    String text = oneLine(name);
    if (looksLikeFormula(text)) {
      text = "'" + text;
    }
    boolean plain = text.equals(text.strip());
    for (int i = 0; i < text.length() && plain; i++) {
      plain = ",;\"#".indexOf(text.charAt(i)) < 0;
    }
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** Returns the names in a header line, undoing {@link #cell}. */
  public static List<String> names(String line) {
    List<String> names = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || (line.charAt(i) == ',' && !quoted)) {
        names.add(name(line.substring(start, i).strip()));
        start = i + 1;
      } else if (line.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
    return names;
  }

  /** Returns a user's text for a comment line, in which no cell opens a quote or a formula. */
  public static String commentText(String text) {
    return FORMULA_IN_COMMENT.matcher(oneLine(text).replace('"', '\'')).replaceAll("$1'$2");
  }

  /** Returns a name as ASCII with no space, comma or quote. */
  public static String word(String name) {
    return URLEncoder.encode(name, StandardCharsets.UTF_8);
  }

  /** Replaces line breaks and the other control characters, which could also drive a terminal. */
  public static String oneLine(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) || chars[i] == 0x2028 || chars[i] == 0x2029) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }

  private static String name(String cell) {
    boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    String text = quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell;
    return text.startsWith("'") && looksLikeFormula(text) ? text.substring(1) : text;
  }

  /** Looks past apostrophes too, so that a name which starts with one reads back whole. */
  private static boolean looksLikeFormula(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '\'' && c != ' ') {
        return "=+-@".indexOf(c) >= 0;
      }
    }
    return false;
  }
}
