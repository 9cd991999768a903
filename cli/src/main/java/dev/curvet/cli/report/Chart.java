package dev.curvet.cli.report;

import java.util.Arrays;
import java.util.List;

/**
 * One SVG chart. Marks are given in the data's units and styled by a class of the page's style
 * sheet. Values that are not finite are left out.
 */
final class Chart {
  /** Coordinates are whole numbers of this many to the pixel, which keeps paths short. */
  private static final int UNITS = 4;

  private static final int DIGIT_WIDTH = 7;
  private static final int TOP = 6;
  private static final int RIGHT = 12;
  private static final int BOTTOM = 20;
  private static final int LONGEST_NAME = 14;
  private static final int NAMES_HEIGHT = 90;

  private final StringBuilder svg = new StringBuilder();
  private final int width;
  private final int height;
  private int left;
  private int bottom = BOTTOM;
  private final Range x;
  private final Range y;

  /** Starts a chart of this size in pixels, with at least {@code left} of them for the y axis. */
  Chart(String description, int width, int height, int left, Range x, Range y) {
    this.width = width;
    this.height = height;
    this.left = left;
    this.x = x;
    this.y = y;
    svg.append("<svg role=\"img\" aria-label=\"").append(Text.escape(description));
    svg.append("\" viewBox=\"0 0 ").append(width * UNITS).append(' ').append(height * UNITS);
    svg.append("\">");
  }

  /** Draws an x axis in about this many parts, or fewer if their labels would touch. */
  Chart xAxis(int parts) {
    double step = x.step(parts);
    double room = (width - left - RIGHT) * step / (x.high() - x.low());
    return parts > 1 && labelWidth(x, step) + 18 > room ? xAxis(parts - 1) : xAxis(step, false);
  }

  private static int labelWidth(Range range, double step) {
    return DIGIT_WIDTH
        * Arrays.stream(range.ticks(step))
            .mapToInt(tick -> Text.toScale(tick, step, 1).length())
            .max()
            .orElse(0);
  }

  /** Draws an x axis that counts, so its ticks are whole numbers. */
  Chart countAxis(int parts) {
    return xAxis(Math.max(1, x.step(parts)), true);
  }

  /** Leaves room under the chart for {@link #namedAxis}. It must come before all else. */
  Chart roomForNames() {
    bottom = NAMES_HEIGHT;
    return this;
  }

  /** Draws an x axis that names the places 1, 2 and so on. */
  Chart namedAxis(List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      svg.append("<text class=\"slanted\" transform=\"translate(").append(px(i + 1) + 3 * UNITS);
      svg.append(' ').append(py(y.low()) + 8 * UNITS).append(") rotate(-60)\">");
      svg.append(Text.escape(shortened(names.get(i)))).append("</text>");
    }
    return rule("axis", y.low());
  }

  private static String shortened(String name) {
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
  }

  private Chart xAxis(double step, boolean counts) {
    int base = py(y.low());
    open("axis").move(px(x.low()), base).append('H').append(px(x.high()));
    for (double tick : x.ticks(step)) {
      move(px(tick), base).append('v').append(3 * UNITS);
    }
    close();
    for (double tick : x.ticks(step)) {
      String label = counts ? Text.fixed(tick, 0) : Text.toScale(tick, step, 1);
      // A label at the very edge would be cut off.
      int half = label.length() * DIGIT_WIDTH * UNITS / 2;
      text("x", Math.clamp(px(tick), half, width * UNITS - half), base + 15 * UNITS, label);
    }
    return this;
  }

  /** Draws the y axis. It must come before any mark, as it may widen the margin. */
  Chart yAxis(int parts) {
    double step = y.step(parts);
    left = Math.max(left, labelWidth(y, step) + 5);
    for (double tick : y.ticks(step)) {
      rule("grid", tick);
      text("y", (left - 5) * UNITS, py(tick) + 3 * UNITS, Text.toScale(tick, step, 1));
    }
    return this;
  }

  /** Draws a horizontal line across the chart. */
  Chart rule(String style, double level) {
    open(style).move(px(x.low()), py(level)).append('H').append(px(x.high()));
    return close();
  }

  Chart line(String style, double[] xs, double[] ys) {
    open(style);
    boolean joined = false;
    for (int i = 0; i < ys.length; i++) {
      if (Double.isFinite(ys[i])) {
        svg.append(joined ? ' ' : 'M').append(px(xs[i])).append(' ').append(py(ys[i]));
      }
      joined = Double.isFinite(ys[i]);
    }
    return close();
  }

  Chart dots(String style, double[] xs, double[] ys) {
    // In one path, overlapping dots would not darken each other.
    int layer = Math.max(1, ys.length / 12);
    for (int from = 0; from < ys.length; from += layer) {
      open(style);
      for (int i = from; i < Math.min(from + layer, ys.length); i++) {
        if (Double.isFinite(xs[i]) && Double.isFinite(ys[i])) {
          move(px(xs[i]), py(ys[i])).append("h0");
        }
      }
      close();
    }
    return this;
  }

  Chart intervals(String style, double[] xs, double[] lows, double[] highs) {
    open(style);
    for (int i = 0; i < xs.length; i++) {
      if (Double.isFinite(xs[i]) && Double.isFinite(lows[i]) && Double.isFinite(highs[i])) {
        move(px(xs[i]), py(lows[i])).append('V').append(py(highs[i]));
      }
    }
    return close();
  }

  Chart band(String style, double[] xs, double[] lows, double[] highs) {
    open(style);
    char command = 'M';
    for (int k = 0; k < 2 * xs.length; k++) {
      int i = k < xs.length ? k : 2 * xs.length - 1 - k;
      if (Double.isFinite(lows[i]) && Double.isFinite(highs[i])) {
        svg.append(command).append(px(xs[i])).append(' ').append(py(k == i ? lows[i] : highs[i]));
        command = ' ';
      }
    }
    return close();
  }

  /** Draws bars of equal width that fill the x axis, rising from {@code base}. */
  Chart bars(String style, double base, double[] heights) {
    open(style);
    double step = (x.high() - x.low()) / heights.length;
    for (int i = 0; i < heights.length; i++) {
      if (heights[i] > 0) {
        move(px(x.low() + i * step), py(base)).append('V').append(py(base + heights[i]));
        svg.append('H').append(px(x.low() + (i + 1) * step) - 2).append('V').append(py(base));
      }
    }
    return close();
  }

  String finish() {
    return svg.append("</svg>").toString();
  }

  private void text(String style, int atX, int atY, String label) {
    svg.append("<text class=\"").append(style).append("\" x=\"").append(atX);
    svg.append("\" y=\"").append(atY).append("\">").append(label).append("</text>");
  }

  private Chart open(String style) {
    svg.append("<path class=\"").append(style).append("\" d=\"");
    return this;
  }

  private Chart close() {
    svg.append("\"/>");
    return this;
  }

  private StringBuilder move(int toX, int toY) {
    return svg.append('M').append(toX).append(' ').append(toY);
  }

  private int px(double value) {
    return (int) Math.round(UNITS * (left + x.fraction(value) * (width - left - RIGHT)));
  }

  private int py(double value) {
    return (int) Math.round(UNITS * (TOP + (1 - y.fraction(value)) * (height - TOP - bottom)));
  }
}
