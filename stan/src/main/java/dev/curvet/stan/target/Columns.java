package dev.curvet.stan.target;

import dev.curvet.model.Data;
import dev.curvet.model.symbolic.Names;
import dev.curvet.stan.eval.Executable;
import dev.curvet.stan.eval.Machine;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns of a draw, with Stan's names and in Stan's order. */
final class Columns {
  private static final List<Block> SAVED =
      List.of(Block.PARAMETERS, Block.TRANSFORMED_PARAMETERS, Block.GENERATED_QUANTITIES);

  private final Executable executable;
  private final Map<Block, List<Piece>> pieces = new EnumMap<>(Block.class);

  /** The sizes of these blocks' variables depend on the data alone. */
  Columns(Executable executable, Machine machine) {
    this.executable = executable;
    for (Block block : SAVED) {
      List<Piece> own = new ArrayList<>();
      executable.forEach(
          block,
          variable -> {
            Value blank = variable.blank(machine);
            machine.globals()[variable.declaration().slot()] = blank;
            own.addAll(Piece.of(variable.declaration(), blank));
          });
      own.removeIf(piece -> piece.size() == 0);
      pieces.put(block, own);
    }
  }

  List<Piece> pieces(Block block) {
    return pieces.getOrDefault(block, List.of());
  }

  List<String> names() {
    var names = new Names();
    for (Block block : SAVED) {
      pieces(block).forEach(piece -> names.append(piece.size(), piece.shape::element));
    }
    return Collections.unmodifiableList(names);
  }

  /** Returns the column after a block's last. */
  int end(Block block) {
    return first(block) + count(block);
  }

  int first(Block block) {
    int index = SAVED.indexOf(block);
    return index == 0 ? 0 : end(SAVED.get(index - 1));
  }

  private int count(Block block) {
    int count = 0;
    for (Piece piece : pieces(block)) {
      count += piece.size();
    }
    return count;
  }

  void save(Block block, Machine machine, double[] row) {
    int next = first(block);
    for (Piece piece : pieces(block)) {
      next = piece.save(machine.globals(), row, next);
    }
  }

  void load(Block block, Machine machine, double[] row) {
    executable.forEach(
        block,
        variable -> machine.globals()[variable.declaration().slot()] = variable.blank(machine));
    int next = first(block);
    for (Piece piece : pieces(block)) {
      int first = next;
      piece.fill(machine.globals(), k -> Atom.of(row[first + k]));
      next += piece.size();
    }
  }

  Map<String, Double> start(Data values) {
    Map<String, Double> start = new LinkedHashMap<>();
    for (Piece piece : pieces(Block.PARAMETERS)) {
      if (values.names().contains(piece.entry)) {
        double[] all = values.array(piece.entry, piece.entryDims);
        for (int k = 0; k < piece.size(); k++) {
          if (!Double.isNaN(all[piece.place(k)])) {
            start.put(piece.shape.element(k), all[piece.place(k)]);
          }
        }
      }
    }
    return start;
  }
}
