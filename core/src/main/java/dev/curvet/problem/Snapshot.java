package dev.curvet.problem;

import dev.curvet.dynamics.AffineMap;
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
  private final String prefix;

  public Snapshot(Map<String, double[]> numbers, Map<String, String> texts) {
    this(new TreeMap<>(numbers), new TreeMap<>(texts), "");
  }

  public Snapshot() {
    this(Map.of(), Map.of());
  }

  private Snapshot(Map<String, double[]> numbers, Map<String, String> texts, String prefix) {
    this.numbers = numbers;
    this.texts = texts;
    this.prefix = prefix;
  }

  /** Returns a view that reads and writes the entries whose names start with this and a dot. */
  public Snapshot section(String name) {
    return new Snapshot(numbers, texts, prefix + name + ".");
  }

  /** Returns the numbers of all sections. */
  public Map<String, double[]> numbers() {
    return numbers;
  }

  /** Returns the texts of all sections. */
  public Map<String, String> texts() {
    return texts;
  }

  public void put(String name, double... values) {
    numbers.put(prefix + name, values.clone());
  }

  public void putInts(String name, int[] values) {
    numbers.put(prefix + name, Arrays.stream(values).asDoubleStream().toArray());
  }

  public void putFlag(String name, boolean value) {
    put(name, value ? 1 : 0);
  }

  public void putText(String name, String text) {
    texts.put(prefix + name, text);
  }

  public void putMap(AffineMap map) {
    put("centre", map.centre());
    put("root", map.root());
  }

  public boolean has(String name) {
    return numbers.containsKey(prefix + name) || texts.containsKey(prefix + name);
  }

  public double[] array(String name) {
    return find(numbers, name).clone();
  }

  public double number(String name) {
    return find(numbers, name)[0];
  }

  public int[] ints(String name) {
    return Arrays.stream(find(numbers, name)).mapToInt(value -> (int) value).toArray();
  }

  /** Returns false for an absent entry. */
  public boolean flag(String name) {
    return has(name) && number(name) != 0;
  }

  public String text(String name) {
    return find(texts, name);
  }

  public AffineMap map() {
    return new AffineMap(array("centre"), array("root"));
  }

  private <T> T find(Map<String, T> entries, String name) {
    T value = entries.get(prefix + name);
    if (value == null) {
      throw new IllegalArgumentException(
          "the saved state of the chain has no entry " + prefix + name);
    }
    return value;
  }
}
