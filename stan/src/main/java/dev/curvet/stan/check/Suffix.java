package dev.curvet.stan.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the end of a function's name means, today and in older programs. */
final class Suffix {
  private static final Map<String, String> RENAMED =
      Map.of(
          "multiply_log", "lmultiply",
          "binomial_coefficient_log", "lchoose",
          "cov_exp_quad", "gp_exp_quad_cov");

  private Suffix() {}

  static boolean isDensity(String name) {
    return name.endsWith("_lpdf") || name.endsWith("_lpmf");
  }

  static boolean isUnnormalised(String name) {
    return name.endsWith("_lupdf") || name.endsWith("_lupmf");
  }

  static boolean isCumulative(String name) {
    return name.endsWith("_cdf") || name.endsWith("_lcdf") || name.endsWith("_lccdf");
  }

  /** Whether the function may draw random numbers or add to the target. */
  static boolean hasEffect(String name) {
    return name.endsWith("_rng") || name.endsWith("_lp");
  }

  /** The name itself, or the one whose definition an unnormalised density shares. */
  static String normalised(String name) {
    int length = name.length();
    return isUnnormalised(name) ? name.substring(0, length - 4) + name.substring(length - 3) : name;
  }

  /** What an old name may stand for. */
  static List<String> successors(String name) {
    List<String> names = new ArrayList<>();
    if (RENAMED.containsKey(name)) {
      names.add(RENAMED.get(name));
    } else if (name.endsWith("_cdf_log") || name.endsWith("_ccdf_log")) {
      String bare = name.substring(0, name.length() - "_log".length());
      int last = bare.lastIndexOf('_') + 1;
      names.add(bare.substring(0, last) + "l" + bare.substring(last));
    } else if (name.endsWith("_log")) {
      String family = name.substring(0, name.length() - "_log".length());
      names.addAll(List.of(family + "_lpdf", family + "_lpmf"));
    }
    return names;
  }
}
