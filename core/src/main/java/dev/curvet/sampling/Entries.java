package dev.curvet.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Named texts and arrays of numbers: all that a checkpoint holds. */
record Entries(SortedMap<String, String> texts, SortedMap<String, double[]> numbers) {
  Entries() {
    this(new TreeMap<>(), new TreeMap<>());
  }

  static Entries of(Map<String, String> texts, Map<String, double[]> numbers) {
    return new Entries(new TreeMap<>(texts), new TreeMap<>(numbers));
  }

  Entries put(String name, Object text) {
    texts.put(name, text.toString());
    return this;
  }

  /** Stores a list as {@code name.1}, {@code name.2} and so on. */
  Entries putList(String name, List<String> list) {
    for (int i = 0; i < list.size(); i++) {
      texts.put(name + "." + (i + 1), list.get(i));
    }
    return this;
  }

  Entries putSection(String section, Entries content) {
    content.texts.forEach((name, text) -> texts.put(section + "." + name, text));
    content.numbers.forEach((name, values) -> numbers.put(section + "." + name, values));
    return this;
  }

  Entries section(String section) {
    return new Entries(under(section + ".", texts), under(section + ".", numbers));
  }

  boolean isEmpty() {
    return texts.isEmpty() && numbers.isEmpty();
  }

  String text(String name) {
    return required(name, texts);
  }

  String text(String name, String otherwise) {
    return texts.getOrDefault(name, otherwise);
  }

  /** Returns a whole number, which is zero if it was never stored. */
  long count(String name) {
    return Long.parseLong(text(name, "0"));
  }

  double[] array(String name) {
    return required(name, numbers);
  }

  List<String> list(String name) {
    List<String> list = new ArrayList<>();
    for (String text; (text = texts.get(name + "." + (list.size() + 1))) != null; ) {
      list.add(text);
    }
    return List.copyOf(list);
  }

  private static <T> T required(String name, Map<String, T> map) {
    T value = map.get(name);
    if (value == null) {
      throw new IllegalArgumentException("the checkpoint has no entry " + name);
    }
    return value;
  }

  private static <T> SortedMap<String, T> under(String prefix, SortedMap<String, T> map) {
    SortedMap<String, T> found = new TreeMap<>();
    for (var entry : map.tailMap(prefix).entrySet()) {
      if (!entry.getKey().startsWith(prefix)) {
        break;
      }
      found.put(entry.getKey().substring(prefix.length()), entry.getValue());
    }
    return found;
  }
}
