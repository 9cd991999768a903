package dev.curvet.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Named texts and arrays of numbers: all that a checkpoint holds. */
public record NamedValues(SortedMap<String, String> texts, SortedMap<String, double[]> numbers) {
  public NamedValues() {
    this(new TreeMap<>(), new TreeMap<>());
  }

  public static NamedValues of(Map<String, String> texts, Map<String, double[]> numbers) {
    return new NamedValues(new TreeMap<>(texts), new TreeMap<>(numbers));
  }

  public NamedValues put(String name, Object text) {
    texts.put(name, text.toString());
    return this;
  }

  /** Stores a list as {@code name.1}, {@code name.2} and so on. */
  public NamedValues putList(String name, List<String> list) {
    for (int i = 0; i < list.size(); i++) {
      texts.put(name + "." + (i + 1), list.get(i));
    }
    return this;
  }

  public NamedValues putSection(String section, NamedValues content) {
    content.texts.forEach((name, text) -> texts.put(section + "." + name, text));
    content.numbers.forEach((name, values) -> numbers.put(section + "." + name, values));
    return this;
  }

  public NamedValues section(String section) {
    return new NamedValues(under(section + ".", texts), under(section + ".", numbers));
  }

  public boolean isEmpty() {
    return texts.isEmpty() && numbers.isEmpty();
  }

  public String text(String name) {
    return required(name, texts);
  }

  public String text(String name, String otherwise) {
    return texts.getOrDefault(name, otherwise);
  }

  /** Returns a whole number, which is zero if it was never stored. */
  public long count(String name) {
    return Long.parseLong(text(name, "0"));
  }

  public double[] array(String name) {
    return required(name, numbers);
  }

  public List<String> list(String name) {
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
