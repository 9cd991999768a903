package dev.curvet.draws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something learned about a run that bears on whether to trust its draws. It is an immutable value,
 * on which a program can branch.
 */
public final class Finding {
  /** How far a finding speaks against the draws, in rising order. */
  public enum Severity {
    /** Worth knowing, and no reason for doubt. */
    NOTE,
    /** The draws may be wrong, or less precise than they seem. */
    CAUTION,
    /** The draws should not be used. */
    UNUSABLE
  }

  /**
   * What was found. Each kind lists its {@linkplain #numbers numbers}, of which any tail may be
   * absent. Later releases may add kinds, and append numbers.
   */
  public enum Kind {
    /** The search for a starting point failed, so other modes were not looked for. */
    START_FAILED(Severity.NOTE),
    /** The chains jump among several modes of the parameters. Numbers: each mode's weight. */
    MODES_JOINED(Severity.NOTE),
    /** The parameters have modes among which chains cannot jump. Numbers: each mode's weight. */
    MODES_NOT_JOINED(Severity.CAUTION),
    /** The latents have several modes given the parameters, among which chains cannot jump. */
    LATENT_MODES(Severity.CAUTION),
    /** A mode with negligible mass was left out. Numbers: its share of the mass. */
    MODE_LEFT_OUT(Severity.NOTE),
    /** The posterior looks improper along the variables. */
    IMPROPER(Severity.UNUSABLE),
    /** Trajectories keep ending at a bound of the variables. Numbers: where the first's lies. */
    WALL(Severity.CAUTION),
    /** The variables are held so tightly that their rounding matters, which may cut off a tail. */
    UNRESOLVED(Severity.CAUTION),
    /** The method named by the detail was set by the user, so no other was tried. */
    METHOD_FIXED(Severity.NOTE),
    /** There are too few draws to check. Numbers: how many. */
    TOO_FEW_DRAWS(Severity.UNUSABLE),
    /** No column has a diagnostic. */
    NOTHING_CHECKED(Severity.CAUTION),
    /** The variables hold NaN or an infinity. */
    NOT_FINITE(Severity.CAUTION),
    /** All draws of each of the variables are equal. */
    CONSTANT(Severity.CAUTION),
    /** The variables differ only in the last stored digit. Numbers: the digits stored. */
    ROUNDED(Severity.CAUTION),
    /**
     * Chains or their halves disagree; one is named if the rest agree. Numbers: the worst R-hat.
     */
    HIGH_RHAT(Severity.CAUTION),
    /**
     * The variables have too few effective draws. Numbers: the least, the number needed and, only
     * if a longer run can help, how many times as long it should be.
     */
    LOW_ESS(Severity.CAUTION),
    /**
     * The variables have a long tail, which the chains entered only a few times. Numbers: the
     * largest relative error of a standard deviation.
     */
    SLOW_TAIL(Severity.CAUTION),
    /** The chains stood still. Numbers: for how many draws at most. */
    STUCK(Severity.CAUTION),
    /**
     * Trajectories were abandoned, mostly in the chain and at the variable, where those are named.
     * The detail lists the causes, the commonest first, with a space between. Numbers: the
     * divergent draws; all draws; divergences that were thinned out; -1 or 1 for low or high values
     * of the variable, or else 0; and the count of each cause. Only the first three are given if
     * another finding explains the divergences.
     */
    DIVERGENCES(Severity.CAUTION),
    /** The chains change their energy slowly. Numbers: the least E-BFMI. */
    LOW_EBFMI(Severity.CAUTION),
    /** Trajectories were cut at the largest tree depth. Numbers: how many, and of how many. */
    TREE_DEPTH(Severity.CAUTION),
    /** The chains differ in length. Numbers: the shortest, the longest and the length compared. */
    UNEQUAL_LENGTHS(Severity.CAUTION),
    /** The chains stopped early. Numbers: the draws that each has, and those that were planned. */
    UNFINISHED(Severity.CAUTION),
    /** The last row of the chains' files was torn, and left out. Numbers: its line. */
    TORN_ROW(Severity.CAUTION),
    /** Known by the words in its detail alone, as when another release stored it. */
    OTHER(Severity.CAUTION);

    private final Severity usual;

    Kind(Severity usual) {
      this.usual = usual;
    }
  }

  private final Kind kind;
  private final Severity severity;
  private final List<String> variables;
  private final List<Integer> chains;
  private final List<Double> numbers;
  private final String detail;

  private Finding(
      Kind kind,
      Severity severity,
      List<String> variables,
      List<Integer> chains,
      List<Double> numbers,
      String detail) {
    this.kind = kind;
    this.severity = Objects.requireNonNull(severity);
    this.variables = List.copyOf(variables);
    this.chains = List.copyOf(chains);
    this.numbers = List.copyOf(numbers);
    this.detail = Objects.requireNonNull(detail);
  }

  /** Returns a finding of the severity that is usual for its kind, which names nothing yet. */
  public static Finding of(Kind kind) {
    return new Finding(kind, kind.usual, List.of(), List.of(), List.of(), "");
  }

  /** Returns what was found. */
  public Kind kind() {
    return kind;
  }

  /** Returns how far it speaks against the draws. */
  public Severity severity() {
    return severity;
  }

  /** Returns the variables concerned, the worst first; none if it concerns no particular one. */
  public List<String> variables() {
    return variables;
  }

  /** Returns the ids of the chains concerned; none if no chain is singled out. */
  public List<Integer> chains() {
    return chains;
  }

  /** Returns the evidence, as the {@link Kind} describes it. */
  public List<Double> numbers() {
    return numbers;
  }

  /** Returns the name, in lower case, or the words that the {@link Kind} describes; often empty. */
  public String detail() {
    return detail;
  }

  /** Returns what was found and what can help, as sentences on one line. The wording may change. */
  public String message() {
    return Wording.of(this);
  }

  /** Returns a copy with this severity. */
  public Finding withSeverity(Severity severity) {
    return new Finding(kind, severity, variables, chains, numbers, detail);
  }

  /** Returns a copy that concerns these variables. */
  public Finding withVariables(List<String> variables) {
    return new Finding(kind, severity, variables, chains, numbers, detail);
  }

  /** Returns a copy that concerns the chains with these ids. */
  public Finding withChains(List<Integer> chains) {
    return new Finding(kind, severity, variables, chains, numbers, detail);
  }

  /** Returns a copy with these numbers. */
  public Finding withNumbers(double... numbers) {
    List<Double> boxed = Arrays.stream(numbers).boxed().toList();
    return new Finding(kind, severity, variables, chains, boxed, detail);
  }

  /** Returns a copy with this detail. */
  public Finding withDetail(String detail) {
    return new Finding(kind, severity, variables, chains, numbers, detail);
  }

  /**
   * Returns the finding whose {@link #toString} this is. What this release cannot understand comes
   * back whole, as the detail of a finding of the kind {@link Kind#OTHER}.
   */
  public static Finding parse(String text) {
    Map<String, String> fields = new HashMap<>();
    for (String field : text.strip().split(" +", -1)) {
      int colon = field.indexOf(':');
      fields.put(field.substring(0, Math.max(colon, 0)), field.substring(colon + 1));
    }
    Severity severity = named(Severity.values(), fields.get("severity")).orElse(Severity.CAUTION);
    Finding other = of(Kind.OTHER).withSeverity(severity).withDetail(text);
    Optional<Kind> kind = named(Kind.values(), fields.get("kind"));
    try {
      return kind.isEmpty()
          ? other
          : new Finding(
              kind.get(),
              severity,
              items(fields.get("variables"), name -> name),
              items(fields.get("chains"), Integer::valueOf),
              items(fields.get("numbers"), Double::valueOf),
              URLDecoder.decode(fields.getOrDefault("detail", ""), UTF_8));
    } catch (IllegalArgumentException damaged) {
      return other;
    }
  }

  /** Returns one line of ASCII, which {@link #parse} reads back in every later release. */
  @Override
  public String toString() {
    return "kind:"
        + name(kind)
        + " severity:"
        + name(severity)
        + field("variables", variables)
        + field("chains", chains)
        + field("numbers", numbers)
        + field("detail", detail.isEmpty() ? List.of() : List.of(detail));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Finding that && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns one of the numbers, or NaN if it is absent. */
  double number(int index) {
    return index < numbers.size() ? numbers.get(index) : Double.NaN;
  }

  private static String field(String name, List<?> items) {
    return items.isEmpty()
        ? ""
        : items.stream()
            .map(item -> URLEncoder.encode(item.toString(), UTF_8))
            .collect(joining("/", " " + name + ":", ""));
  }

  private static <T> List<T> items(@Nullable String field, Function<String, T> read) {
    return field == null
        ? List.of()
        : Arrays.stream(field.split("/", -1))
            .map(item -> read.apply(URLDecoder.decode(item, UTF_8)))
            .toList();
  }

  private static <E extends Enum<E>> Optional<E> named(E[] constants, @Nullable String name) {
    return Arrays.stream(constants).filter(constant -> name(constant).equals(name)).findAny();
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
