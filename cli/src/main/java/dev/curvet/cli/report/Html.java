package dev.curvet.cli.report;

import java.util.List;
import java.util.stream.Collectors;

/** Small pieces of markup. Arguments are markup too, unless a method says that it takes text. */
final class Html {
  private Html() {}

  /** Shows a name from a user's file as text. */
  static String name(String text) {
    return "<code>" + Text.escape(text) + "</code>";
  }

  /** Shows a column's name and its label, if it has one, as text. */
  static String name(String text, String label) {
    return name(text) + (label.isEmpty() ? "" : " " + Text.escape(label));
  }

  /** Shows a colour and, as text, what it stands for. */
  static String key(String colour, String text) {
    return "<span class=\"key " + colour + "\">" + Text.escape(text) + "</span> ";
  }

  /** Lists texts. */
  static String list(String style, List<String> texts) {
    return texts.isEmpty()
        ? ""
        : texts.stream()
            .map(Text::escape)
            .collect(
                Collectors.joining("</li><li>", "<ul class=\"" + style + "\"><li>", "</li></ul>"));
  }

  static String fact(String label, String value) {
    return "<div><dt>" + label + "</dt><dd>" + value + "</dd></div>";
  }

  static String figure(String caption, String chart) {
    return "<figure><figcaption>" + caption + "</figcaption>" + chart + "</figure>\n";
  }

  static String section(String title, String guide, CharSequence body) {
    return body.isEmpty()
        ? ""
        : "<section><h2>"
            + title
            + "</h2><p class=\"guide\">"
            + guide
            + "</p>"
            + body
            + "</section>\n";
  }

  static String table(List<String> headings, CharSequence rows) {
    return headings.stream()
        .collect(
            Collectors.joining(
                "</th><th>",
                "<div class=\"scroll\"><table><thead><tr><th>",
                "</th></tr></thead><tbody>\n" + rows + "</tbody></table></div>"));
  }

  static String cell(String content) {
    return "<td>" + content + "</td>";
  }

  static String cell(String content, boolean doubtful) {
    return doubtful ? "<td><mark>" + content + "</mark></td>" : cell(content);
  }
}
