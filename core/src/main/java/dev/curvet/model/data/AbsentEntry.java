package dev.curvet.model.data;

import java.util.Collection;
import java.util.stream.Collectors;

/** A model asked for a name that its data lack. The command adds the flags that would supply it. */
public final class AbsentEntry extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int NAMES_SHOWN = 30;

  private final String name;

  public AbsentEntry(String name, Collection<String> present) {
    super(
        "the model needs "
            + name
            + (present.isEmpty()
                ? ", but no data were given"
                : ", but the data have only "
                    + present.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                    + (present.size() > NAMES_SHOWN
                        ? " and " + (present.size() - NAMES_SHOWN) + " more"
                        : "")));
    this.name = name;
  }

  public String name() {
    return name;
  }
}
