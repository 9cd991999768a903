package dev.curvet.draws;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.Finding.Severity;
import java.util.List;
import org.junit.jupiter.api.Test;

class FindingTest {
  @Test
  void survivesItsStoredFormWhateverItsNames() {
    List<String> names = List.of("x.1", "a b,c:d", "σ\n#=%");
    Finding finding =
        Finding.of(Kind.WALL)
            .withSeverity(Severity.UNUSABLE)
            .withVariables(names)
            .withChains(List.of(2, 7))
            .withNumbers(1e-300, Double.NaN, Double.NEGATIVE_INFINITY)
            .withDetail("one, two");
    Finding read = Finding.parse(finding.toString());
    assertEquals(finding, read);
    assertEquals(names, read.variables());
    assertEquals(finding.numbers(), read.numbers());
    assertEquals("one, two", read.detail());
  }

  @Test
  void keepsWhatItCannotUnderstandAndIgnoresNewFields() {
    for (String text : List.of("", "some words", "kind:wall chains:x", "kind:wall detail:%")) {
      assertEquals(Finding.of(Kind.OTHER).withDetail(text), Finding.parse(text));
    }
    assertEquals(Severity.UNUSABLE, Finding.parse("kind:later severity:unusable").severity());
    assertEquals(Finding.of(Kind.WALL), Finding.parse("kind:wall severity:caution later:1"));
  }
}
