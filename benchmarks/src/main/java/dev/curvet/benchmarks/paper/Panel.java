package dev.curvet.benchmarks.paper;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One chart of a figure. */
final class Panel {
  static final Color INK = new Color(0x1f4e79);
  static final Color PALE = new Color(0xc9d9ea);
  static final Color ACCENT = new Color(0xc0392b);

  private final XYChart chart;
  private int seriesCount;

  Panel(String title, int width, int height) {
    chart = new XYChart(width, height);
    chart.setTitle(title);
    chart.getStyler().setLegendVisible(false).setChartBackgroundColor(Color.WHITE);
    chart.getStyler().setChartTitleFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    chart.getStyler().setAxisTickLabelsFont(new Font(Font.SANS_SERIF, Font.PLAIN, 11));
    chart.getStyler().setPlotGridLinesVisible(false).setLocale(Locale.ROOT);
    chart.getStyler().setMarkerSize(6);
  }

  Panel labels(String x, String y) {
    chart.setXAxisTitle(x);
    chart.setYAxisTitle(y);
    return this;
  }

  Panel xRange(double from, double to) {
    chart.getStyler().setXAxisMin(from).setXAxisMax(to);
    return this;
  }

  Panel yRange(double from, double to) {
    chart.getStyler().setYAxisMin(from).setYAxisMax(to);
    return this;
  }

  /** Keeps the digits that tell small, close x values apart. */
  Panel preciseX() {
    chart.getStyler().setXAxisDecimalPattern("0.######");
    return this;
  }

  /** Shows the y values without their sign, so that negated rows run downwards. */
  Panel matrixRows() {
    chart.getStyler().setXAxisDecimalPattern("0");
    chart.getStyler().setYAxisTickLabelsFormattingFunction(y -> Long.toString(Math.round(-y)));
    return this;
  }

  Panel line(double[] x, double[] y, Color colour, float width) {
    series(x, y).setLineColor(colour).setLineStyle(new BasicStroke(width));
    return this;
  }

  Panel area(double[] x, double[] y, Color fill) {
    XYSeries series = series(x, y).setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea);
    series.setLineColor(fill).setLineStyle(new BasicStroke(1)).setFillColor(fill);
    return this;
  }

  Panel dots(double[] x, double[] y, Color colour) {
    XYSeries series = series(x, y).setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
    series.setMarker(SeriesMarkers.CIRCLE).setMarkerColor(colour);
    return this;
  }

  private XYSeries series(double[] x, double[] y) {
    XYSeries series = chart.addSeries(Integer.toString(seriesCount++), x, y);
    series.setMarker(SeriesMarkers.NONE);
    return series;
  }

  /** Writes panels of one size as a PNG file, row by row. */
  static void save(List<Panel> panels, int columns, Path file) throws IOException {
    int width = panels.getFirst().chart.getWidth();
    int height = panels.getFirst().chart.getHeight();
    int rows = Math.ceilDiv(panels.size(), columns);
    var image = new BufferedImage(columns * width, rows * height, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < panels.size(); i++) {
      Graphics2D graphics =
          image
              .getSubimage(i % columns * width, i / columns * height, width, height)
              .createGraphics();
      panels.get(i).chart.paint(graphics, width, height);
      graphics.dispose();
    }
    ImageIO.write(image, "png", file.toFile());
  }
}
