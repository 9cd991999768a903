package dev.curvet.stan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.model.Data;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Calls each signature in a clone of stanc3, which {@code curvet.stanc3} names, on small values. A
 * call may be refused or reject them, but may not crash or give a value of the wrong rank.
 */
@EnabledIfSystemProperty(named = "curvet.stanc3", matches = ".+")
class SignatureSweepTest {
  private static final Pattern SIGNATURE = Pattern.compile(" *(\\w+)\\((.*)\\) => (.*)");

  /** Deeper arrays add nothing. */
  private static final Pattern LEFT_OUT = Pattern.compile("complex|tuple|\\[,,|=>.*=>|data ");

  @Test
  void everyCallGivesItsTypeOrAnError() throws IOException {
    Path file =
        Path.of(
            System.getProperty("curvet.stanc3"),
            "test/integration/signatures/stan_math_signatures.t");
    Map<String, String> faults = new TreeMap<>();
    Map<String, Integer> counts = new TreeMap<>();
    for (String line : Files.readAllLines(file)) {
      Matcher signature = SIGNATURE.matcher(line);
      if (!signature.matches() || LEFT_OUT.matcher(line).find()) {
        continue;
      }
      String name = signature.group(1);
      // A family's signatures run to thousands, and differ only in which arguments are vectors.
      int seen = counts.merge(name, 1, Integer::sum);
      if (name.endsWith("_jacobian") || (seen > 30 && seen % 17 != 0)) {
        continue;
      }
      try {
        String printed = print(name, signature.group(2));
        int depth = printed.length() - printed.replaceFirst("^\\[+", "").length();
        if (depth != rank(signature.group(3))) {
          faults.putIfAbsent(name, line + " gave " + printed);
        }
        counts.merge("", 1, Integer::sum);
      } catch (IllegalArgumentException _) {
        // The values are not fit for every function.
      } catch (RuntimeException e) {
        faults.putIfAbsent(
            name, line + " threw " + e + " at " + List.of(e.getStackTrace()).stream().findFirst());
      }
    }
    System.out.println(counts.get("") + " calls gave a value");
    assertThat(faults).isEmpty();
    assertThat(counts.get("")).isGreaterThan(3000);
  }

  private static String print(String name, String types) {
    List<String> values = new ArrayList<>();
    for (String type : types.isEmpty() ? new String[0] : types.split(", ", -1)) {
      values.add(value(type));
    }
    String arguments = String.join(", ", values);
    if (name.matches(".*_(lpdf|lpmf|l?c?cdf)")) {
      arguments =
          values.size() == 1
              ? arguments + " |"
              : values.getFirst() + " | " + String.join(", ", values.subList(1, values.size()));
    }
    List<String> lines = new ArrayList<>();
    StanProgram.parse("transformed data { print(%s(%s)); }".formatted(name, arguments))
        .instance(Data.empty(), 1, lines::add);
    return lines.getFirst();
  }

  private static String value(String type) {
    String value =
        switch (type.substring(type.indexOf(' ') + 1)) {
          case "int" -> "1";
          case "real" -> "0.5";
          case "vector" -> "[0.4, 0.6]'";
          case "row_vector" -> "[0.4, 0.6]";
          default -> "identity_matrix(2)";
        };
    for (int d = 0; d < arrayRank(type); d++) {
      value = "{" + value + ", " + value + "}";
    }
    return value;
  }

  private static int arrayRank(String type) {
    return type.startsWith("array") ? type.indexOf(']') - type.indexOf('[') : 0;
  }

  private static int rank(String type) {
    return arrayRank(type) + (type.endsWith("matrix") ? 2 : type.endsWith("vector") ? 1 : 0);
  }
}
