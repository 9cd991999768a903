package dev.curvet.draws.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The labels of columns, as one comment for each array. They are encoded as in an HTML form, so no
 * reader or spreadsheet takes a part of one for a cell, a formula or a setting.
 */
public final class StoredLabels {
  private static final String KEY = "curvet_labels_";
  private static final String SEPARATOR = "/";

  private StoredLabels() {}

  /** Returns the comments that hold the labels of these columns. */
  public static Map<String, String> encode(List<String> columns, Map<String, String> labels) {
    Map<String, String> settings = new LinkedHashMap<>();
    if (!labels.isEmpty()) {
      arrays(columns)
          .forEach(
              (key, elements) -> {
                if (elements.stream().anyMatch(labels::containsKey)) {
                  settings.put(
                      key,
                      elements.stream()
                          .map(name -> URLEncoder.encode(labels.getOrDefault(name, ""), UTF_8))
                          .collect(Collectors.joining(SEPARATOR)));
                }
              });
    }
    return settings;
  }

  /** Returns the labels by column. A comment that no longer fits its array gives none. */
  public static Map<String, String> decode(List<String> columns, Map<String, String> settings) {
    Map<String, String> labels = new HashMap<>();
    if (settings.keySet().stream().anyMatch(key -> key.startsWith(KEY))) {
      arrays(columns)
          .forEach(
              (key, elements) -> {
                String[] texts = settings.getOrDefault(key, "").split(SEPARATOR, -1);
                for (int k = 0; k < texts.length && texts.length == elements.size(); k++) {
                  if (!texts[k].isEmpty()) {
                    labels.put(elements.get(k), decode(texts[k]));
                  }
                }
              });
    }
    return labels;
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException _) {
      // Someone typed it, with a plain percent sign.
      return text;
    }
  }

  private static Map<String, List<String>> arrays(List<String> columns) {
    return columns.stream()
        .collect(
            Collectors.groupingBy(
                name -> KEY + URLEncoder.encode(StanCsv.baseName(name), UTF_8),
                LinkedHashMap::new,
                Collectors.toList()));
  }
}
