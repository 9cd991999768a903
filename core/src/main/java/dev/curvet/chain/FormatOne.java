package dev.curvet.chain;

import dev.curvet.draws.Finding;
import dev.curvet.problem.Snapshot;
import dev.curvet.start.Survey;
import java.util.List;
import java.util.Optional;

/** Brings the state that a chain of checkpoint format 1 saved into today's form. */
final class FormatOne {
  private FormatOne() {}

  /**
   * Such a chain chose its method by itself, and had no survey. If it had begun to draw, it keeps
   * its tuning. Otherwise it has no draw to lose, and is warmed up anew, with a search for modes.
   */
  static Optional<Snapshot> upgrade(Snapshot old) {
    if (!old.has("chosen")) {
      return Optional.empty();
    }
    String chosen = "entrant." + (int) old.number("chosen") + ".";
    var state = new Snapshot(old.numbers(), old.texts());
    old.numbers().forEach((name, value) -> state.put(name.replace(chosen, "tuned.0."), value));
    old.texts().forEach((name, text) -> state.putText(name.replace(chosen, "tuned.0."), text));
    // The only objection under which a chain drew was a second mode of the latents.
    List<Finding> findings =
        old.text(chosen + "objection").isEmpty()
            ? List.of()
            : List.of(Finding.of(Finding.Kind.LATENT_MODES));
    state.putText("tuned.0.objection", "");
    new Survey(List.of(), List.of(), findings, true).save(state.section("survey"));
    state.put("mode", 0);
    state.put("crossings", 0);
    return Optional.of(state);
  }
}
