package dev.curvet.cli.report;

import static dev.curvet.cli.report.Html.cell;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import dev.curvet.draws.Summary.Row;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The report's tables. A figure that would draw a warning is marked. */
final class Tables {
  static final double MAX_RHAT = 1.01;

  private static final int MIN_ESS_PER_CHAIN = 100;
  private static final double MIN_EBFMI = 0.3;
  private static final int ROWS = 200;

  private Tables() {}

  static double leastEss(Row row) {
    return row.essTail() < row.essBulk() ? row.essTail() : row.essBulk();
  }

  static String summary(Summary summary, Variables variables, int chains) {
    var body = new StringBuilder();
    int written = 0;
    for (Variables.Group group : variables.groups()) {
      if (written >= ROWS) {
        body.append(remark("The other variables are in summary.csv."));
        break;
      }
      List<Row> rows = group.columns().stream().map(summary::get).toList();
      // An effect with a name is one that a reader looks up.
      boolean condensed =
          rows.getFirst().label().isEmpty() ? group.isLong() : rows.size() > ROWS / 2;
      List<Row> shown = condensed ? endsAndWorst(rows) : rows;
      if (condensed) {
        body.append(
            remark(
                Html.name(group.name())
                    + " has "
                    + Text.count(rows.size(), "element")
                    + ". The first, the last, and the worst by ESS and by R-hat:"));
      }
      shown.forEach(row -> body.append(row(row, chains * MIN_ESS_PER_CHAIN)));
      written += shown.size();
    }
    return Html.table(
        List.of(
            "variable", "mean", "MCSE", "sd", "5%", "50%", "95%", "bulk ESS", "tail ESS", "R-hat"),
        body);
  }

  private static List<Row> endsAndWorst(List<Row> rows) {
    List<Row> chosen =
        List.of(
            rows.getFirst(),
            rows.getLast(),
            Collections.min(rows, Comparator.comparingDouble(Tables::leastEss)),
            Collections.max(rows, Comparator.comparingDouble(Row::rhat)));
    return rows.stream().filter(chosen::contains).toList();
  }

  private static String remark(String html) {
    return "<tr><td class=\"rest\" colspan=\"10\">" + html + "</td></tr>\n";
  }

  private static String row(Row row, int enough) {
    return "<tr>"
        + cell(Html.name(row.name(), row.label()))
        + cell(Text.toScale(row.mean(), row.sd(), 3))
        + cell(Text.toScale(row.mcse(), row.mcse(), 2))
        + cell(Text.toScale(row.sd(), row.sd(), 3))
        + cell(Text.toScale(row.q5(), row.sd(), 3))
        + cell(Text.toScale(row.median(), row.sd(), 3))
        + cell(Text.toScale(row.q95(), row.sd(), 3))
        + cell(Text.whole(row.essBulk()), row.essBulk() < enough)
        + cell(Text.whole(row.essTail()), row.essTail() < enough)
        + cell(Text.fixed(row.rhat(), 3), row.rhat() > MAX_RHAT)
        + "</tr>\n";
  }

  static String chains(Draws draws, Summary summary, Excerpt excerpt, List<String> ids) {
    var body = new StringBuilder();
    for (int c = 0; c < draws.chainCount(); c++) {
      double divergences = excerpt.total(c, Excerpt.Total.DIVERGENCES);
      int count = draws.drawCount(c);
      double stepSize = excerpt.total(c, Excerpt.Total.STEP_SIZE) / count;
      body.append("<tr>")
          .append(cell(Html.key(Plots.colour(c), ids.get(c))))
          .append(cell(Text.count(count)))
          .append(cell(Text.toScale(stepSize, stepSize, 3)))
          .append(cell(Text.fixed(excerpt.total(c, Excerpt.Total.STEPS) / count, 1)))
          .append(cell(Text.fixed(excerpt.total(c, Excerpt.Total.ACCEPTANCE) / count, 2)))
          .append(cell(Text.whole(divergences), divergences > 0))
          .append(cell(Text.fixed(summary.ebfmi(c), 2), summary.ebfmi(c) < MIN_EBFMI))
          .append("</tr>\n");
    }
    return Html.table(
        List.of(
            "chain", "draws", "step size", "steps per draw", "acceptance", "divergences", "E-BFMI"),
        body);
  }
}
