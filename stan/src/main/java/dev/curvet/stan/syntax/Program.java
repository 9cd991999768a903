package dev.curvet.stan.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A whole program.
 *
 * @param included the file that each {@code #include} named, by the name as written
 * @param slots the size of the one frame that all the blocks share
 */
public record Program(
    Source source,
    Map<String, Source> included,
    List<Definition> functions,
    Map<Block, List<Stmt>> blocks,
    int slots) {

  /** The statements of a block, with its declarations among them. */
  public List<Stmt> statements(Block block) {
    return blocks.getOrDefault(block, List.of());
  }

  /** The variables that a block declares outside any braces. */
  public List<Stmt.Declaration> declarations(Block block) {
    List<Stmt.Declaration> found = new ArrayList<>();
    for (Stmt statement : statements(block)) {
      if (statement instanceof Stmt.Declaration declaration) {
        found.add(declaration);
      }
    }
    return found;
  }
}
