package dev.curvet.cli.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A column that the model never reads may cause a refusal, but never another value. */
class UnreadColumnTest {
  private static final List<List<String>> NUMBERS =
      List.of(
          List.of("4.125", "3.875", "12"),
          List.of("4,125", "3,875", "12"),
          List.of("0.5", "-1.25", "1,234.5"),
          List.of("0,5", "-1,25", "1.234,5"),
          List.of("1", "2", "3", "150"),
          List.of("1.234", "NA", "", "7"));

  private static final List<List<String>> OTHERS =
      List.of(
          List.of("01.2020", "10.2020", "11.2020"),
          List.of("10.2020", "11.2020"),
          List.of("1,2", "3", "2,4"),
          List.of("a;b", "c,d", "e|f", "g h"),
          List.of("Ann", "Bo", "Total", "None", ""),
          List.of("# 4", "#N/A", "A", "## B"),
          List.of("1", "2", "three", "4.5", ""),
          List.of("2024-01-01", "1/2/2024", "12:30"),
          List.of(""));

  private static final List<String> HEADERS = List.of("x", "", "2020", "a;b", "no. of x", "# in");
  private static final List<String> SEPARATORS = List.of(",", ";", "\t", "|", " ");

  @TempDir Path folder;
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void addingOneNeverChangesAValueInSilence() throws IOException {
    int compared = 0;
    for (int trial = 0; trial < 1500; trial++) {
      String separator = pick(SEPARATORS);
      int rows = random.nextInt(2, 6);
      List<String> names = List.of("y", "s").subList(0, random.nextInt(1, 3));
      List<List<String>> columns = new ArrayList<>();
      names.forEach(name -> columns.add(column(name, pick(NUMBERS), rows)));
      // Empty cells under a table are no part of it, so the last row is never empty.
      columns.getFirst().set(rows, "12");
      String before = text(columns, separator);
      List<String> kind = pick(random.nextInt(3) == 0 ? NUMBERS : OTHERS);
      columns.add(random.nextInt(columns.size() + 1), column(pick(HEADERS), kind, rows));
      String after = text(columns, separator);

      Optional<String> without = values(before, names);
      Optional<String> with = values(after, names);

      if (without.isPresent() && with.isPresent()) {
        assertThat(with).as("%s%nbecame%n%s", before, after).isEqualTo(without);
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(600);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private List<String> column(String name, List<String> kind, int rows) {
    return IntStream.rangeClosed(0, rows)
        .mapToObj(row -> row == 0 ? name : pick(kind))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static String text(List<List<String>> columns, String separator) {
    return IntStream.range(0, columns.getFirst().size())
        .mapToObj(
            row ->
                columns.stream()
                    .map(column -> quoted(column.get(row), separator))
                    .collect(Collectors.joining(separator, "", "\n")))
        .collect(Collectors.joining());
  }

  private static String quoted(String cell, String separator) {
    boolean needed = cell.contains(separator) || (cell.isEmpty() && separator.equals(" "));
    return needed ? '"' + cell + '"' : cell;
  }

  private Optional<String> values(String text, List<String> names) throws IOException {
    Path path = Files.writeString(folder.resolve("table.csv"), text);
    try {
      DataFile file = DataFiles.open(path, Map.of(), false);
      var values = names.stream().map(file.provisional()::vectorWithMissing).toArray();
      file.confirm(names, data -> names.forEach(data::vectorWithMissing));
      return Optional.of(Arrays.deepToString(values));
    } catch (IllegalArgumentException _) {
      return Optional.empty();
    }
  }
}
