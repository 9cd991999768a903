package dev.curvet.stan.eval;

import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes all assignments, and can take back those of a branch at a cost of their number. */
final class Journal {
  /** Where a number is kept: in a container, or in an array of values such as a frame. */
  record Cell(Object holder, int index) {
    Atom get() {
      return holder instanceof Container t ? t.get(index) : ((Value[]) holder)[index].atom();
    }

    private void set(Atom value) {
      if (holder instanceof Container container) {
        container.set(index, value);
      } else {
        ((Value[]) holder)[index] = value;
      }
    }
  }

  private record Overwritten(Cell cell, Atom before) {}

  private final List<Overwritten> log = new ArrayList<>();
  private int open;

  boolean isOpen() {
    return open > 0;
  }

  void write(Value[] holder, int index, Atom value) {
    if (open > 0) {
      write(new Cell(holder, index), value);
    } else {
      holder[index] = value;
    }
  }

  void write(Container holder, int index, Atom value) {
    if (open > 0) {
      write(new Cell(holder, index), value);
    } else {
      holder.set(index, value);
    }
  }

  void write(Cell cell, Atom value) {
    if (open > 0) {
      log.add(new Overwritten(cell, cell.get()));
    }
    cell.set(value);
  }

  void writeAll(Container holder, Container source) {
    if (open == 0) {
      holder.setAll(source);
      return;
    }
    for (int i = 0; i < holder.size(); i++) {
      write(holder, i, source.get(i));
    }
  }

  /** Starts to record, and returns a mark for {@link #undo}. */
  int mark() {
    open++;
    return log.size();
  }

  /** Takes back all since the mark, and returns the last value that each cell had. */
  Map<Cell, Atom> undo(int mark) {
    open--;
    Map<Cell, Atom> changes = new LinkedHashMap<>();
    for (Overwritten entry : log.subList(mark, log.size())) {
      changes.putIfAbsent(entry.cell, entry.cell.get());
    }
    while (log.size() > mark) {
      Overwritten entry = log.removeLast();
      entry.cell.set(entry.before);
    }
    return changes;
  }
}
