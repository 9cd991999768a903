package dev.curvet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DataTest {
  private final Data data =
      Data.builder()
          .put("n", 3.0)
          .put("y", new double[] {1, Double.NaN, 2.5})
          .places("y", i -> "a.csv, line " + (i + 2))
          .put("group", new int[] {2, 1, 3})
          .put("t", new double[] {1, -2})
          .put("X", new double[][] {{1, 2}, {3, 4}, {5, 6}})
          .put("none", new double[0])
          .unreadable("date", "it holds text")
          .build();

  @Test
  void gettersReturnWhatWasPut() {
    assertThat(data.count("n")).isEqualTo(3);
    assertThat(data.vector("n", 1)).containsExactly(3);
    assertThat(data.vector("none", 0)).isEmpty();
    assertThat(data.vectorWithMissing("y")[1]).isNaN();
    assertThat(data.indices("group", 3, 3)).containsExactly(1, 0, 2);
    assertThat(data.matrix("X", 3, 2)[2]).containsExactly(5, 6);
    assertThat(data.number("absent", 7)).isEqualTo(7);
  }

  @Test
  void anotherCaseMatchesOnlyTheSameKindOfEntry() {
    assertThat(data.count("N")).isEqualTo(3);
    assertThat(data.count("T", 9)).isEqualTo(9);
  }

  @Test
  void changingAnArrayLeavesTheDataAlone() {
    double[] values = {1};
    Data copy = Data.builder().put("v", values).build();
    values[0] = 2;
    copy.vector("v")[0] = 3;
    assertThat(copy.number("v")).isEqualTo(1);
  }

  @Test
  void readsAreReported() {
    List<String> read = new ArrayList<>();
    data.toBuilder().onRead(read::add).build().count("N");
    assertThat(read).containsExactly("n");
  }

  @Test
  void errorsNameTheEntryAndTheElement() {
    refuses(() -> data.vector("y"), "y.2 (a.csv, line 3) is missing");
    refuses(() -> data.vector("none", 1), "none holds 0 values");
    refuses(() -> data.counts("t"), "t.2 is -2");
    refuses(() -> data.positives("t", 2), "t.2 is -2");
    refuses(() -> Data.builder().put("k", 2.5).build().count("k"), "k is 2.5");
    refuses(
        () -> data.indices("group", 3, 2),
        "group.3 is 3, but the model needs an index from 1 to 2");
    refuses(() -> data.matrix("X", 2, 3), "X holds a 3 by 2 matrix");
    refuses(() -> data.vector("X"), "X holds a 3 by 2 matrix");
    refuses(() -> data.number("t"), "t holds 2 values");
    refuses(() -> data.vector("date"), "it holds text");
    refuses(() -> data.vector("z"), "needs z, but the data have only n, y");
    refuses(() -> Data.builder().put("Z", new double[][] {{1}, {}}), "row 2 of Z");
    refuses(
        () -> Data.builder().put("Z", new double[][] {{1, 2}, {Double.NaN, 4}}).build().matrix("Z"),
        "Z.2.1 is missing");
  }

  private static void refuses(Runnable read, String message) {
    assertThatIllegalArgumentException().isThrownBy(read::run).withMessageContaining(message);
  }
}
