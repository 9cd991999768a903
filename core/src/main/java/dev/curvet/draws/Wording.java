package dev.curvet.draws;

import static java.util.stream.Collectors.joining;

import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.Finding.Severity;
import dev.curvet.draws.internal.Decimal;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.draws.statistics.Disagreement;
import java.util.List;

/** The one place where findings become words: what is wrong, and what can help. */
final class Wording {
  /** Up to this share of divergences, with nothing else amiss, the bulk is rarely affected. */
  private static final double RARE = 0.001;

  /** Among the numbers of {@link Kind#DIVERGENCES}, the index of the first cause's count. */
  private static final int CAUSES = 4;

  private Wording() {}

  /** Returns the conclusion on draws with these warnings, of which there is at least one. */
  static String doubt(List<Finding> warnings) {
    Finding gravest = warnings.getFirst();
    String see = warnings.size() == 1 ? "the warning." : "the " + warnings.size() + " warnings.";
    if (gravest.severity() == Severity.UNUSABLE) {
      return "Do not use these draws: see " + see;
    }
    return warnings.size() == 1 && (isRareDivergence(gravest) || gravest.kind() == Kind.SLOW_TAIL)
        ? "These draws pass every check but one, and their bulk is probably sound: see the warning."
        : "Treat these draws with caution: see " + see;
  }

  /** Returns the conclusion on draws with no warning. */
  static String clean(
      double rhat, double ess, int essNeeded, long variables, boolean divergencesKnown) {
    boolean byChance = rhat > Disagreement.MAX_RHAT || ess < essNeeded;
    return "No problem was found: R-hat is at most %s and the effective sample size at least %s%s.%s"
        .formatted(
            SummaryTable.fixed(rhat, 3),
            whole(ess),
            divergencesKnown ? ", with no divergences" : "",
            byChance
                ? " Chance explains that much in "
                    + (variables == 1 ? "draws that mix at this rate." : variables + " variables.")
                : "");
  }

  static String thinning(int stride) {
    return stride == 1 ? "" : " To fit in memory, the statistics use one draw in " + stride + ".";
  }

  static String of(Finding f) {
    return StanCsv.oneLine(sentences(f));
  }

  private static String sentences(Finding f) {
    return switch (f.kind()) {
      case START_FAILED ->
          "The search for a starting point failed, so the chains began at arbitrary points, and"
              + " other modes were not looked for. Start values may help, or priors that state the"
              + " variables' scales.";
      case MODES_JOINED ->
          "The posterior has %s. The chains jump among them, so each has its right share of the draws; a mean may lie between modes."
              .formatted(modes(f));
      case MODES_NOT_JOINED ->
          "The posterior has %s. The chains cannot jump among them, so their shares of the draws may be wrong. If they are relabellings, order the variables; otherwise choose with a prior."
              .formatted(modes(f));
      case LATENT_MODES ->
          "Given the parameters, the latents have several modes%s. The chains may miss some, or weigh them wrongly. Sum over the modes in the model, or use a likelihood with one peak."
              .formatted(named(", as in ", f));
      case MODE_LEFT_OUT ->
          "Another mode%s was found and left out, since it holds a negligible share of the mass%s."
              .formatted(named(" of ", f), number(" (about ", f, 2, ")"));
      case IMPROPER -> improper(f);
      case WALL ->
          "Trajectories keep ending at a wall%s%s, beyond which the density is zero or cannot be computed. If that is a bound, declare it as the variable's constraint. If not, look for an overflow, or a difference of nearly equal terms."
              .formatted(named(" of ", f), number(" near ", f, 3, ""));
      case UNRESOLVED ->
          "Some draws hold a variable%s to within its last few digits, so the posterior may be cut off where a scale is tiny. Give that scale a prior that stays further from zero, or subtract a constant from the variable. A non-centred series keeps its digits with --latent none."
              .formatted(named(" such as ", f));
      case METHOD_FIXED ->
          "The method %s was set by hand. The method auto may find one that suits this model better."
              .formatted(f.detail());
      case TOO_FEW_DRAWS ->
          "There are too few draws%s to check anything. Draw more."
              .formatted(number(" (", f, 9, ")"));
      case NOTHING_CHECKED -> "No column varies, so nothing could be checked.";
      case NOT_FINITE ->
          "There are NaN or infinite draws%s. Look for an overflow, or a function outside its domain."
              .formatted(named(" of ", f));
      case CONSTANT ->
          "All draws are equal%s. Unless the model fixes that value, the chains are stuck or the file has too few digits: try another start or more digits."
              .formatted(named(" for ", f));
      case ROUNDED ->
          "The files'%s significant digits may hide the spread%s. Write more digits, or subtract a constant in the model."
              .formatted(number(" ", f, 9, ""), named(" of ", f));
      case HIGH_RHAT -> highRhat(f);
      case LOW_ESS ->
          "The bulk or tail effective sample size is below %s%s (down to %s), so estimates and their errors are unreliable.%s"
              .formatted(
                  whole(f.number(1)),
                  named(" for ", f),
                  whole(f.number(0)),
                  f.number(2) > 0 ? " Try " + whole(f.number(2)) + " times as many draws." : "");
      case SLOW_TAIL ->
          "The chains made only a few long visits to a far tail%s, and may have missed others. Central quantiles are little affected, but a standard deviation may be off by %s%% or more. If that matters, try several times as many draws."
              .formatted(named(" of ", f), whole(100 * f.number(0)));
      case STUCK ->
          inChains(
              f,
              "up to %s draws in a row are the same: the sampler was stuck. Try a longer warm-up or a smaller step size, or reparameterise."
                  .formatted(whole(f.number(0))));
      case DIVERGENCES -> divergences(f);
      case LOW_EBFMI ->
          "E-BFMI is below 0.3 in %s (down to %s), so the tails may be unexplored. This is typical of a funnel or a heavy tail: reparameterise, or tighten the priors of the scales."
              .formatted(chains(f), SummaryTable.fixed(f.number(0), 2));
      case TREE_DEPTH ->
          "%s of %s draws reached the largest tree depth, so sampling is slow. Look for variables that the data determine only together, and reparameterise them or tighten their priors."
              .formatted(whole(f.number(0)), whole(f.number(1)));
      case UNEQUAL_LENGTHS ->
          "The chains hold from %s to %s draws, so R-hat and ESS use the first %s of each chain that has as many. Finish the run to use them all."
              .formatted(whole(f.number(0)), whole(f.number(1)), whole(f.number(2)));
      case UNFINISHED ->
          inChains(
              f,
              "the run stopped short of %s draws, with %s."
                  .formatted(whole(f.number(1)), whole(f.number(0))));
      case TORN_ROW ->
          inChains(
              f,
              "line %s has no line end, so it was left out as torn.".formatted(whole(f.number(0))));
      case OTHER -> inChains(f, f.detail().endsWith(".") ? f.detail() : f.detail() + ".");
    };
  }

  private static String improper(Finding f) {
    return "The posterior may be improper"
        + named(" in ", f)
        + (f.severity() == Severity.UNUSABLE
            ? ": the density does not fall away, and no sampler can settle. Add a proper prior, or"
                + " remove what the data cannot determine."
            : ": far from the chains the density rises again, with no mode in sight, so the draws"
                + " may describe only a local one. Look for data that the model can fit exactly"
                + " as a scale shrinks, such as zeros or ties.");
  }

  private static String highRhat(Finding f) {
    String evidence =
        "R-hat is above 1.01%s (up to %s)"
            .formatted(named(" for ", f), SummaryTable.fixed(f.number(0), 3));
    if (!f.chains().isEmpty()) {
      return evidence
          + ", because "
          + chains(f)
          + " disagrees with the others. It is in another mode, or has not reached the bulk:"
          + " compare its trace and its lp__ with theirs.";
    }
    return evidence
        + (f.severity() == Severity.UNUSABLE
            ? ", so the chains or their halves disagree. Look at the traces for a drift or a second"
                + " mode."
            : ", more than chance explains, so the chains or their halves have not mixed.");
  }

  private static boolean isRareDivergence(Finding f) {
    return f.kind() == Kind.DIVERGENCES
        && f.variables().isEmpty()
        && f.number(0) <= RARE * f.number(1);
  }

  private static String divergences(Finding f) {
    boolean rare = isRareDivergence(f);
    var text = new StringBuilder(whole(f.number(0)) + " of " + whole(f.number(1)));
    text.append(" draws diverged");
    if (f.number(2) > 0) {
      text.append(", and ").append(whole(f.number(2))).append(" more that were thinned out");
    }
    if (!f.chains().isEmpty()) {
      text.append(", nearly all in ").append(chains(f));
    }
    text.append(
        named(
            f.number(3) < 0 ? ", more often at low values of " : ", more often at high values of ",
            f));
    text.append(
        rare
            ? ". So few seldom move an estimate, but a far tail may be missing."
            : ", so part of the posterior may be missing.");
    if (f.numbers().size() < CAUSES) {
      return text.toString();
    }
    List<String> causes = f.detail().isEmpty() ? List.of() : List.of(f.detail().split(" ", -1));
    for (int k = 0; k < causes.size(); k++) {
      String count = whole(f.number(CAUSES + k));
      text.append(causes.size() == 1 ? " Each time, " : " In " + count + " of them, ");
      text.append(cause(causes.get(k), rare));
    }
    if (rare) {
      return text + " If that tail matters, compare a run with a smaller step size.";
    }
    return causes.isEmpty() ? text + " Try a smaller step size, or reparameterise." : "" + text;
  }

  private static String cause(String cause, boolean rare) {
    record Words(String fact, String advice) {}
    Words words =
        switch (cause) {
          case "energy_error" ->
              new Words(
                  "the energy error was too large", "try a smaller step size, or reparameterise");
          case "no_convergence" ->
              new Words("a solver did not converge", "try a smaller step size");
          case "not_reversible" ->
              new Words(
                  "a step could not be retraced", "try a smaller step size, and check every step");
          case "bad_pivot" ->
              new Words("the latents' density was not log-concave", "run without those latents");
          case "outside_support" ->
              new Words(
                  "the density was zero or not finite",
                  "look for a term that overflows or cancels, or that limits where variables may"
                      + " lie");
          case "mode_not_unique" ->
              new Words("the latents had a second mode", "sample again from the start");
          case "not_positive_definite" ->
              new Words(
                  "a matrix was not positive definite",
                  "add a little to its diagonal, or build it from a factor");
          case "singular_matrix" ->
              new Words(
                  "a matrix was singular", "keep its parameters from where it is, with a prior");
          case "solver_failed" ->
              new Words(
                  "a solver in the model failed", "keep its parameters from extremes, with priors");
          default -> new Words("the cause was " + cause, "try a smaller step size");
        };
    return words.fact + (rare ? "." : ": " + words.advice + ".");
  }

  private static String modes(Finding f) {
    String weights =
        f.numbers().stream().limit(6).map(w -> Decimal.format(w, 2)).collect(joining(", "));
    return (f.numbers().size() < 2 ? "several" : "" + f.numbers().size())
        + " modes"
        + named(" in ", f)
        + (f.numbers().size() < 2
            ? ""
            : ", with weights of about " + weights + (f.numbers().size() > 6 ? " and so on" : ""));
  }

  private static String inChains(Finding f, String sentence) {
    return f.chains().isEmpty()
        ? Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1)
        : "In " + chains(f) + ": " + sentence;
  }

  private static String chains(Finding f) {
    return f.chains().stream()
        .map(Object::toString)
        .collect(joining(", ", f.chains().size() == 1 ? "chain " : "chains ", ""));
  }

  /** Returns a phrase that names the first few variables, or nothing if there are none. */
  private static String named(String before, Finding f) {
    int count = f.variables().size();
    String first = f.variables().stream().limit(3).collect(joining(", "));
    return count == 0 ? "" : before + first + (count > 3 ? " and " + (count - 3) + " more" : "");
  }

  /** Returns a phrase around the first number, or nothing if there is none. */
  private static String number(String before, Finding f, int digits, String after) {
    return Double.isNaN(f.number(0)) ? "" : before + Decimal.format(f.number(0), digits) + after;
  }

  private static String whole(double value) {
    return SummaryTable.fixed(value, 0);
  }
}
