package dev.curvet.warmup;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * The whole state of a chain, as named numbers and texts. Users store these, so an entry's name and
 * meaning never change, and a new entry needs a default.
 */
public final class Snapshot {
  private final Map<String, double[]> numbers;
  private final Map<String, String> texts;

  public Snapshot(Map<String, double[]> numbers, Map<String, String> texts) {
    this.numbers = new TreeMap<>(numbers);
    this.texts = new TreeMap<>(texts);
  }

  Snapshot() {
    this(Map.of(), Map.of());
  }

  public Map<String, double[]> numbers() {
    return numbers;
  }

  public Map<String, String> texts() {
    return texts;
  }

  void put(String name, double... values) {
    numbers.put(name, values.clone());
  }

  void putInts(String name, int[] values) {
    numbers.put(name, Arrays.stream(values).asDoubleStream().toArray());
  }

  void putText(String name, String text) {
    texts.put(name, text);
  }

  boolean has(String name) {
    return numbers.containsKey(name) || texts.containsKey(name);
  }

  double[] array(String name) {
    return find(numbers, name).clone();
  }

  double number(String name) {
    return find(numbers, name)[0];
  }

  int[] ints(String name) {
    return Arrays.stream(find(numbers, name)).mapToInt(value -> (int) value).toArray();
  }

  String text(String name) {
    return find(texts, name);
  }

  private static <T> T find(Map<String, T> entries, String name) {
    T value = entries.get(name);
    if (value == null) {
      throw new IllegalArgumentException("the saved state of the chain has no entry " + name);
    }
    return value;
  }
}
