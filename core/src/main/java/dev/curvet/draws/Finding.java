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
    /** The search for a starting point failed, so warm-up began far from the posterior. */
    START_FAILED(Severity.CAUTION),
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
    /** The method named by the detail was tried, and lost or failed. It is then never advised. */
    METHOD_TRIED(Severity.NOTE),
    /** A trusted pivot, of the variables, failed after warm-up. Numbers: in how many draws. */
    PIVOT_FAILED(Severity.CAUTION),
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

  /** Returns the ids of the chains concerned; none if it concerns the whole run. */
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
  public boolean equals(@Nullable Object other) {
    return other instanceof Finding that && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  private static String field(String name, List<?> items) {
    return items.isEmpty()
        ? ""
        : items.stream()
            .map(item -> URLEncoder.encode(item.toString(), UTF_8))
            .collect(joining(",", " " + name + ":", ""));
  }

  private static <T> List<T> items(@Nullable String field, Function<String, T> read) {
    return field == null
        ? List.of()
        : Arrays.stream(field.split(",", -1))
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
