package dev.curvet.stan.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.stan.eval.HigherOrder;
import dev.curvet.stan.library.Library;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.Source;
import dev.curvet.stan.syntax.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RefusedFunctionsTest {
  private static final Place NOWHERE = new Place(new Source("", ""), 0);

  /** The checker turns these into operators, or gives them their new name. */
  private static final String REWRITTEN =
      "fabs|add|subtract|multiply|divide|elt_.*|minus|plus|modulus|transpose|logical_.*|mdivide_(left|right)";

  @Test
  void theManualListsExactlyTheFunctionsThatAreRefused() throws IOException {
    String manual = Files.readString(Path.of("../docs/stan.md"));
    String table = manual.substring(manual.indexOf("| refused |")).split("\n\n", 2)[0];
    List<String> listed =
        Pattern.compile("`([\\w*]+)`")
            .matcher(table)
            .results()
            .map(m -> m.group(1).replace("*", ".*"))
            .toList();
    List<String> refused =
        SignatureTable.names().stream()
            .filter(name -> !name.matches(REWRITTEN) && !runs(name))
            .sorted()
            .toList();
    assertThat(refused).filteredOn(name -> listed.stream().noneMatch(name::matches)).isEmpty();
    assertThat(SignatureTable.names())
        .filteredOn(name -> listed.stream().anyMatch(name::matches))
        .isSubsetOf(refused);
  }

  private static boolean runs(String name) {
    for (Signature signature : SignatureTable.of(name)) {
      Expr argument = new Expr.Literal(NOWHERE, Type.Basic.REAL, 0);
      List<Expr> arguments = Collections.nCopies(signature.parameters().size(), argument);
      var call = new Expr.Call(NOWHERE, Type.Basic.REAL, name, Expr.Call.BUILT_IN, arguments);
      if (HigherOrder.serves(name) || Library.find(call) != null) {
        return true;
      }
    }
    return false;
  }
}
