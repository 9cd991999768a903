package dev.curvet.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers columns into scalars and arrays, and chooses those that get charts. */
final class Variables {
  /** An array longer than this is condensed. */
  static final int SHORT = 20;

  private static final int CHARTED = 12;
  private static final int PAIRED = 5;
  private static final int SHORTEST_PATH = 5;
  private static final int PATHS = 8;
  private static final Pattern INDICES = Pattern.compile("(\\.\\d{1,10}){1,8}$");

  /** A scalar, or the elements of an array. */
  record Group(String name, List<String> columns) {
    boolean isLong() {
      return columns.size() > SHORT;
    }
  }

  /** Scalars, then short arrays, then long ones. */
  private final List<Group> groups = new ArrayList<>();

  Variables(List<String> columns) {
    Map<String, List<String>> byName = new LinkedHashMap<>();
    for (String column : columns) {
      String name = INDICES.matcher(column).replaceFirst("");
      byName.computeIfAbsent(name, _ -> new ArrayList<>()).add(column);
    }
    byName.forEach((name, elements) -> groups.add(new Group(name, elements)));
    groups.sort(Comparator.comparingInt(g -> g.isLong() ? 2 : g.columns().size() > 1 ? 1 : 0));
  }

  List<Group> groups() {
    return groups;
  }

  /** Returns the scalars, and as far as there is room, the ends and the middle of each array. */
  List<String> charted() {
    return Stream.concat(first(CHARTED), paired().stream()).distinct().toList();
  }

  /** Returns the first few, with an element of a vector: a funnel lies between it and a scale. */
  List<String> paired() {
    Stream<String> element = paths().stream().limit(1).map(group -> group.columns().getFirst());
    return Stream.of(first(PAIRED - 1), element, first(PAIRED))
        .flatMap(names -> names)
        .distinct()
        .limit(PAIRED)
        .toList();
  }

  private Stream<String> first(int count) {
    return groups.stream().flatMap(Variables::representatives).limit(count);
  }

  private static Stream<String> representatives(Group group) {
    List<String> columns = group.columns();
    return columns.size() < SHORTEST_PATH
        ? columns.stream()
        : Stream.of(columns.getFirst(), columns.get(columns.size() / 2), columns.getLast());
  }

  /** Returns the arrays that are drawn against their index. */
  List<Group> paths() {
    return groups.stream().filter(g -> g.columns().size() >= SHORTEST_PATH).limit(PATHS).toList();
  }
}
